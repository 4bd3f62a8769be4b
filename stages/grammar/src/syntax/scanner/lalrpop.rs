//! What is scanned differently in a `.lalrpop` file: braces and angle brackets are marks, and code follows `=>`.

use super::{LexemeKind, Scanner};
use crate::diagnostic::Diagnostic;
use crate::syntax::host::{self, Unclosed};

impl Scanner<'_> {
    /// Takes the lexeme that starts with `first`, where the dialect has a rule of its own for it.
    pub(super) fn lalrpop_lexeme(&mut self, first: char) -> Option<LexemeKind> {
        let rest = self.rest();
        match first {
            '"' => return Some(self.string(host::quoted_len(rest, None), LexemeKind::Alias)),
            'r' if host::opens_raw_string(&rest[1..]) => {
                return Some(self.string(host::raw_string_len(&rest[1..]).map(|len| 1 + len), LexemeKind::RawString));
            }
            '`' => return Some(self.escaped_name()),
            '\'' => return Some(self.take(host::rust_atom_len(rest)?, LexemeKind::Character)),
            '=' if rest.starts_with("=>") && self.open_tables == 0 => return Some(self.action()),
            '#' if rest.starts_with("#![") => return Some(self.item(self.at + "#![".len(), "attribute", ']')),
            'u' if host::rust_words(rest).next() == Some("use") => return Some(self.item(self.at, "`use`", ';')),
            '{' if self.open_tables > 0 || self.follows_table_head() => self.open_tables += 1,
            '}' => self.open_tables = self.open_tables.saturating_sub(1),
            '{' | '<' | '%' => {}
            _ => return None,
        }
        Some(self.take(1, LexemeKind::Punctuation(first)))
    }

    /// Whether a brace here opens a table of tokens, in which no code follows `=>`.
    fn follows_table_head(&self) -> bool {
        self.lexemes.last().is_some_and(|last| matches!(self.source.slice(last.span), "match" | "else" | "extern"))
    }

    /// Any text between backticks is a name.
    fn escaped_name(&mut self) -> LexemeKind {
        if let Some(len) = self.rest()[1..self.line_len()].find('`').filter(|&len| len > 0) {
            return self.take(len + 2, LexemeKind::Word);
        }
        let error = Diagnostic::error(self.here(1), "this backtick opens no name");
        self.faults.push(error.help("write the name, and a backtick after it"));
        self.take(self.line_len(), LexemeKind::Wrong)
    }

    /// `=>` with its code.
    fn action(&mut self) -> LexemeKind {
        match host::expression_end(self.text, self.at + "=>".len()) {
            Ok(end) => self.take(self.text[self.at..end].trim_end().len(), LexemeKind::Block),
            Err(cause) => self.endless(cause, "action", "close its brackets, and end it with `,` or `;`"),
        }
    }

    /// A piece of Rust that goes on from `from` up to `close`.
    fn item(&mut self, from: usize, what: &str, close: char) -> LexemeKind {
        let is_closed = |end: usize| self.text[end..].starts_with(close);
        let end = host::expression_end(self.text, from);
        match end.and_then(|end| is_closed(end).then_some(end + 1).ok_or(Unclosed::Delimiter)) {
            Ok(end) => self.take(end - self.at, LexemeKind::Prologue),
            Err(cause) => self.endless(cause, what, &format!("close its brackets, and end it with `{close}`")),
        }
    }

    fn endless(&mut self, cause: Unclosed, what: &str, remedy: &str) -> LexemeKind {
        let error = Diagnostic::error(self.here(2), format!("this {what} never ends"));
        self.faults.push(match cause {
            Unclosed::Delimiter => error.help(remedy),
            Unclosed::Inner(at) => error
                .related(self.source.span(at..at + 1), "this string or comment takes the rest of the file")
                .help("close the string or comment, or one before it"),
        });
        self.take(self.rest().len(), LexemeKind::Wrong)
    }
}
