use crate::lower::semantics::Piece;
use crate::lower::testing::{actions, lowered, try_lower, types};

const HEAD: &str = "%token <i64> N %token <String> S %token A B %start s\n";

fn mly(rules: &str) -> String {
    format!("{HEAD}%%\n{rules}")
}

/// The first action of a grammar whose start symbol has this one alternative.
fn action(alternative: &str) -> String {
    actions("g.mly", &mly(&format!("s <T>: {alternative}"))).remove(0)
}

fn yacc_actions(rules: &str) -> Vec<String> {
    actions("g.y", &format!("%union {{ n: f64, s: Vec<(u8, u8)> }} %token <n> N %type <n> e\n%%\n{rules}"))
}

#[test]
fn types_flow_forwards_from_bindings_tuples_and_default_actions() {
    let rules = "s: a b c d e {}  a: x = N { x }  b: x = a y = S { (y, x) }  c: A b B  d: A { () } | B { f() }  e: x = N { (x,) }";
    assert_eq!(
        types("g.mly", &mly(rules)),
        ["s: ()", "a: i64", "b: (String, i64)", "c: (String, i64)", "d: ()", "e: (i64,)"]
    );
}

#[test]
fn types_flow_backwards_from_a_rule_that_returns_a_binding() {
    let rules = "s <Expr>: x = delimited(A, t, B) { x }  t: u | A t B  u: N { Expr::new($1) }";
    assert_eq!(types("g.mly", &mly(rules)), ["s: Expr", "t: Expr", "u: Expr"]);
}

#[test]
fn a_rule_with_a_valueless_alternative_and_no_actions_has_no_value() {
    assert_eq!(types("g.mly", &mly("s: t | s t  t: N | u  u: A")), ["s: ()", "t: ()", "u: ()"]);
}

#[test]
fn parameters_stand_for_the_types_of_their_arguments() {
    let rules = "s: many(N) many(pair(A, S?)) wrap(many, S) {}
        many(X) <Vec < X >>: { vec![] } | xs = many(X) x = X { xs.push(x); xs }
        wrap(F, X): x = F(X) { x }";
    let mut found = types("g.mly", &mly(rules));
    found.sort();
    let expected = [
        "many(N): Vec<i64>",
        "many(S): Vec<String>",
        "many(pair(A,option(S))): Vec<((), Option<String>)>",
        "option(S): Option<String>",
        "s: ()",
        "wrap(many,S): Vec<String>",
    ];
    assert_eq!(found, expected);
}

#[test]
fn an_anonymous_rule_takes_its_type_from_its_action_or_its_one_value() {
    let found = types("g.mly", &mly("s: option(A N) list(S <usize>{ $1.len() }) {}"));
    assert_eq!(found, ["s: ()", "option(A N): Option<i64>", "list(S): Vec<usize>"]);
}

#[test]
fn types_are_spaced_alike() {
    for ty in ["&'a mut [u8; 4]", "fn(i32, &str) -> i32", "Box<dyn Fn() + Send + 'a>", "<T as a::B>::C", "*const u8"] {
        let spread = ty.replace(' ', "\n /* c */ ").replace('(', " ( ");
        assert_eq!(types("g.mly", &mly(&format!("s < {spread} >: A {{ f() }}"))), [format!("s: {ty}")]);
    }
}

#[test]
fn an_inlined_rule_needs_no_type_and_covers_its_own_symbols() {
    let rules = "s <i64>: a = N o = op b = N { o(a, b) }  %inline op: A B { add } | { mul }";
    let expected = [
        "[mut a=#0, mut o=(1..3 [#1, #2] { add }), mut b=#3] { o(a, b) }",
        "[mut a=#0, mut o=(1..1 [] { mul }), mut b=#1] { o(a, b) }",
    ];
    assert_eq!(actions("g.mly", &mly(rules)), expected);
}

