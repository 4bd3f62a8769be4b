//! Lints see the user's actions, and nothing of Dahu's.

use crate::{compiler_says, rustc, rustc_says};

/// Each warning as its message and the line of the grammar that it shows.
fn warnings(output: &str) -> Vec<(&str, u32)> {
    let warning =
        |text: &'_ str| text.split_once("// g.mly:")?.1.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok();
    let texts = output.split("warning: ").skip(1).filter(|text| !text.lines().next().unwrap().ends_with("emitted"));
    let mut found: Vec<_> = texts.map(|text| (text.lines().next().unwrap(), warning(text).unwrap_or(0))).collect();
    found.sort_by_key(|&(message, line)| (line, message));
    found
}

#[test]
fn rustc_warns_of_actions_on_their_lines() {
    let outputs = rustc_says(
        r#"%{ const TOP: u8 = 9; %}
%token <u8> N
%token A B C
%start <u8> s
%lexer { "1" => N { let idle = 0; 1 }; external A, B, C; }
%%
s:
  | first = N A second = N { first + 1 }
  | n = N B { match n { TOPP => TOP,
                        _ => 0 } }
  | A kept = N dropped = N { kept }
  | B { let mut fixed = 1; fixed }
  | C { return Ok(1);
        2 }
"#,
        |code| code,
    );
    let expected = [
        ("unused variable: `idle`", 5),
        ("unused variable: `second`", 8),
        ("unreachable pattern", 9),
        ("unused variable: `TOPP`", 9),
        ("variable `TOPP` should have a snake case name", 9),
        ("unused variable: `dropped`", 11),
        ("variable does not need to be mutable", 12),
        ("unreachable expression", 13),
    ];
    for output in outputs {
        assert_eq!(warnings(&output), expected, "{output}");
    }
}

/// Every way in which the generated code could leave something unused.
const CLEAN: [(&str, &str); 5] = [
    (
        "g.mly",
        r#"%param <&mut Vec<u8>> log
%param <u8> idle
%token <u8> N
%token <()> NOTHING
%token lower_case "(" CLOSE ")" EOF
%insert N { 0 }
%start <u8> Sum
%start <()> unit
%lexer {
  r"[0-9]" => N { $text.parse()? };
  "~" => NOTHING { };
  "if"i | "else"i => CLOSE;
  r"[a-z]+" => { Token::lower_case };
  "[" => more, push inner;
  mode inner { "]" => skip, pop; r"[^\]]" => more { log.push(0) }; }
}
%%
Sum:
  | a = N b = option(N) EOF { a + b.unwrap_or(0) }
  | open = "(" n = N ")" EOF { let idle = $startpos(open); for _ in $loc { log.push(n) } idle as u8 }
  | ")" lent = N midrule({ *lent += 1; }) ")" EOF { unimplemented!() }
  | error EOF { $errok; if $sloc.is_empty() { return Ok(0) } 1 }
unit: NOTHING nothing* EOF {}
%inline nothing <()>: "(" { log.clear() }
"#,
    ),
    (
        "g.y",
        "%token <u8> N\n%type <u8> s\n%%\ns: N { $$ = $1; $$ += 1; } | '+' {} N { $$ = 0; panic!() } | '-' N { $2 };",
    ),
    ("g.mly", "%param <&mut u8> idle\n%token A \"a\"\n%start <()> s\n%lexer { ' ' => skip; }\n%%\ns: A"),
    ("g.mly", "%start <()> s\n%%\ns: {}"),
    ("g.mly", "%token A\n%lexer { external A; }"),
];

const STRICT: &str = "//! A crate.
#![forbid(missing_docs, unused_imports, unused_variables, unused_assignments, unused_macros, unsafe_code)]
#![forbid(unused_braces, unused_must_use, trivial_casts, trivial_numeric_casts, unused_import_braces)]
#![deny(warnings, unused, rust_2018_idioms, nonstandard_style, missing_debug_implementations, unreachable_pub)]
#![deny(unused_results, unused_qualifications, unused_lifetimes, single_use_lifetimes, missing_copy_implementations)]
";

#[test]
fn generated_code_gives_no_warning_under_the_strictest_lints() {
    for (name, text) in CLEAN {
        for (edition, module) in [("2021", "/// A parser.\npub mod g;"), ("2024", "mod g;")] {
            assert_eq!(
                compiler_says(rustc(), edition, &format!("{STRICT}{module}"), (name, text), |code| code).concat(),
                ""
            );
        }
    }
}

#[test]
#[ignore = "needs clippy, which a plain toolchain may lack; CI runs it"]
fn clippy_sees_the_actions_alone() {
    let clippy = |root: &str, grammar| compiler_says("clippy-driver".into(), "2024", root, grammar, |code| code);
    for grammar in CLEAN {
        assert_eq!(clippy("#![warn(clippy::pedantic, clippy::nursery)]\npub mod g;", grammar).concat(), "");
    }
    let boxed = "%token <Box<[u8; 4]>> B\n%token <std::rc::Rc<Box<u8>>> R\n%start <u8> s\n%%\ns: B { 1 } | R { 2 }";
    assert!(!clippy("pub mod g;", ("g.mly", boxed)).concat().contains("fn action_"));
    let outputs =
        clippy("pub mod g;", ("g.mly", "%token <String> S\n%start <bool> s\n%%\ns: text = S { text.len() == 0 }"));
    for output in outputs {
        assert_eq!(warnings(&output), [("length comparison to zero", 4)], "{output}");
    }
}
