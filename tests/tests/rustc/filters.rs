//! The iterator of `lex` borrows only the `%param`s that the lexer's actions can use.

use crate::{compiler_says, rustc};

/// What rustc says, in each edition and build, of a filter between a lexer with this action and a parser that counts.
/// `argument` gives each of them a second `%param`, of the type `ty`.
fn filtered(ty: &str, action: &str, argument: &str) -> Vec<String> {
    let grammar = format!(
        r#"%{{
pub struct Table(pub u32);
pub struct Scope<'a>(pub &'a str);
#[allow(unused_imports)]
use std::collections::HashSet;
#[allow(unused_macros)]
macro_rules! nothing {{ () => {{ () }} }}
%}}
%generics <'a, N: Default>
%param <&'a mut N> total
%param <{ty}> other
%token ONE
%start <()> s
%lexer {{ "1" => ONE {{ {action} }}; }}
%%
s: ONE* {{ *total = N::default(); }}"#
    );
    let root = format!(
        "#![deny(warnings)]
        pub mod g;
        pub fn run() -> bool {{
            let (mut total, other) = (0_u8, {argument});
            let tokens = g::lex(\"1\", &mut total, other).filter(|_| true);
            g::parse_s(tokens, &mut total, {argument}).is_ok()
        }}"
    );
    ["2021", "2024"].map(|edition| compiler_says(rustc(), edition, &root, ("g.mly", &grammar), |code| code)).concat()
}

#[test]
fn a_param_that_the_lexer_cannot_use_is_free_for_the_parser() {
    let cases = [
        ("&mut Scope", r#"assert!(!format!("{}", $text).is_empty())"#, r#"&mut g::Scope("")"#),
        ("&mut Table", "other.0 += 1", "&mut g::Table(0)"),
        ("&mut HashSet<&str>", r#"other.insert("");"#, "&mut std::collections::HashSet::new()"),
        ("&Scope<'_>", "assert_ne!(other.0, $text)", r#"&g::Scope("")"#),
        ("&dyn Fn(&str)", "other($text)", "&|_: &str| ()"),
        ("usize", r#"println!("{:>other$}", $text)"#, "4"),
        ("&str", r#"println!("{other}")"#, r#""""#),
    ];
    for (ty, action, argument) in cases {
        assert_eq!(filtered(ty, action, argument).concat(), "", "{ty}");
    }
}

/// The generated code itself must still compile.
#[test]
fn every_param_is_held_where_a_macro_or_a_hidden_lifetime_leaves_doubt() {
    let cases = [
        ("u8", "nothing!()", "0"),
        ("u8", r#"println!("{:?}", nothing!())"#, "0"),
        ("&mut Scope", r#"other.0 = """#, r#"&mut g::Scope("")"#),
    ];
    for output in cases.into_iter().flat_map(|(ty, action, argument)| filtered(ty, action, argument)) {
        assert!(
            output.starts_with("error[E0499]: cannot borrow `total`") && output.contains("1 previous error"),
            "{output}"
        );
    }
}
