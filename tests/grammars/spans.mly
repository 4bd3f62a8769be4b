%{
use std::ops::Range;

macro_rules! own {
    ($span:expr) => { $span };
}
%}
%param <&mut Vec<Range<usize>>> log
%token STAR "*" AT "@" X "x" DOT "."
%start <()> line

%lexer { " " => skip; "." => DOT { log.push($span) }; }

%%

line: d = declaration e = nothing "." nothing { log.extend([$span, $span(d), $span(e), own!($loc)]) ; }
declaration <()>: marks name = inner nothing { log.extend([$span, $span(name)]); }
marks: "*"? nothing {}
inner <()>: ioption("@") "x" { log.push($span); }
nothing: {}
