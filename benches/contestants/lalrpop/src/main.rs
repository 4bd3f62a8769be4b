//! LALRPOP's parsers, each by table and by recursive ascent.

use harness::expr::Token;
use harness::serve;
use lalrpop_util::lalrpop_mod;

lalrpop_mod!(expr);
lalrpop_mod!(expr_ascent);

fn main() {
    let (task, text) = harness::task();
    let number = |value: Option<i64>| value.expect("a correct expression");
    match task.as_str() {
        "expr" => {
            let parser = expr::ExprParser::new();
            serve(&Token::all(&text), |tokens| parser.parse(tokens.iter().copied()).ok(), number);
        }
        "expr-ascent" => {
            let parser = expr_ascent::ExprParser::new();
            serve(&Token::all(&text), |tokens| parser.parse(tokens.iter().copied()).ok(), number);
        }
        _ => panic!("no task `{task}`"),
    }
}
