//! Indented lines of Rust, and the user's code copied with its place in the grammar.
//!
//! Rust has no `#line`. Each line of the user's code ends in a comment such as `// calc.mly:12` instead, which rustc
//! prints with any message about that line.

use std::fmt::{Display, Write};

use crate::diagnostic::{Sources, Span};
use crate::syntax::rust::{Kind, lexemes};

/// rustc trims a long line around its caret, and would hide the comment. Code is broken at the first space or comma
/// past this column.
const BREAK_COLUMN: usize = 72;
/// Where a list of numbers or names wraps.
const LIST_WIDTH: usize = 116;
const INDENT: &str = "    ";

/// The lints that generated items are exempt from. Lints that find a mistake in an action, such as an unused
/// `Result`, stay on.
const ALLOW: &str = "#[allow(dead_code, unreachable_code, unreachable_patterns, unreachable_pub, unused_assignments, \
    unused_braces, unused_imports, unused_lifetimes, unused_mut, unused_parens, unused_qualifications, unused_variables, \
    elided_lifetimes_in_paths, missing_copy_implementations, missing_debug_implementations, missing_docs, \
    nonstandard_style, private_bounds, private_interfaces, single_use_lifetimes, type_alias_bounds, clippy::all, \
    clippy::nursery, clippy::pedantic, clippy::restriction)]";

/// Writes one formatted line.
macro_rules! line {
    ($out:expr, $($format:tt)*) => {{
        let text = format!($($format)*);
        $out.line(&text)
    }};
}
pub(super) use line;

pub(super) struct Writer<'a> {
    source: &'a Sources,
    file_name: String,
    text: String,
    depth: usize,
}

impl<'a> Writer<'a> {
    pub fn new(source: &'a Sources) -> Self {
        let file_name = source.grammar().file_name().replace(char::is_control, "?");
        Self { source, file_name, text: String::new(), depth: 0 }
    }

    pub fn file_name(&self) -> &str {
        &self.file_name
    }

    pub fn finish(self) -> String {
        self.text
    }

    fn start_line(&mut self) {
        for _ in 0..self.depth {
            self.text.push_str(INDENT);
        }
    }

    fn end_line(&mut self, grammar_line: Option<usize>) {
        if let Some(line) = grammar_line {
            write!(self.text, " // {}:{line}", self.file_name).expect("a string takes any text");
        }
        self.text.push('\n');
    }

    pub fn line(&mut self, text: &str) {
        self.line_at(text, None);
    }

    /// A line that holds a piece of the grammar, such as a type.
    pub fn line_at(&mut self, text: &str, span: Option<Span>) {
        self.start_line();
        self.text.push_str(text);
        self.end_line(span.map(|span| self.source.line(span)));
    }

    /// Lines that another writer has finished. They are not indented again, since a literal may span them.
    pub fn verbatim(&mut self, lines: &str) {
        self.text.push_str(lines);
    }

    /// An empty line, unless a block has just opened.
    pub fn blank(&mut self) {
        if !self.text.ends_with("{\n") {
            self.text.push('\n');
        }
    }

    /// Starts an item of the user's module, with the attributes that keep lints and rustfmt off it.
    pub fn item(&mut self) {
        self.documented_item(&[]);
    }

    pub fn documented_item(&mut self, doc: &[&str]) {
        self.blank();
        self.doc(doc);
        self.line("#[rustfmt::skip]");
        self.line(ALLOW);
    }

    pub fn doc(&mut self, lines: &[&str]) {
        lines.iter().for_each(|line| self.line(format!("/// {line}").trim_end()));
    }

    pub fn indented(&mut self, levels: usize, inside: impl FnOnce(&mut Self)) {
        self.depth += levels;
        inside(self);
        self.depth -= levels;
    }

    pub fn block(&mut self, open: &str, close: &str, inside: impl FnOnce(&mut Self)) {
        self.line(open);
        self.indented(1, inside);
        self.line(close);
    }

    /// The elements of an array, with their commas, on as few lines as they fit.
    pub fn list<T: Display>(&mut self, elements: impl IntoIterator<Item = T>) {
        let mut line_start = None;
        for element in elements {
            let start = *line_start.get_or_insert(self.text.len());
            if start == self.text.len() {
                self.start_line()
            } else {
                self.text.push(' ')
            }
            write!(self.text, "{element},").expect("a string takes any text");
            if self.text.len() - start > LIST_WIDTH - 8 {
                self.text.push('\n');
                line_start = None;
            }
        }
        self.text.extend(line_start.map(|_| '\n'));
    }

    /// Copies Rust code that starts at `span`, on lines of its own. Only the space between its tokens changes.
    pub fn code(&mut self, code: &str, span: Option<Span>) {
        let trimmed = code.trim();
        let skipped = code[..code.len() - code.trim_start().len()].matches('\n').count();
        let mut line = span.map(|span| self.source.line(span) + skipped);
        let margin = margin(code);
        if trimmed.is_empty() {
            return;
        }
        self.start_line();
        // A comment after a doc comment would become part of the documentation.
        let (mut column, mut in_doc, mut after_comma) = (0, false, false);
        for lexeme in lexemes(trimmed, 0) {
            let newlines = lexeme.text.matches('\n').count();
            let is_space = lexeme.kind == Kind::Space;
            if is_space && newlines > 0 {
                self.end_line(line.filter(|_| !in_doc));
                self.text.extend((newlines > 1).then_some('\n'));
                self.start_line();
                let indentation = lexeme.text.rsplit('\n').next().unwrap_or_default();
                self.text.extend(indentation.chars().skip(margin).map(|c| if c == '\t' { c } else { ' ' }));
                column = indentation.len().saturating_sub(margin);
            } else {
                if column > BREAK_COLUMN && line.is_some() && (is_space || after_comma) {
                    self.end_line(line);
                    self.indented(1, Self::start_line);
                    column = 0;
                }
                // A no-break space is white space to a person, and not to rustc.
                let text = if is_space && !lexeme.text.is_ascii() { " " } else { lexeme.text };
                self.text.push_str(if is_space && column == 0 { "" } else { text });
                column += text.len();
            }
            in_doc = lexeme.kind == Kind::Comment && (lexeme.text.starts_with("///") || lexeme.text.starts_with("//!"));
            after_comma = lexeme.text == ",";
            line = line.map(|line| line + newlines);
        }
        self.end_line(line.filter(|_| !in_doc));
    }
}

/// The indentation that all lines of `code` after its first have in common.
fn margin(code: &str) -> usize {
    let lines = code.lines().skip(1).filter(|line| !line.trim().is_empty());
    lines.map(|line| line.chars().take_while(|c| c.is_whitespace()).count()).min().unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn copied(code: &str) -> String {
        let source = Sources::of("dir/g.mly", format!("\n{code}"));
        let mut out = Writer::new(&source);
        out.code(code, Some(source.grammar().span(1..1 + code.len())));
        out.finish()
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
    }

    #[test]
    fn a_long_line_is_broken_between_tokens() {
        let code = format!("f({})", ["argument"; 40].join(","));
        let copy = copied(&code);
        assert!(copy.lines().all(|line| line.len() < 100 && line.ends_with(" // g.mly:2")), "{copy}");
        assert_eq!(copy.replace(" // g.mly:2\n", "").replace(' ', ""), code);
    }
}
