//! The place of a lexer in its text, its modes, and the longest match by table.
//!
//! Longest match is quadratic as it stands: in `/* /* /* …`, each opener scans to the end, fails, and backs up. Reps
//! (1998) makes it linear by remembering each state and position from which a scan has failed. Those pairs lie along
//! runs of the DFA, so here each failed scan is kept as one state that moves along with the lexer. A later scan that
//! meets it has nothing more to find.

use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

use super::dfa::{DEAD, Dfa, EDGE};
use super::keywords::Keywords;
use crate::Error;
use crate::v1::lexer_error;

/// In place of a rule: the text is at its end.
pub const END_OF_TEXT: u16 = u16::MAX;
/// In place of a rule: none matches, and the lexer has moved past one character.
pub const UNMATCHED: u16 = u16::MAX - 1;

/// A scan that backs up by no more bytes than this is not worth remembering.
const SHORT_BACKUP: usize = 32;
/// The failed scans that are followed at once: a few for each kind of unclosed token.
const MAX_FAILED_SCANS: usize = 16;

#[derive(Clone)]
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
#[derive(Clone)]
struct Open {
    outer: usize,
    inner: usize,
    span: Range<usize>,
}

impl<'t> Scanner<'t> {
    #[inline]
    pub fn new(text: &'t str) -> Self {
        Self { text, bytes: text.as_bytes(), at: 0, mode: 0, open: Vec::new(), kept: None, failed: FailedScans::NONE }
    }

    /// The rule of the longest match at `at`, or [`END_OF_TEXT`] or [`UNMATCHED`]; and where its token ends.
    #[inline(never)]
    pub fn longest_match(&mut self, dfa: &Dfa, keywords: Option<&Keywords>) -> (u16, usize) {
        let (text, start) = (self.text, self.at);
        let Some(first) = text[start..].chars().next() else { return (END_OF_TEXT, start) };
        let first_state = dfa.start(self.mode, text, start);
        let (mut rule, match_end, reached) = self.scan(dfa, first_state);
        let end = if rule == UNMATCHED {
            start + first.len_utf8()
        } else {
            rule = keywords.map_or(rule, |keywords| keywords.find(text.as_bytes(), start, match_end, rule));
            dfa.token_end(rule, text, start..match_end)
        };
        let has_failed = end >= match_end && reached > end + SHORT_BACKUP;
        if has_failed || self.failed.len > 0 {
            self.failed.pass(dfa, &text[start..end], has_failed.then_some(first_state));
            self.bytes = if self.failed.len > 0 { &[] } else { text.as_bytes() };
        }
        (rule, end)
    }

    /// The last rule accepted, where it was, and how far the scan went.
    fn scan(&self, dfa: &Dfa, mut state: u16) -> (u16, usize, usize) {
        let (mut rule, mut end, mut at) = (UNMATCHED, self.at, self.at);
        let (mut classes, mut failed) = (dfa.classes(), self.failed);
        for c in self.text[at..].chars() {
            let class = classes.of(c);
            if let Some(accepted) = dfa.accepts(state, dfa.class_contexts[class].into()) {
                (rule, end) = (accepted, at);
            }
            state = dfa.next(state, class);
            if state == DEAD || failed.len > 0 && failed.step(dfa, class).contains(&state) {
                return (rule, end, at);
            }
            at += c.len_utf8();
        }
        dfa.accepts(state, EDGE).map_or((rule, end, at), |accepted| (accepted, at, at))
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
        self.open.push(Open { outer: self.mode, inner: mode, span: start..self.at });
        self.mode = mode;
    }

    /// Returns to the mode before the last `push`, for the match from `start`.
    #[inline]
    pub fn pop<K, E>(&mut self, start: usize) -> Result<(), Error<K, E>> {
        let Some(open) = self.open.pop() else { return Err(nothing_to_pop(self.text, start..self.at)) };
        self.mode = open.outer;
        Ok(())
    }

    /// The error for [`UNMATCHED`].
    #[inline]
    pub fn unexpected<K, E>(&self, start: usize) -> Error<K, E> {
        unexpected(self.text, start..self.at)
    }

    /// The error for a rule whose action would choose its token, where actions are not run.
    #[cold]
    pub fn invalid<K, E>(&self, start: usize) -> Error<K, E> {
        lexer_error(start..self.at, "invalid token".into(), None)
    }

    /// What [`END_OF_TEXT`] leaves unfinished, once. `modes` are their names.
    #[cold]
    pub fn unfinished<K, E>(&mut self, modes: &[&str]) -> Option<Error<K, E>> {
        let (span, message) = match (core::mem::take(&mut self.open).pop(), self.kept.take()) {
            (Some(Open { inner, span, .. }), _) => {
                (span, format!("unclosed `{}`: the input ends in the mode that opens here", modes[inner]))
            }
            (None, Some(start)) => (start..self.at, "the input ends inside this token".into()),
            (None, None) => return None,
        };
        Some(lexer_error(span, message, None))
    }
}

#[cold]
fn nothing_to_pop<K, E>(text: &str, span: Range<usize>) -> Error<K, E> {
    let message = format!("{} closes nothing: there is no mode to leave", quoted(&text[span.clone()]));
    lexer_error(span, message, None)
}

#[cold]
fn unexpected<K, E>(text: &str, span: Range<usize>) -> Error<K, E> {
    let message = format!("unexpected character {}", quoted(&text[span.clone()]));
    lexer_error(span, message, None)
}

/// A character that may be invisible, or look like another, comes with its code point.
fn quoted(text: &str) -> alloc::string::String {
    const LONGEST_QUOTE: usize = 20;
    let mut characters = text.chars();
    match (characters.next(), characters.next()) {
        (Some('\n'), None) => "`\\n`".into(),
        (Some('\r'), None) => "`\\r`".into(),
        (Some('\t'), None) => "`\\t`".into(),
        (Some(c), None) if c.is_control() => format!("U+{:04X}", u32::from(c)),
        (Some(c), None) if !c.is_ascii() => format!("`{c}` (U+{:04X})", u32::from(c)),
        _ if text.len() > LONGEST_QUOTE || text.contains(char::is_control) => "this text".into(),
        _ => format!("`{text}`"),
    }
}

/// The distinct states that failed scans are in at one place. None accepts anything further on.
#[derive(Clone, Copy)]
struct FailedScans {
    states: [u16; MAX_FAILED_SCANS],
    len: usize,
}

impl FailedScans {
    const NONE: Self = Self { states: [DEAD; MAX_FAILED_SCANS], len: 0 };

    fn add(&mut self, state: u16) {
        if state != DEAD && self.len < MAX_FAILED_SCANS && !self.states[..self.len].contains(&state) {
            self.states[self.len] = state;
            self.len += 1;
        }
    }

    fn step(&mut self, dfa: &Dfa, class: usize) -> &[u16] {
        for index in 0..core::mem::take(&mut self.len) {
            self.add(dfa.next(self.states[index], class));
        }
        &self.states[..self.len]
    }

    /// Moves to the end of `token`, and takes in the scan that read it from the state `new` and failed beyond it.
    fn pass(&mut self, dfa: &Dfa, token: &str, new: Option<u16>) {
        let (mut classes, mut new) = (dfa.classes(), new.unwrap_or(DEAD));
        for class in token.chars().map(|c| classes.of(c)) {
            new = dfa.next(new, class);
            self.step(dfa, class);
        }
        self.add(new);
    }
}
