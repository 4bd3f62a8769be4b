//! Compiled parsers, from the grammars in `grammars/`. Generated code must give no warning.

#![deny(warnings)]

/// A module for each of these grammars.
macro_rules! parsers {
    ($($module:ident = $name:literal),* $(,)?) => {$(
        #[deny(clippy::pedantic)]
        mod $module {
            dahu_runtime::include_parser!($name);
        }
    )*};
}

mod actions;
mod converted;
mod drops;
mod lalrpop;
mod limits;
mod losses;
mod messages;
mod push;
mod recovery;
mod rust;
mod sources;
mod tokens;

parsers!(calc = "calc", lines = "lines", statements = "statements");

/// The tokens of `calc`, a character each.
fn calc_tokens(text: &str) -> Vec<calc::Token> {
    use calc::Token::*;
    let token = |c: char| match c {
        '+' => PLUS,
        '-' => MINUS,
        '*' => TIMES,
        '/' => DIV,
        '<' => LESS,
        '(' => LPAR,
        ')' => RPAR,
        _ => INT(c.to_digit(10).unwrap().into()),
    };
    text.chars().map(token).collect()
}

/// The tokens of `lines`, a character each.
fn line_tokens(text: &str) -> impl Iterator<Item = lines::Token> {
    text.chars()
        .map(|c| lines::Token::from_char(c).unwrap_or_else(|| lines::Token::NUMBER(c.to_digit(10).unwrap().into())))
}

/// A runner whose cases are the same on every run.
fn seeded(cases: u32) -> proptest::test_runner::TestRunner {
    use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha))
}
