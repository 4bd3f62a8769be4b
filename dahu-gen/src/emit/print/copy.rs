//! The user's code as lines, each of which ends in its place in the grammar. Only the space between tokens changes.

use std::fmt::{self, Display};

use super::splice::Line;
use super::{INDENT, printable};
use crate::rust::leaves_of;

/// rustc trims a long line around its caret, and would hide the comment. Code is broken at the first space or comma
/// past this column.
const BREAK_COLUMN: usize = 72;

#[derive(Clone, Copy)]
pub(in crate::emit) struct Place<'a> {
    pub file: &'a str,
    pub line: usize,
}

impl Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", printable(self.file), self.line)
    }
}

/// `start` is the place of the first byte of `code`.
pub(super) fn lines(code: &str, start: Option<&Place>) -> Vec<Line> {
    let trimmed = code.trim();
    if trimmed.is_empty() {
        return Vec::new();
    }
    let skipped = code[..code.len() - code.trim_start().len()].matches('\n').count();
    let place = start.map(|start| Place { line: start.line + skipped, ..*start });
    let mut copy = Copier { place, margin: 0, lines: Vec::new(), line: String::new(), ends_in_doc: false };
    if trimmed.len() <= BREAK_COLUMN && !trimmed.contains(['\n', '/']) {
        copy.line = trimmed.into();
    } else {
        copy.margin = margin(code);
        let mut copied = 0;
        for leaf in leaves_of(trimmed) {
            copy.gap(&trimmed[copied..leaf.start]);
            copy.token(&trimmed[leaf.clone()]);
            copied = leaf.end;
        }
        copy.gap(&trimmed[copied..]);
    }
    copy.end_line();
    copy.lines
}

struct Copier<'a> {
    /// That of `line`.
    place: Option<Place<'a>>,
    margin: usize,
    lines: Vec<Line>,
    line: String,
    /// A comment after a doc comment would become part of the documentation.
    ends_in_doc: bool,
}

impl Copier<'_> {
    /// A literal may hold newlines, and stays as it is.
    fn token(&mut self, text: &str) {
        self.line.push_str(text);
        self.ends_in_doc = text.starts_with("//");
        self.advance(text.matches('\n').count());
    }

    /// White space and comments between two tokens.
    fn gap(&mut self, text: &str) {
        let mut parts = text.split('\n');
        let first = parts.next().unwrap_or_default();
        let column = self.line.len() - self.line.rfind('\n').map_or(0, |at| at + 1);
        let can_break = text.bytes().all(|byte| byte == b' ') && (!text.is_empty() || self.line.ends_with(','));
        if column > BREAK_COLUMN && can_break && self.place.is_some() {
            self.end_line();
            return self.line.push_str(INDENT);
        }
        self.line.push_str(first);
        for part in parts {
            self.end_line();
            self.advance(1);
            let indentation = part.bytes().take(self.margin).take_while(|byte| matches!(byte, b' ' | b'\t')).count();
            self.line.push_str(&part[indentation..]);
        }
    }

    fn advance(&mut self, lines: usize) {
        self.place.iter_mut().for_each(|place| place.line += lines);
    }

    fn end_line(&mut self) {
        let line = std::mem::take(&mut self.line);
        let (code, ends_in_doc) = (line.trim_end(), std::mem::take(&mut self.ends_in_doc));
        match self.place {
            _ if code.is_empty() && self.lines.last().is_some_and(String::is_empty) => {}
            Some(place) if !code.is_empty() && !ends_in_doc => self.lines.push(format!("{code} // {place}")),
            _ => self.lines.push(code.into()),
        }
    }
}

/// The indentation that all lines of `code` after its first have in common.
fn margin(code: &str) -> usize {
    let lines = code.lines().skip(1).filter(|line| !line.trim().is_empty());
    lines.map(|line| line.bytes().take_while(|byte| matches!(byte, b' ' | b'\t')).count()).min().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn copied(code: &str) -> String {
        lines(code, Some(&Place { file: "g.mly", line: 2 })).iter().flat_map(|line| [line, "\n"]).collect()
    }

    #[test]
    fn each_line_names_its_own_place() {
        assert_eq!(copied(" a + b "), "a + b // g.mly:2\n");
        let expected = "if a { // g.mly:3\n  b // why // g.mly:4\n\n} // g.mly:6\n";
        assert_eq!(copied("\n    if a {\n      b // why\n\n    }\n"), expected);
    }

    #[test]
    fn literals_and_doc_comments_are_left_alone() {
        assert_eq!(copied("f(\"a\n  b\",\n  r#\"\n\"#)"), "f(\"a\n  b\", // g.mly:3\n  r#\"\n\"#) // g.mly:5\n");
        assert_eq!(copied("/// Doc.\nstruct A;"), "/// Doc.\nstruct A; // g.mly:3\n");
        assert_eq!(copied("/** A\n * b. */\nstruct A;"), "/** A\n * b. */ // g.mly:3\nstruct A; // g.mly:4\n");
    }

    #[test]
    fn a_long_line_is_broken_between_tokens() {
        let code = format!("f({})", ["argument"; 40].join(","));
        let copy = copied(&code);
        assert!(copy.lines().all(|line| line.len() < 100 && line.ends_with(" // g.mly:2")), "{copy}");
        assert_eq!(copy.replace(" // g.mly:2\n", "").replace(' ', ""), code);
    }
}
