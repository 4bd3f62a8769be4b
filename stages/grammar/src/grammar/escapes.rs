//! The text that a literal stands for: an alias, a character, a lexer's pattern, or a word of `dahu parse`.

use std::ops::Range;

/// Which escapes a literal may have.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Escapes {
    /// Those of Rust's strings. In a lexer's pattern, `\b` or `\1` is a regular expression that lacks its `r`.
    Rust,
    /// C's as well, wherever a token is spelled.
    RustAndC,
    /// The same, but that `\x` takes all the digits after it where they make a byte, as in Bison.
    Yacc,
    /// Rust's, but for `\u{…}`, `\'`, a backslash that ends its line, and `\x` outside ASCII.
    Lalrpop,
}

pub struct Unescaped {
    /// A backslash that starts no escape stands for itself here, as it does in Menhir's aliases.
    pub text: String,
    /// The first such backslash, with the character after it.
    pub unknown: Option<Range<usize>>,
}

/// Decodes what stands between the quotes of a literal.
pub fn unescape(written: &str, escapes: Escapes) -> Unescaped {
    let (mut text, mut unknown, mut rest) = (String::with_capacity(written.len()), None, written);
    while let Some((plain, after_backslash)) = rest.split_once('\\') {
        text.push_str(plain);
        rest = after_backslash;
        if escapes == Escapes::Rust && rest.starts_with('\n') {
            rest = rest.trim_start();
        } else if let Some((character, after)) = escape(rest, escapes) {
            text.push(character);
            rest = after;
        } else {
            text.push('\\');
            let at = written.len() - rest.len();
            unknown.get_or_insert(at - 1..at + rest.chars().next().map_or(0, char::len_utf8));
        }
    }
    Unescaped { text: text + rest, unknown }
}

/// The character of the escape whose backslash stands before `text`, and what follows it.
fn escape(text: &str, escapes: Escapes) -> Option<(char, &str)> {
    let (letter, rest) = text.split_at_checked(1)?;
    let character = match (letter.as_bytes()[0], escapes) {
        (b'n', _) => '\n',
        (b'r', _) => '\r',
        (b't', _) => '\t',
        (b'u' | b'\'', Escapes::Lalrpop) => return None,
        (b'0' | b'x', Escapes::Lalrpop) => return escape(text, Escapes::Rust).filter(|(it, _)| it.is_ascii()),
        (itself @ (b'\\' | b'\'' | b'"'), _) => char::from(itself),
        (b'u', _) if rest.starts_with('{') => {
            let (character, rest) = code_point(&rest[1..], 16, usize::MAX)?;
            return Some((character, rest.strip_prefix('}')?));
        }
        (b'0', Escapes::Rust) => '\0',
        (b'x', Escapes::Rust) => return code_point(rest, 16, 2).filter(|(_, after)| rest.len() - after.len() == 2),
        (_, Escapes::Rust | Escapes::Lalrpop) => return None,
        (b'0'..=b'7', _) => return code_point(text, 8, 3),
        (b'x', Escapes::Yacc) => {
            let byte = code_point(rest, 16, usize::MAX).filter(|&(character, _)| character <= '\u{FF}');
            return byte.or_else(|| code_point(rest, 16, 2));
        }
        (b'x', _) => return code_point(rest, 16, 2),
        (b'u', _) => return code_point(rest, 16, 4),
        (b'U', _) => return code_point(rest, 16, 8),
        (b'a', _) => '\x07',
        (b'b', _) => '\x08',
        (b'f', _) => '\x0C',
        (b'v', _) => '\x0B',
        (b'?', _) => '?',
        _ => return None,
    };
    Some((character, rest))
}

/// The character whose number starts `text`, and what follows the digits.
fn code_point(text: &str, radix: u32, max_digits: usize) -> Option<(char, &str)> {
    let (digits, rest) = text.split_at(text.chars().take(max_digits).take_while(|c| c.is_digit(radix)).count());
    Some((char::from_u32(u32::from_str_radix(digits, radix).ok()?)?, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decoded(written: &str, escapes: Escapes) -> (String, Option<&str>) {
        let Unescaped { text, unknown } = unescape(written, escapes);
        (text, unknown.map(|range| &written[range]))
    }

    #[test]
    fn a_token_has_the_escapes_of_c_and_rust() {
        let written = r#"\n\t\\\'\"\0\101\x41\u{e9}\u00e9\a\q\"#;
        assert_eq!(decoded(written, Escapes::RustAndC), ("\n\t\\'\"\0AAéé\x07\\q\\".into(), Some(r"\q")));
    }

    #[test]
    fn yacc_takes_all_the_hexadecimal_digits_of_a_byte() {
        assert_eq!(decoded(r"\x041\x00000e9\x41b", Escapes::Yacc), ("AéAb".into(), None));
        assert_eq!(decoded(r"\x041", Escapes::RustAndC), ("\x041".into(), None));
    }

    #[test]
    fn lalrpop_has_fewer_than_rust() {
        assert_eq!(decoded(r#"\n\r\t\0\"\\\x7F"#, Escapes::Lalrpop), ("\n\r\t\0\"\\\x7F".into(), None));
        for written in [r"\u{42}", r"\'", r"\xe9", r"\x4", r"\1", "\\\n"] {
            assert_eq!(decoded(written, Escapes::Lalrpop).1, Some(&written[..2]));
        }
    }

    #[test]
    fn a_pattern_has_only_those_of_rust() {
        assert_eq!(decoded("\\01\\x41\\u{e9}\\\n   z", Escapes::Rust), ("\x001Aéz".into(), None));
        for (written, unknown) in
            [(r"a\b", r"\b"), (r"\1", r"\1"), (r"\x4", r"\x"), (r"\u{D800}", r"\u"), (r"\é", r"\é")]
        {
            assert_eq!(decoded(written, Escapes::Rust).1, Some(unknown));
        }
    }
}
