//! A message with its line and a caret.

use alloc::format;
use alloc::string::String;
use core::fmt::Display;
use core::ops::Range;

use crate::lines::{LineColumn, LineIndex, locate_once, settle};
use crate::width::width;

/// How many characters of a long line are shown before the place, and from it on.
const BEFORE: usize = 60;
const AFTER: usize = 60;

/// Shows a program's own error as [`Error::render`](crate::Error::render) shows a syntax error.
///
/// `span` is in bytes, as `$loc` gives it. Lines and columns count from 1, and columns count characters.
/// Each call reads the text up to the span, so for many errors use [`LineIndex::render`].
///
/// ```
/// let shown = dahu_runtime::render("sum.txt", "1 + two", 4..7, "`two` is not set");
/// assert_eq!(shown, "sum.txt:1:5: error: `two` is not set\n  1 | 1 + two\n    |     ^^^");
/// ```
#[must_use]
pub fn render(file_name: &str, text: &str, span: Range<usize>, message: impl Display) -> String {
    Page::plain(file_name, text).error(span, message)
}

impl LineIndex<'_> {
    /// What [`render`] gives, in a time that does not grow with the text before the span.
    #[must_use]
    pub fn render(&self, file_name: &str, span: Range<usize>, message: impl Display) -> String {
        Page::indexed(file_name, self).error(span, message)
    }
}

/// A text to show places of.
pub(crate) struct Page<'a> {
    file_name: &'a str,
    text: &'a str,
    index: Option<&'a LineIndex<'a>>,
}

impl<'a> Page<'a> {
    pub fn plain(file_name: &'a str, text: &'a str) -> Self {
        Self { file_name, text, index: None }
    }

    pub fn indexed(file_name: &'a str, index: &'a LineIndex<'a>) -> Self {
        Self { file_name, text: index.text(), index: Some(index) }
    }

    pub fn error(&self, span: Range<usize>, message: impl Display) -> String {
        excerpt(self, span, &format!("error: {message}"), '^')
    }

    pub fn note(&self, span: Range<usize>, label: &str) -> String {
        excerpt(self, span, &format!("note: {label}"), '-')
    }
}

/// Beyond finding the place, it reads only the characters that it shows.
fn excerpt(&Page { file_name, text, index }: &Page, span: Range<usize>, heading: &str, mark: char) -> String {
    let start = settle(text, span.start);
    let LineColumn { line, column } = index.map_or_else(|| locate_once(text, start), |index| index.locate(start));
    let (above, below) = text.split_at(start);
    let before = above.char_indices().rev().take(BEFORE.min(column - 1)).last().map_or("", |(at, _)| &above[at..]);

    let mut shown = String::new();
    let mut indent = 0;
    for c in "…".chars().filter(|_| column - 1 > BEFORE).chain(before.chars()) {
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
        let shown = render("f", text, span.clone(), "m");
        assert_eq!(LineIndex::new(text).render("f", span, "m"), shown);
        shown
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
