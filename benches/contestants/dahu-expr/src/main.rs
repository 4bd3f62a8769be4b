//! Each of Dahu's parsers on expression tokens.

use harness::{expr, serve};

mod plain {
    dahu_runtime::include_parser!("expr");
}

mod with_error {
    dahu_runtime::include_parser!("expr_with_error");
}

macro_rules! tokens {
    ($parser:ident, $text:expr) => {{
        use $parser::Token::*;
        expr::tokens(&$text, INT, [PLUS, MINUS, TIMES, DIV, LPAR, RPAR])
    }};
}

fn main() {
    let (task, text) = harness::task();
    let value = |result: Option<i64>| result.expect("a correct expression");
    match task.as_str() {
        "expr" => serve(&tokens!(plain, text)[..], |tokens| plain::parse_expr(tokens.iter().copied()).ok(), value),
        "error-productions" => {
            serve(&tokens!(with_error, text)[..], |tokens| with_error::parse_expr(tokens.iter().copied()).ok(), value);
        }
        "recovering" => serve(&tokens!(plain, text)[..], recovering, value),
        "push" => serve(&tokens!(plain, text)[..], push, value),
        _ => panic!("no task `{task}`"),
    }
}

fn recovering(tokens: &[plain::Token]) -> Option<i64> {
    let (value, errors) = plain::parse_expr_recovering(tokens.iter().copied());
    value.filter(|_| errors.is_empty())
}

fn push(tokens: &[plain::Token]) -> Option<i64> {
    let mut parser = plain::ExprParser::new();
    for &token in tokens {
        parser.feed(token).ok()?;
    }
    parser.finish().ok()
}
