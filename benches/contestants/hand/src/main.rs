//! Parsers written without a generator. They say nothing of an error but that there is one.

mod expr;
mod json;

use harness::expr::Token;
use harness::serve;

fn main() {
    let (task, text) = harness::task();
    match task.as_str() {
        "expr" => serve(&Token::all(&text)[..], expr::evaluate, |value| value.expect("a correct expression")),
        "json" => serve(&*text, json::parse, harness::json::digest),
        _ => panic!("no task `{task}`"),
    }
}
