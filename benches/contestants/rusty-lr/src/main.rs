//! RustyLR on expression tokens.

use harness::expr::Token;

#[allow(clippy::all, reason = "it is generated")]
mod parser {
    include!(concat!(env!("OUT_DIR"), "/expr.rs"));
}

fn main() {
    let (_, text) = harness::task();
    harness::serve(&Token::all(&text)[..], evaluate, |value| value.expect("a correct expression"));
}

fn evaluate(tokens: &[Token]) -> Option<i64> {
    let mut context = parser::ExprContext::with_default_userdata();
    for &token in tokens {
        context.feed(token).ok()?;
    }
    context.accept().ok().map(|(value, ())| value)
}
