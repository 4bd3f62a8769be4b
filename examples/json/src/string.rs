//! The escapes of strings, in both directions.

use std::fmt::{self, Write};

/// What is wrong with a string.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StringError {
    /// The input ends, or a control character comes, before the closing quote.
    Unclosed,
    /// This character follows a backslash, and makes no escape.
    UnknownEscape(char),
    /// `\u` lacks its four hexadecimal digits.
    ShortUnicode,
    /// This half of a surrogate pair lacks the other.
    LoneSurrogate(u16),
}

impl fmt::Display for StringError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Unclosed => f.write_str("this string is not closed, or has a line end or a tab that is not escaped"),
            Self::UnknownEscape(c) if c.is_ascii_graphic() => write!(f, "`\\{c}` is no escape; a backslash is `\\\\`"),
            Self::UnknownEscape(_) => f.write_str("a backslash here starts no escape; a backslash is `\\\\`"),
            Self::ShortUnicode => f.write_str("`\\u` takes four hexadecimal digits"),
            Self::LoneSurrogate(unit) => write!(f, "`\\u{unit:04X}` is half of a surrogate pair, and lacks the other"),
        }
    }
}

impl std::error::Error for StringError {}

/// The string that this text between quotes stands for.
pub(crate) fn unescape(mut rest: &str) -> Result<String, StringError> {
    let mut string = String::with_capacity(rest.len());
    while let Some(backslash) = rest.bytes().position(|byte| byte == b'\\') {
        string.push_str(&rest[..backslash]);
        let mut after = rest[backslash + 1..].chars();
        let letter = after.next().ok_or(StringError::Unclosed)?;
        rest = after.as_str();
        string.push(match letter {
            '"' | '\\' | '/' => letter,
            'b' => '\u{8}',
            'f' => '\u{C}',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'u' => take_unicode(&mut rest)?,
            _ => return Err(StringError::UnknownEscape(letter)),
        });
    }
    string.push_str(rest);
    Ok(string)
}

/// Reads what follows `\u`: a character, or a surrogate and the escape of the other half.
fn take_unicode(rest: &mut &str) -> Result<char, StringError> {
    let first = take_unit(rest)?;
    if let Some(c) = char::from_u32(first.into()) {
        return Ok(c);
    }
    let lone = StringError::LoneSurrogate(first);
    *rest = rest.strip_prefix("\\u").ok_or(lone)?;
    char::decode_utf16([first, take_unit(rest)?]).next().and_then(Result::ok).ok_or(lone)
}

fn take_unit(rest: &mut &str) -> Result<u16, StringError> {
    // `from_str_radix` would take a sign.
    let (digits, after) =
        rest.split_at_checked(4).filter(|_| !rest.starts_with('+')).ok_or(StringError::ShortUnicode)?;
    *rest = after;
    u16::from_str_radix(digits, 16).map_err(|_| StringError::ShortUnicode)
}

pub(crate) fn write_quoted(out: &mut impl Write, mut rest: &str) -> fmt::Result {
    out.write_char('"')?;
    while let Some(at) = rest.bytes().position(|byte| matches!(byte, b'"' | b'\\' | ..b' ')) {
        out.write_str(&rest[..at])?;
        match rest.as_bytes()[at] {
            b'"' => out.write_str("\\\""),
            b'\\' => out.write_str("\\\\"),
            0x8 => out.write_str("\\b"),
            0xC => out.write_str("\\f"),
            b'\n' => out.write_str("\\n"),
            b'\r' => out.write_str("\\r"),
            b'\t' => out.write_str("\\t"),
            control => write!(out, "\\u{control:04x}"),
        }?;
        rest = &rest[at + 1..];
    }
    out.write_str(rest)?;
    out.write_char('"')
}
