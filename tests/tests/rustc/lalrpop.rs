//! The module of a `.lalrpop` grammar compiles in the crates where LALRPOP's does.

use crate::{compiler_says, rustc};

/// The crate stands in for `lalrpop-util` itself, with the types that a parser names.
const UTIL: &str = "
pub enum ParseError<L, T, E> {
    InvalidToken { location: L },
    UnrecognizedEof { location: L, expected: Vec<String> },
    UnrecognizedToken { token: (L, T, L), expected: Vec<String> },
    ExtraToken { token: (L, T, L) },
    User { error: E },
}
pub struct ErrorRecovery<L, T, E> { pub error: ParseError<L, T, E>, pub dropped_tokens: Vec<(L, T, L)> }
pub mod lexer { #[derive(Clone)] pub struct Token<'input>(pub usize, pub &'input str); }
pub mod g;
";

/// What rustc says of the parser in a crate that starts with `head`.
fn says(edition: &str, head: &str, grammar: &str) -> [String; 4] {
    let from_this_crate = |code: String| code.replace("extern crate lalrpop_util as", "extern crate self as");
    compiler_says(rustc(), edition, &format!("{head}{UTIL}"), ("g.lalrpop", grammar), from_this_crate)
}

#[test]
fn a_value_that_is_dropped_is_no_unused_result() {
    let grammar = r#"grammar; pub Top: u8 = Digit <Digit> Digit?; Digit: u8 = "1" => 1;"#;
    assert_eq!(says("2021", "#![deny(unused_results)]", grammar), [""; 4]);
}

#[test]
fn words_that_later_editions_reserve_are_names() {
    let head = "pub mod async { pub struct try(pub u8); impl try { pub fn await(&self) -> u8 { self.0 } } }";
    let grammar = r#"use async::try;
grammar(gen: u8, await: u8);
pub Top: u8 = <async:Wrapped> <digit:Digit> => {
    let dyn: &dyn Fn() -> u8 = &|| gen + await;
    let sum = dyn;
    async.await() + digit + sum()
};
Wrapped: ::async::try = Digit => try(<>);
Digit: u8 = { "1" => 1, "(" <async:Digit> ")" => async };
"#;
    assert_eq!(says("2015", &format!("#![allow(non_camel_case_types)] {head}"), grammar), [""; 4]);
}