#[test]
fn every_name_of_a_pattern_is_mutable() {
    for (written, bound) in [
        ("(a, mut b, _, ref c, ..)", "(mut a, mut b, _, ref c, ..)"),
        ("Point { x, y: (u, v), .. }", "Point { mut x, y: (mut u, mut v), .. }"),
        ("geo::Point(x, _y)", "geo::Point(mut x, mut _y)"),
        ("Wrap(x)", "Wrap(mut x)"),
        ("[a, b]", "[mut a, mut b]"),
        ("&a", "&(mut a)"),
        ("mut a", "mut a"),
        ("r#type", "mut r#type"),
        ("_", "_"),
    ] {
        assert_eq!(action(&format!("{written} = N {{ f() }}")), format!("[{bound}=#0] {{ f() }}"));
    }
    assert_eq!(action("A(a, b) = N { f() }"), "[#0, (mut a, mut b)=#1] { f() }");
}

#[test]
fn position_keywords_name_their_subjects() {
    let found =
        action("x = N (y, z) = S {$startpos;$endpos;$loc;$symbolstartpos;$sloc;$startpos(x);$endpos( z );$loc($2)}");
    let expected = "[mut x=#0, (mut y, mut z)=#1] {‹Position(Start, Whole)›;‹Position(End, Whole)›;\
        ‹Position(Range, Whole)›;‹Position(Start, Symbols)›;‹Position(Range, Symbols)›;‹Position(Start, Input(0))›;\
        ‹Position(End, Input(1))›;‹Position(Range, Input(1))›}";
    assert_eq!(found, expected);
}

