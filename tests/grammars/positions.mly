// Each `inlined_` rule is the twin of a `real_` one, and must see the same positions.
%{
type Log = Vec<(&'static str, std::ops::Range<usize>)>;
%}

%token A B C REAL INLINED
%param <&mut Log> log
%start <()> main

%%

main:
  | REAL x = real_host    { log.push(("outside", $loc(x))); }
  | INLINED x = inlined_host { log.push(("outside", $loc(x))); }

real_host <()>: a = real_maybe(A) b = B c = real_pair {
    log.extend([("host", $loc), ("symbols", $sloc), ("a", $loc(a)), ("b", $startpos(b)..$endpos(b)), ("c", $loc(c))]);
}
real_maybe(X) <()>: { log.push(("none", $loc)); } | X { log.push(("some", $startpos..$endpos)); }
real_pair <()>: real_maybe(A) c = real_maybe(C) { log.extend([("pair", $symbolstartpos..$endpos), ("pair c", $loc(c))]); }

inlined_host <()>: a = inlined_maybe(A) b = B c = inlined_pair {
    log.extend([("host", $loc), ("symbols", $sloc), ("a", $loc(a)), ("b", $startpos(b)..$endpos(b)), ("c", $loc(c))]);
}
%inline inlined_maybe(X) <()>: { log.push(("none", $loc)); } | X { log.push(("some", $startpos..$endpos)); }
%inline inlined_pair <()>: inlined_maybe(A) c = inlined_maybe(C) {
    log.extend([("pair", $symbolstartpos..$endpos), ("pair c", $loc(c))]);
}
