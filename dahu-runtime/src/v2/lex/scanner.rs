//! The place of a lexer in its text, its modes, and its errors.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::dfa::Dfa;
use super::keywords::Keywords;
use super::longest::{FailedScans, UNMATCHED, longest_match};
use crate::{Error, ErrorKind};

/// In place of a rule: the text is at its end.
pub const END_OF_TEXT: u16 = u16::MAX;

pub struct Scanner<'t> {
    pub text: &'t str,
    /// The text for the DFA as code. It is empty while failed scans are followed, so that the code gives up at once.
    pub bytes: &'t [u8],
    pub at: usize,
    pub mode: usize,
    open: Vec<Open>,
    /// Where the text that `more` has kept starts.
    kept: Option<usize>,
    failed: FailedScans,
}

/// A `push` that no `pop` has met yet.
struct Open {
    outer: usize,
    span: Range<usize>,
}

impl<'t> Scanner<'t> {
    #[inline]
    pub fn new(text: &'t str) -> Self {
        Self { text, bytes: text.as_bytes(), at: 0, mode: 0, open: Vec::new(), kept: None, failed: FailedScans::NONE }
    }

    /// The rule of the longest match at `at`, or [`END_OF_TEXT`] or [`UNMATCHED`]; and where its token ends.
    ///
    /// What is out of line gets copies, so that the scanner itself can stay in registers.
    #[inline(always)]
    pub fn longest_match(&mut self, dfa: &Dfa, keywords: Option<&Keywords>) -> (u16, usize) {
        if self.at >= self.text.len() {
            return (END_OF_TEXT, self.at);
        }
        let mut failed = self.failed;
        let found = longest_match(dfa, keywords, self.mode, self.text, self.at, &mut failed);
        self.bytes = if failed.is_empty() { self.text.as_bytes() } else { &[] };
        self.failed = failed;
        found
    }

    /// Where the token starts whose last match, of `rule`, starts at `start`.
    #[inline]
    pub fn token_start(&mut self, rule: u16, start: usize) -> usize {
        if rule >= UNMATCHED { start } else { self.kept.take().unwrap_or(start) }
    }

    /// Keeps the text from `start` for the next match.
    #[inline]
    pub fn more(&mut self, start: usize) {
        self.kept = Some(start);
    }

    /// Enters `mode` for the match from `start`.
    #[inline]
    pub fn push(&mut self, mode: usize, start: usize) {
        self.open.push(Open { outer: self.mode, span: start..self.at });
        self.mode = mode;
    }

    /// Returns to the mode before the last `push`, for the match from `start`.
    #[inline]
    pub fn pop<K, E>(&mut self, start: usize) -> Result<(), Error<K, E>> {
        let Some(open) = self.open.pop() else { return Err(nothing_to_pop(self.text, start..self.at)) };
        self.mode = open.outer;
        Ok(())
    }

    /// Ends the input here: the rest of the text is not read, and nothing is left open.
    #[inline]
    pub fn stop(&mut self) {
        (self.at, self.kept) = (self.text.len(), None);
        self.open.clear();
    }

    /// The error for [`UNMATCHED`].
    #[inline]
    pub fn unexpected<K, E>(&self, start: usize) -> Error<K, E> {
        unexpected(self.text, start..self.at)
    }

    /// The error for a rule whose action would choose its token, where actions are not run.
    #[inline]
    pub fn invalid<K, E>(&self, start: usize) -> Error<K, E> {
        lexer_error(start..self.at, "invalid token".into())
    }

    /// What [`END_OF_TEXT`] leaves unfinished, once.
    #[inline]
    pub fn left_open<K, E>(&mut self) -> Option<Error<K, E>> {
        let innermost = self.open.pop();
        self.open.clear();
        match (innermost, self.kept.take()) {
            (Some(Open { span, .. }), _) => Some(unclosed(self.text, span)),
            (None, Some(start)) => Some(lexer_error(start..self.at, "the input ends inside this token".into())),
            (None, None) => None,
        }
    }

    /// [`left_open`](Self::left_open), for the parsers that pass the names of their modes.
    #[inline]
    pub fn unfinished<K, E>(&mut self, _modes: &[&str]) -> Option<Error<K, E>> {
        self.left_open()
    }
}

#[cold]
fn lexer_error<K, E>(span: Range<usize>, message: String) -> Error<K, E> {
    Error::message(ErrorKind::Lexer, span, message)
}

/// Whoever wrote the text knows nothing of modes, so this and the next message speak of the text alone.
#[cold]
fn unclosed<K, E>(text: &str, span: Range<usize>) -> Error<K, E> {
    quoting(text, span, "unclosed", "what opens here is never closed")
}

#[cold]
fn nothing_to_pop<K, E>(text: &str, span: Range<usize>) -> Error<K, E> {
    quoting(text, span, "unexpected", "nothing is open that this could close")
}

#[cold]
fn unexpected<K, E>(text: &str, span: Range<usize>) -> Error<K, E> {
    quoting(text, span, "unexpected character", "unexpected text")
}

/// `words` and then the text of the span, or `otherwise` where that is not fit to quote.
fn quoting<K, E>(text: &str, span: Range<usize>, words: &str, otherwise: &str) -> Error<K, E> {
    let message = quoted(&text[span.clone()]).map_or_else(|| otherwise.into(), |quote| format!("{words} {quote}"));
    lexer_error(span, message)
}

/// A character that may be invisible, or look like another, comes with its code point.
fn quoted(text: &str) -> Option<String> {
    const LONGEST_QUOTE: usize = 20;
    let mut characters = text.chars();
    Some(match (characters.next(), characters.next()) {
        (Some('\n'), None) => "`\\n`".into(),
        (Some('\r'), None) => "`\\r`".into(),
        (Some('\t'), None) => "`\\t`".into(),
        (Some(c), None) if c.is_control() => format!("U+{:04X}", u32::from(c)),
        (Some(c), None) if !c.is_ascii() => format!("`{c}` (U+{:04X})", u32::from(c)),
        _ if text.len() > LONGEST_QUOTE || text.contains(char::is_control) => return None,
        _ => format!("`{text}`"),
    })
}