#[test]
fn dollars_in_literals_comments_and_macros_stay() {
    for code in
        [r#" f("$1 $startpos", '$') /* $9 */ "#, " macro_rules! m { ($loc:expr, $($x:tt)*) => { $loc } } m!(1,) "]
    {
        assert_eq!(action(&format!("A {{{code}}}")), format!("[#0] {{{code}}}"));
    }
}

#[test]
fn a_numbered_value_that_is_bound_goes_by_its_name() {
    assert_eq!(action("x = N S { f($1, $2.0) }"), "[mut x=#0, #1] { f(x, ‹Input(1)›.0) }");
}

#[test]
fn recovery_keywords() {
    assert_eq!(action("error { $errok; f($error) }"), "[#0] { ‹ErrorOk›; f(‹Error›) }");
    assert_eq!(actions("g.y", "%% s: error { yyerrok; }"), ["[#0] { ‹ErrorOk›; }"]);
}

#[test]
fn alternatives_share_the_next_action_and_the_last_ones_have_the_default() {
    let found = actions("g.mly", &mly("s <i64>: A x = N | x = N B { -x } | B N B"));
    assert_eq!(found, ["[#0, mut x=#1] { -x }", "[mut x=#0, #1] { -x }", "[#0, #1, #2] pass 1"]);
}

#[test]
fn yacc_references_by_number_and_by_name() {
    let found = yacc_actions(
        "e[sum]: e[l] '+' N { $sum = $l + $N + $[l] + $<n>3; f(@$, @2, @l); } | N | '(' e ')' { $$ = $2; }",
    );
    let first = "[#0, #1, #2] assigns{ ‹Output› = ‹Input(0)› + ‹Input(2)› + ‹Input(0)› + ‹Input(2)›; \
        f(‹Position(Range, Whole)›, ‹Position(Range, Input(1))›, ‹Position(Range, Input(0))›); }";
    assert_eq!(found, [first, "[#0] pass 0", "[#0, #1, #2] pass 1"]);
}

#[test]
fn an_at_sign_in_a_rust_pattern_is_no_location() {
    assert_eq!(yacc_actions("e: N { match f() { n @1..=5 => n } }"), ["[#0] { match f() { n @1..=5 => n } }"]);
}

#[test]
fn a_mid_rule_action_borrows_what_is_on_its_left() {
    let text = "e: N <s>{ g($1) } '+' { $<n>$ = *$1; }[m] { h(); } N { $m + $6 }";
    let expected = [
        "[&0] { g(‹Input(0)›) }",
        "[&0, &1, &2] assigns{ ‹Output› = *‹Input(0)›; }",
        "[&0, &1, &2, &3] { h(); }",
        "[#0, #1, #2, #3, #4, #5] { ‹Input(3)› + ‹Input(5)› }",
    ];
    assert_eq!(yacc_actions(text), expected);
    let found = types("g.y", &format!("%union {{ n: f64, s: String }} %token <n> N %type <n> e %% {text}"));
    assert_eq!(found, ["e: f64", "$@1: String", "$@2: f64", "$@3: ()"]);
}

#[test]
fn the_value_type_goes_to_the_rules_that_give_a_value() {
    let text = "%define api.value.type {f64} %token NUM %%
        input: %empty | input line;  line: '\\n' | exp '\\n' { println!(\"{}\", $1); };
        exp: atom | exp exp '+' { $$ = $1 + $2; };  atom: NUM;";
    assert_eq!(types("g.y", text), ["input: ()", "line: ()", "exp: f64", "atom: f64"]);
}

#[test]
fn a_plain_grammar_has_no_values() {
    assert_eq!(actions("g", "E : E + n | n"), ["[#0, #1, #2] unit", "[#0] unit"]);
}

#[test]
fn rust_declarations_are_read_in_both_dialects() {
    let text = "%{ use a::B; %} %param <&mut Vec<u8>> out %parse-param {depth: u32} {map: &HashMap<u8, u8>}
        %generics <'input, 'a, T: Into<u8> + Clone, const N: usize> %error <Fault> %token_type <lex::Tok<'input>>
        %derive(Clone, Debug, serde::Serialize) %derive(Clone) %token <T> X \"x\" %insert \"x\" { T::new() } %start s
        %% s: X {} %% fn f() {}";
    for name in ["g.mly", "g.y"] {
        let semantics = lowered(name, text, true).semantics.unwrap().header;
        let params: Vec<_> =
            semantics.params.iter().map(|param| format!("{}: {}", param.name, param.ty.text)).collect();
        assert_eq!(params, ["out: &mut Vec<u8>", "depth: u32", "map: &HashMap<u8, u8>"]);
        let generics: Vec<_> =
            semantics.generics.parameters.iter().map(|each| (&*each.name, &*each.declaration)).collect();
        assert_eq!(
            generics,
            [("'input", "'input"), ("'a", "'a"), ("T", "T: Into<u8> + Clone"), ("N", "const N: usize")]
        );
        assert_eq!(semantics.derives, ["Clone", "serde::Serialize"]);
        assert_eq!(semantics.error.unwrap().text, "Fault");
        assert_eq!(semantics.token_type.unwrap().text, "lex::Tok<'input>");
        assert_eq!(semantics.insertions[0].1.pieces, [Piece::Text(" T::new() ".into())]);
        assert_eq!((&*semantics.prologue[0].text, &*semantics.epilogue.unwrap().text), (" use a::B; ", " fn f() {}"));
    }
}

#[test]
fn only_rust_in_a_code_directive_is_kept() {
    let text = "%code requires { #include <stdio.h>\n } %code { struct a { int b; }; } %code { struct B; } %code { use a::B; } %% s: ;";
    let prologue = lowered("g.y", text, true).semantics.unwrap().header.prologue;
    assert_eq!(prologue.iter().map(|code| &code.text).collect::<Vec<_>>(), [" use a::B; "]);
}

#[test]
fn no_break_spaces_become_spaces_outside_literals() {
    assert_eq!(
        action("x\u{A0}=\u{A0}N\u{A0}{\u{A0}f(x,\u{200B}\"\u{A0}\")\u{202F}}"),
        "[mut x=#0] { f(x, \"\u{A0}\") }"
    );
}

#[test]
fn a_menhir_mid_rule_action_borrows_the_names_that_it_uses() {
    let rules =
        "s <T>: x = N (mut a, b) = midrule(pair(N, N)) y = S midrule({ *x += f(a, $1, $3); }) A { g(x, a, b, y) }";
    let found = actions("g.mly", &mly(rules));
    assert!(found.contains(&"[x=&0, (a, b)=&1, &2] { *x += f(a, x, ‹Input(2)›); }".into()), "{found:#?}");
}

#[test]
fn rust_that_looks_like_c_is_taken_as_rust() {
    for text in [
        "%{ const NULL: i32 = 0; %} %type <i32> s %% s: 'a' { $$ = NULL; }",
        "%% s: 'a' { printf(1); } %% fn printf(_: i32) {}",
        "%type <i32> s %% s: 'a' { let char = 1; char * 2 }",
    ] {
        assert_eq!(try_lower("g.y", text, true).1, [""; 0], "{text}");
    }
}

#[test]
fn foreign_code_gives_one_error_and_only_with_actions() {
    for (name, text) in [
        ("g.mly", "%{ open Ast %} %token A %start <Ast.t> s %% s: A { Leaf }"),
        ("g.mly", "%token A %start <t> s %% s: A { let x = 1 in x }"),
        ("g.mly", "%token A %start <t> s %% s: A { match f () with _ -> 1 }"),
        ("g.mly", "%parameter <M : S> %token A %start <t> s %% s: A { x }"),
        ("g.y", "%{\n#include <stdio.h>\n%} %% s: 'a' { $$ = 1; }"),
        ("g.y", "%union { int n; char *s; } %% s: 'a'"),
        ("g.y", "%parse-param { void *scanner } %% s: 'a'"),
        ("g.y", "%% s: 'a' { $$ = $1->next; }"),
        ("g.y", "%% s: 'a' %% int main(void) { return yyparse(); }"),
    ] {
        lowered(name, text, false);
        let messages = try_lower(name, text, true).1;
        assert!(matches!(&messages[..], [only] if only.ends_with(", not Rust")), "{text}: {messages:?}");
    }
}

#[test]
fn loption_has_the_type_of_its_argument_and_its_default_for_nothing() {
    let text = mly("s: loption(S) B loption(A) {}");
    assert_eq!(types("g.mly", &text), ["s: ()", "loption(S): String", "loption(A): ()"]);
    assert!(actions("g.mly", &text).contains(&"[] { __rt::Default::default() }".into()));
}

#[test]
fn a_rule_whose_actions_all_end_in_a_semicolon_has_no_value() {
    let rules = "s: t u { f(); } | error { $errok; }  t: A | B { g(); }  u: N { abort(); } | x = S { x }";
    assert_eq!(types("g.mly", &mly(rules)), ["s: ()", "t: ()", "u: String"]);
    assert_eq!(try_lower("g.mly", &mly("s: A B N S { return Ok(1); }"), true).1, ["3: `s` needs a type"]);
}

#[test]
fn a_stray_character_in_a_union_field_is_refused() {
    let messages = try_lower("g.y", "%union { n: i64%x } %% s: 'a'", true).1;
    assert_eq!(messages, ["1: this is no field"]);
}

fn work(rules: &str) -> Vec<Option<u32>> {
    lowered("g.mly", &mly(rules), true).semantics.unwrap().sharing.work.to_vec()
}

#[test]
fn productions_share_their_work_by_what_they_do_and_not_by_their_layout() {
    let shared = [Some(0), Some(0), Some(1), None];
    assert_eq!(work("s <i64>: A { 1+1 } | B { 1+1 } | S { 1+1 } | N"), shared);
    assert_eq!(work("s <i64>:\n A { 1 + 1 }\n | B { /* two */ 1\n + 1 }\n | S { 1+1 }\n | n = N { n }"), shared);
    assert_eq!(work("s <i64>: A N N { f($2, $3) } | B N N { f($3, $2) }"), [Some(0), Some(1)]);
    assert_eq!(work("s <bool>: A { a & &b } | B { a && b }"), [Some(0), Some(1)]);
}

#[test]
fn words_in_strings_and_closures_say_nothing_of_an_action() {
    let rules = "s: t u {}  t: A { log(\"return\"); }  u: B { let exit = || { return 1; }; }";
    assert_eq!(types("g.mly", &mly(rules)), ["s: ()", "t: ()", "u: ()"]);
}

#[test]
fn a_derive_macro_named_error_leaves_the_name_to_the_parser() {
    let error_name = |prologue: &str| {
        lowered("g.mly", &format!("%{{ {prologue} %}} {}", mly("s: A")), true).semantics.unwrap().names.error
    };
    assert_eq!(error_name("use thiserror::Error; #[derive(Debug, Error)] enum Fault {}"), "Error");
    assert_eq!(error_name("use tree::*; fn f(e: &Error) { [e].map(Error::span); }"), "Error");
    assert_eq!(error_name("#[cfg(test)] struct Error; mod inner { struct Error; }"), "Error");
    assert_eq!(error_name("use std::io::{self, Error};"), "ParseError");
    assert_eq!(error_name("use std::io::*; fn f() { Error::other(1); }"), "Error");
    assert_eq!(error_name("use tree::*; fn f() { Error::Overflow; }"), "ParseError");
    assert_eq!(error_name("struct Error; struct ParseError;"), "ParseError_");
}

#[test]
fn a_long_list_does_not_nest() {
    for (open, element, close) in [
        ("[", "1 << 2, ", "]"),
        ("[", "BIT << 2, ", "]"),
        ("[", "A | B, -1, ", "]"),
        ("match c { ", "| 'a'..='z' ", "=> 1 }"),
        ("", "{ f(); } ", "1"),
    ] {
        let code = [open, &element.repeat(3_000), close].concat();
        assert_eq!(try_lower("g.mly", &format!("%start <T> s %% s: {{ {code} }}"), true).1, [""; 0], "{element}");
    }
}

#[test]
fn a_prologue_may_end_in_a_doc_comment() {
    let prologue = lowered("g.y", "%{ struct A; /** a */\n/// b\n%} %% s: ;", true).semantics.unwrap().header.prologue;
    assert_eq!(prologue[0].text, " struct A; /* a */\n// b\n");
}

#[test]
fn code_is_refused_before_it_nests_deeper_than_the_stack_holds() {
    let forms = [
        ("f(", "1", ")"),
        ("a = ", "1", ""),
        ("|a, b| ", "1", ""),
        ("", "a", "?"),
        ("", "a", " || a"),
        ("", "a", "()"),
        ("if a == 1 { 1 } else ", "{ 1 }", ""),
        ("(", "1", ")"),
        ("{", "1", "}"),
        ("-", "1", ""),
        ("|| ", "1", ""),
        ("", "1", " + 1"),
        ("", "a", ".b()"),
        ("if a { 1 } else ", "{ 1 }", ""),
        ("f::<Vec<", "u8", ">>"),
        ("return ", "1", ""),
    ];
    for (open, middle, close) in forms {
        let nested = |depth: usize| {
            let code = [open.repeat(depth), middle.into(), close.repeat(depth)].concat().replace("<f::", "<f");
            try_lower("g.mly", &format!("%start <T> s %% s: {{ {code} }}"), true).1
        };
        assert_eq!(nested(20_000), ["1: this code nests more than 2000 deep"], "{open}{middle}{close}");
        let deepest = (1..=16_000).collect::<Vec<_>>().partition_point(|&depth| nested(depth).is_empty());
        assert!(deepest >= 400, "{open}{middle}{close} nests only {deepest} deep");
    }
}
