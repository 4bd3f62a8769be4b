//! What is scanned differently inside `%lexer { … }`: a brace may open a mode, and strings are Rust's, raw ones too.

use super::{LexemeKind, Scanner, is_blank};
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::host;

/// The lexer section that the scanner is in.
pub(super) struct OpenSection {
    /// The index of its `%lexer` among the lexemes.
    keyword: usize,
    /// Its own brace, and then those of the modes that are open.
    braces: Vec<Span>,
    /// How many things had been left unclosed before it.
    unclosed_before: usize,
}

impl Scanner<'_> {
    /// Takes the keyword.
    pub(super) fn enter_section(&mut self) -> LexemeKind {
        let (keyword, unclosed_before) = (self.lexemes.len(), self.unclosed);
        self.section = Some(OpenSection { keyword, braces: Vec::new(), unclosed_before });
        self.take("%lexer".len(), LexemeKind::Lexer)
    }

    /// Leaves the section where no more of it comes: after its last brace, or early, at a directive.
    pub(super) fn leave_finished_section(&mut self) {
        let Some(section) = &self.section else { return };
        let last = self.lexemes.len() - 1;
        let goes_on = match section.braces.is_empty() {
            true => last == section.keyword && self.rest().starts_with('{'),
            false => !(self.rest().is_empty() || self.rest().starts_with('%') || self.faults.is_full()),
        };
        if goes_on {
            return;
        }
        // Whatever else was left unclosed has probably taken the brace.
        if let Some(&open) = section.braces.last().filter(|_| self.unclosed == section.unclosed_before) {
            let what = if section.braces.len() > 1 { "mode" } else { "`%lexer` section" };
            self.faults.push(Diagnostic::error(open, format!("this {what} is never closed")).help("end it with `}`"));
        }
        self.lexemes[section.keyword].to_partner = (last - section.keyword) as u32;
        self.section = None;
    }

    /// Takes the lexeme that starts with `first`, where the section has a rule of its own for it.
    pub(super) fn section_lexeme(&mut self, first: char) -> Option<LexemeKind> {
        let (rest, here) = (self.rest(), self.here(first.len_utf8()));
        let opens_mode = first == '{' && self.follows_mode_head();
        let braces = &mut self.section.as_mut()?.braces;
        match first {
            '{' if braces.is_empty() || opens_mode => braces.push(here),
            '}' => _ = braces.pop(),
            '<' => {}
            '"' => return Some(self.string(host::quoted_len(rest, None), LexemeKind::Alias)),
            'r' if host::opens_raw_string(&rest[1..]) => return Some(self.raw_string()),
            _ => return None,
        }
        Some(self.take(1, LexemeKind::Punctuation(first)))
    }

    /// Whether the last lexemes are `mode a, b includes c`. Any other brace opens an action.
    fn follows_mode_head(&self) -> bool {
        let in_head = |kind| matches!(kind, LexemeKind::Word | LexemeKind::Punctuation(','));
        let head = self.lexemes.rsplit(|lexeme| !in_head(lexeme.kind)).next().unwrap_or_default();
        head.windows(2).any(|pair| self.source.slice(pair[0].span) == "mode" && pair[1].kind == LexemeKind::Word)
    }

    pub(super) fn string(&mut self, len: Option<usize>, kind: LexemeKind) -> LexemeKind {
        if let Some(len) = len {
            return self.take(len, kind);
        }
        self.faults.push(Diagnostic::error(self.here(1), "this string is never closed"));
        self.skip_unclosed(self.rest().find("\n%").unwrap_or(self.rest().len()))
    }

    fn raw_string(&mut self) -> LexemeKind {
        let rest = self.rest();
        let len = host::raw_string_len(&rest[1..]).map(|len| 1 + len);
        let Some(len) = len.filter(|&len| rest.starts_with("r\"") && !may_follow_pattern(&rest[len..])) else {
            return self.string(len, LexemeKind::RawString);
        };
        let error = Diagnostic::error(self.here(len).part(len - 1..len), "this quote ends the pattern");
        self.faults.push(error.help("a pattern that holds a quote is written `r#\"…\"#`"));
        // The other quotes of the line are not to be trusted, so the rule is taken to end at its last `;`.
        let line = rest[len..].lines().next().unwrap_or_default();
        self.take(len + line.rfind(';').unwrap_or(line.len()), LexemeKind::Wrong)
    }
}

/// Whether `text` starts with something that may touch the closing quote of a pattern.
fn may_follow_pattern(text: &str) -> bool {
    let is_case_flag = text.strip_prefix('i').is_some_and(|after| !after.starts_with(char::is_alphanumeric));
    text.is_empty()
        || is_case_flag
        || text.starts_with(is_blank)
        || ["=", ";", "|", "}", "//", "/*", "(*"].iter().any(|mark| text.starts_with(mark))
}
