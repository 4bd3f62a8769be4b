//! LALRPOP's parsers, each by table and by recursive ascent.

mod token;

use harness::expr::Token;
use harness::json::digest;
use lalrpop_util::lalrpop_mod;

lalrpop_mod!(expr);
lalrpop_mod!(expr_ascent);
lalrpop_mod!(json);
lalrpop_mod!(json_ascent);
lalrpop_mod!(json_logos);
lalrpop_mod!(json_logos_ascent);

/// The parser is made once and outside the time, since that is when LALRPOP's lexer compiles its patterns.
macro_rules! serve {
    ($parser:ty, $input:expr, $tokens:expr, $sum_up:expr) => {{
        let parser = <$parser>::new();
        harness::serve(&$input[..], |input| parser.parse($tokens(input)).ok(), $sum_up)
    }};
}

fn main() {
    use std::convert::identity;
    let (task, text) = harness::task();
    let number = |value: Option<i64>| value.expect("a correct expression");
    match task.as_str() {
        "expr" => serve!(expr::ExprParser, Token::all(&text), copied, number),
        "expr-ascent" => serve!(expr_ascent::ExprParser, Token::all(&text), copied, number),
        "json" => serve!(json::ValueParser, text, identity, digest),
        "json-ascent" => serve!(json_ascent::ValueParser, text, identity, digest),
        "json-logos" => serve!(json_logos::ValueParser, text, token::lex, digest),
        "json-logos-ascent" => serve!(json_logos_ascent::ValueParser, text, token::lex, digest),
        _ => panic!("no task `{task}`"),
    }
}

fn copied(tokens: &[Token]) -> impl Iterator<Item = Token> {
    tokens.iter().copied()
}
