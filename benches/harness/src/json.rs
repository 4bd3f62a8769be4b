//! The value that every JSON parser builds.

use crate::mix;

pub enum Value {
    Null,
    Bool(bool),
    Number(f64),
    String(String),
    Array(Vec<Value>),
    Object(Vec<(String, Value)>),
}

/// The value of a number token.
#[inline]
pub fn number(token: &str) -> f64 {
    token.parse().expect("the lexer has checked it")
}

/// The text of a string token. Half a surrogate pair becomes the replacement character.
#[inline]
pub fn string(token: &str) -> String {
    let text = &token[1..token.len() - 1];
    if text.contains('\\') { unescape(text) } else { text.into() }
}

/// The text of what stands between the quotes.
pub fn unescape(mut rest: &str) -> String {
    let mut text = String::with_capacity(rest.len());
    while let Some(at) = rest.find('\\') {
        text += &rest[..at];
        rest = &rest[at..];
        if rest.starts_with("\\u") {
            let units = std::iter::from_fn(|| {
                let (digits, after) = rest.strip_prefix("\\u")?.split_at(4);
                rest = after;
                u16::from_str_radix(digits, 16).ok()
            });
            text.extend(char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)));
        } else {
            text.push(match rest.as_bytes()[1] {
                b'b' => '\u{8}',
                b'f' => '\u{c}',
                b'n' => '\n',
                b'r' => '\r',
                b't' => '\t',
                other => other.into(),
            });
            rest = &rest[2..];
        }
    }
    text + rest
}

/// A digest of the whole of a parser's result.
pub fn digest(value: Option<Value>) -> u64 {
    add(0, &value.expect("correct JSON"))
}

fn add(digest: u64, value: &Value) -> u64 {
    let text = |digest, text: &str| text.bytes().map(u64::from).fold(mix(digest, text.len() as u64), mix);
    match value {
        Value::Null => mix(digest, 1),
        Value::Bool(truth) => mix(digest, 2 + u64::from(*truth)),
        Value::Number(number) => mix(digest, number.to_bits()),
        Value::String(string) => text(digest, string),
        Value::Array(items) => mix(items.iter().fold(mix(digest, 4), add), 5),
        Value::Object(members) => {
            mix(members.iter().fold(mix(digest, 6), |digest, (key, value)| add(text(digest, key), value)), 7)
        }
    }
}
