//! The text that an alias or a character literal stands for.

use std::iter::Peekable;
use std::str::Chars;

/// Replaces the escapes of C and of Rust. Any other backslash stands for itself, as it does in Menhir's aliases.
pub(super) fn unescape(text: &str) -> String {
    let mut result = String::with_capacity(text.len());
    let mut rest = text.chars().peekable();
    while let Some(c) = rest.next() {
        let mut after = rest.clone();
        match (c == '\\').then(|| escape(&mut after)).flatten() {
            Some(escaped) => {
                result.push(escaped);
                rest = after;
            }
            None => result.push(c),
        }
    }
    result
}

fn escape(rest: &mut Peekable<Chars>) -> Option<char> {
    if rest.peek()?.is_digit(8) {
        return code_point(rest, 8, 3);
    }
    Some(match rest.next()? {
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0C',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0B',
        'x' => code_point(rest, 16, 2)?,
        'u' if rest.next_if_eq(&'{').is_some() => code_point(rest, 16, 6).filter(|_| rest.next() == Some('}'))?,
        'u' => code_point(rest, 16, 4)?,
        'U' => code_point(rest, 16, 8)?,
        c @ ('\\' | '\'' | '"' | '?') => c,
        _ => return None,
    })
}

fn code_point(rest: &mut Peekable<Chars>, radix: u32, max_digits: usize) -> Option<char> {
    let digits: String = std::iter::from_fn(|| rest.next_if(|c| c.is_digit(radix))).take(max_digits).collect();
    char::from_u32(u32::from_str_radix(&digits, radix).ok()?)
}
