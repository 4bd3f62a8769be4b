//! Expressions over wrapping 64-bit integers.

/// The token type of the peers that generate none.
#[derive(Clone, Copy, Debug)]
pub enum Token {
    Int(i64),
    Plus,
    Minus,
    Times,
    Div,
    Open,
    Close,
}

impl Token {
    /// The tokens of a text.
    pub fn all(text: &str) -> Vec<Self> {
        tokens(text, Self::Int, [Self::Plus, Self::Minus, Self::Times, Self::Div, Self::Open, Self::Close])
    }
}

/// The tokens of a text whose words are numbers and the `symbols` of `+ - * / ( )`, in that order.
pub fn tokens<T: Clone>(text: &str, number: impl Fn(i64) -> T, symbols: [T; 6]) -> Vec<T> {
    let token = |word: &str| match "+-*/()".find(word) {
        Some(index) => symbols[index].clone(),
        None => number(word.parse().expect("a number or a symbol")),
    };
    text.split_ascii_whitespace().map(token).collect()
}

/// Division by zero gives zero, so that every random expression has a value.
#[inline]
pub fn divide(a: i64, b: i64) -> i64 {
    if b == 0 { 0 } else { a.wrapping_div(b) }
}
