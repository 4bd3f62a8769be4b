//! A message with its line and a caret.

use alloc::format;
use alloc::string::String;
use core::fmt::Display;
use core::ops::Range;

use crate::width::width;

/// How many characters of a long line are shown before the place, and from it on.
const BEFORE: usize = 60;
const AFTER: usize = 60;

/// Shows a program's own error as [`Error::render`](crate::Error::render) shows a syntax error.
///
/// `span` is in bytes, as `$loc` gives it. Lines and columns count from 1, and columns count characters.
///
/// ```
/// let shown = dahu_runtime::render("sum.txt", "1 + two", 4..7, "`two` is not set");
/// assert_eq!(shown, "sum.txt:1:5: error: `two` is not set\n  1 | 1 + two\n    |     ^^^");
/// ```
#[must_use]
pub fn render(file_name: &str, text: &str, span: Range<usize>, message: impl Display) -> String {
    excerpt(file_name, text, span, &format!("error: {message}"), '^')
}

pub(crate) fn excerpt(file_name: &str, text: &str, span: Range<usize>, heading: &str, mark: char) -> String {
    let mut start = span.start.min(text.len());
    // A place inside a character or inside a CRLF belongs to the whole of it.
    while !text.is_char_boundary(start) || text[..start].ends_with('\r') && text[start..].starts_with('\n') {
        start -= 1;
    }
    let (above, below) = text.split_at(start);
    let above = above.strip_prefix('\u{FEFF}').unwrap_or(above);
    let line = 1 + line_ends(above.as_bytes());
    let before = above.rsplit(['\n', '\r']).next().unwrap_or(above);
    let column = before.chars().count() + 1;

    let mut shown = String::new();
    let mut indent = 0;
    let hidden = before.char_indices().rev().nth(BEFORE).map_or(0, |(at, c)| at + c.len_utf8());
    for c in "…".chars().filter(|_| hidden > 0).chain(before[hidden..].chars()) {
        indent += show(c, &mut shown);
    }
    let mut marks = 0;
    for (count, (at, c)) in below.char_indices().take_while(|&(_, c)| c != '\n' && c != '\r').enumerate() {
        if count == AFTER {
            shown.push('…');
            break;
        }
        let columns = show(c, &mut shown);
        marks += if start + at < span.end { columns } else { 0 };
    }

    let gutter = format!("{line:>3}");
    let (blank, indent) = (" ".repeat(gutter.len()), " ".repeat(indent));
    let marks: String = core::iter::repeat_n(mark, marks.max(1)).collect();
    format!("{file_name}:{line}:{column}: {heading}\n{gutter} | {shown}\n{blank} | {indent}{marks}")
}

/// LF, CRLF and CR each end a line.
fn line_ends(text: &[u8]) -> usize {
    let count = |end| text.iter().filter(|&&byte| byte == end).count();
    match count(b'\r') {
        0 => count(b'\n'),
        returns => returns + count(b'\n') - text.windows(2).filter(|pair| pair == b"\r\n").count(),
    }
}

/// Appends a character in a form that cannot disturb a terminal, and gives the columns that it takes.
fn show(c: char, line: &mut String) -> usize {
    const TAB: &str = "    ";
    if c == '\t' {
        line.push_str(TAB);
        return TAB.len();
    }
    let reorders_text = matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let c = if c.is_control() || reorders_text { char::REPLACEMENT_CHARACTER } else { c };
    line.push(c);
    width(c)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(text: &str, span: Range<usize>) -> String {
        render("f", text, span, "m")
    }

    #[test]
    fn every_line_end_gives_the_same_place() {
        for end in ["\n", "\r\n", "\r"] {
            let text = ["a", "", "b cd", "e"].join(end);
            let at = text.find('c').unwrap();
            assert_eq!(shown(&text, at..at + 2), "f:3:3: error: m\n  3 | b cd\n    |   ^^");
        }
        assert_eq!(shown("ab\r\nc", 3..4), "f:1:3: error: m\n  1 | ab\n    |   ^");
    }

    #[test]
    fn the_caret_stands_under_tabs_wide_characters_and_accents() {
        assert_eq!(shown("\tx", 1..2), "f:1:2: error: m\n  1 |     x\n    |     ^");
        assert_eq!(shown("日本 語", 7..10), "f:1:4: error: m\n  1 | 日本 語\n    |      ^^");
        assert_eq!(shown("e\u{301}🦀x", 7..8), "f:1:4: error: m\n  1 | e\u{301}🦀x\n    |    ^");
        assert_eq!(shown("\u{FEFF}ab", 4..5), "f:1:2: error: m\n  1 | ab\n    |  ^");
    }

    #[test]
    fn a_long_line_is_cut_around_the_place() {
        let text = "a".repeat(5000) + "X" + &"b".repeat(5000);
        let (a, b, indent) = ("a".repeat(BEFORE), "b".repeat(AFTER - 1), " ".repeat(BEFORE + 1));
        assert_eq!(shown(&text, 5000..5001), format!("f:1:5001: error: m\n  1 | …{a}X{b}…\n    | {indent}^"));
    }

    #[test]
    fn any_span_has_a_place() {
        assert_eq!(shown("", 0..0), "f:1:1: error: m\n  1 | \n    | ^");
        assert_eq!(shown("ab", 9..12), "f:1:3: error: m\n  1 | ab\n    |   ^");
        assert_eq!(shown("é", 1..2), "f:1:1: error: m\n  1 | é\n    | ^");
        assert_eq!(shown("ab\ncd", 1..5), "f:1:2: error: m\n  1 | ab\n    |  ^");
        assert_eq!(shown("\x1b[", 1..2), "f:1:2: error: m\n  1 | \u{FFFD}[\n    |  ^");
    }
}
