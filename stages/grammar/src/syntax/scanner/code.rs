//! Pieces of code as lexemes, and where to go on after one that is never closed.

use super::{Lexeme, LexemeKind, Scanner};
use crate::diagnostic::Diagnostic;
use crate::syntax::Host;
use crate::syntax::host::{self, Unclosed};

/// Each unclosed piece of code is searched to the end of the file, so the scanner gives up after a few.
const MAX_UNCLOSED: usize = 5;

/// The offset after the prologue, type or block that opens at `open`.
pub(in crate::syntax) fn code_end(kind: LexemeKind, host: Host, text: &str, open: usize) -> Result<usize, Unclosed> {
    match kind {
        LexemeKind::Prologue => host::prologue_end(host, text, open),
        LexemeKind::Type => host::type_end(host, text, open),
        _ => host::block_end(host, text, open),
    }
}

impl Scanner<'_> {
    /// Takes the prologue, type or block that opens here.
    pub(super) fn code(&mut self, kind: LexemeKind) -> LexemeKind {
        // No other generator has a lexer section, so its actions are always Rust.
        let host = if self.section.is_some() { Host::Rust } else { self.ast.host };
        match code_end(kind, host, self.text, self.at) {
            Ok(end) => self.take(end - self.at, kind),
            Err(cause) => {
                self.faults.push(self.unclosed_code(kind, cause));
                self.skip_unclosed(self.likely_code_len(kind))
            }
        }
    }

    /// Whether a `where` comes next that goes on from `%generics <…>`, and is not the name of a rule.
    pub(super) fn sees_clause(&self) -> bool {
        let [.., directive, Lexeme { kind: LexemeKind::Type, .. }] = self.lexemes[..] else { return false };
        let Some(after) = self.rest().strip_prefix("where") else { return false };
        let is_longer_word = after.starts_with(|c: char| c.is_alphanumeric() || c == '_');
        let is_rule = after.trim_start().starts_with(':') && !after.trim_start().starts_with("::");
        self.source.slice(directive.span) == "%generics" && !is_longer_word && !is_rule
    }

    fn unclosed_code(&self, kind: LexemeKind, cause: Unclosed) -> Diagnostic {
        let (what, open, close) = match kind {
            LexemeKind::Prologue => ("prologue", "%{", "%}"),
            LexemeKind::Type => ("type", "<", ">"),
            _ if self.ast.separator.is_some() || self.section.is_some() => ("action", "{", "}"),
            _ => ("block", "{", "}"),
        };
        let error = Diagnostic::error(self.here(open.len()), format!("this {what} is never closed"));
        match cause {
            Unclosed::Delimiter => {
                error.label(format!("no `{close}` matches this")).help(format!("add `{close}` at its end"))
            }
            Unclosed::Inner(at) => error
                .related(self.source.span(at..at + 1), "this string or comment takes the rest of the file")
                .help("close the string or comment, or one before it"),
        }
    }

    /// Up to the next line that looks like grammar again.
    fn likely_code_len(&self, kind: LexemeKind) -> usize {
        let is_among_rules = kind != LexemeKind::Prologue && self.section.is_none();
        let is_grammar = |line: &str| {
            let starts_rule = line.starts_with(char::is_alphabetic) && line.contains(':');
            let starts_alternative = line.trim_start().starts_with('|');
            line.starts_with('%') || (is_among_rules && (starts_rule || starts_alternative))
        };
        let mut lines = self.rest().split_inclusive('\n');
        let first = lines.next().map_or(0, str::len);
        first + lines.take_while(|line| !is_grammar(line)).map(str::len).sum::<usize>()
    }

    /// Takes `len` bytes for something that is never closed, and has been reported.
    pub(super) fn skip_unclosed(&mut self, len: usize) -> LexemeKind {
        self.unclosed += 1;
        self.take(if self.unclosed < MAX_UNCLOSED { len } else { self.rest().len() }, LexemeKind::Wrong)
    }
}
