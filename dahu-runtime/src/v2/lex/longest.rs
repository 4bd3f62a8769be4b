//! The longest match by table, in linear time.
//!
//! Longest match is quadratic as it stands: in `/* /* /* …`, each opener scans to the end, fails, and backs up. Reps
//! (1998) makes it linear by remembering each state and position from which a scan has failed. Those pairs lie along
//! runs of the DFA, so here each failed scan is kept as one state that moves along with the lexer. A later scan that
//! meets it has nothing more to find.

use super::dfa::{DEAD, Dfa, EDGE};
use super::keywords::Keywords;

/// In place of a rule: none matches, and the lexer has moved past one character.
pub const UNMATCHED: u16 = u16::MAX - 1;

/// A scan that backs up by no more bytes than this is not worth remembering.
const SHORT_BACKUP: usize = 32;
/// The failed scans that are followed at once: a few for each kind of unclosed token.
const MAX_FAILED_SCANS: usize = 16;

/// The rule of the longest match at `start`, which is before the end of `text`, and where its token ends. The `failed`
/// scans move on to that place.
#[inline(never)]
pub(super) fn longest_match(
    dfa: &Dfa,
    keywords: Option<&Keywords>,
    mode: usize,
    text: &str,
    start: usize,
    failed: &mut FailedScans,
) -> (u16, usize) {
    let first_state = dfa.start(mode, text, start);
    let (mut rule, match_end, reached) = scan(dfa, first_state, text, start, *failed);
    let end = if rule == UNMATCHED {
        start + text[start..].chars().next().map_or(0, char::len_utf8)
    } else {
        rule = keywords.map_or(rule, |keywords| keywords.find(text.as_bytes(), start, match_end, rule));
        dfa.token_end(rule, text, start..match_end)
    };
    let has_failed = end >= match_end && reached > end + SHORT_BACKUP;
    if has_failed || !failed.is_empty() {
        failed.pass(dfa, &text[start..end], has_failed.then_some(first_state));
    }
    (rule, end)
}

/// The last rule accepted, where it was, and how far the scan went.
fn scan(dfa: &Dfa, mut state: u16, text: &str, mut at: usize, mut failed: FailedScans) -> (u16, usize, usize) {
    let (mut rule, mut end, mut classes) = (UNMATCHED, at, dfa.classes());
    for c in text[at..].chars() {
        let class = classes.of(c);
        if let Some(accepted) = dfa.accepts(state, dfa.class_contexts[class].into()) {
            (rule, end) = (accepted, at);
        }
        state = dfa.next(state, class);
        if state == DEAD || !failed.is_empty() && failed.step(dfa, class).contains(&state) {
            return (rule, end, at);
        }
        at += c.len_utf8();
    }
    dfa.accepts(state, EDGE).map_or((rule, end, at), |accepted| (accepted, at, at))
}

/// The distinct states that failed scans are in at one place. None accepts anything further on.
#[derive(Clone, Copy)]
pub(super) struct FailedScans {
    states: [u16; MAX_FAILED_SCANS],
    len: usize,
}

impl FailedScans {
    pub const NONE: Self = Self { states: [DEAD; MAX_FAILED_SCANS], len: 0 };

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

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
