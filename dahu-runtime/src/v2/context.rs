//! What an action is lent: the positions that it can read, and its hold on recovery.

use core::ops::Range;

use super::log::Log;
use crate::Error;
use crate::automaton::stack::{Frame, Lead, first_token};

/// Generated code names it as [`Context`](super::Context).
///
/// Symbols are counted back from the end of the production: 1 is the last. An empty production counts as one symbol,
/// and further back lie those on the left of a mid-rule action.
pub struct Surroundings<'a, K: 'static, E, P> {
    pub(super) frames: &'a mut [Frame<P>],
    pub(super) depth: usize,
    pub(super) end: P,
    pub(super) log: &'a mut Log<K, E, P>,
}

impl<K, E, P: Clone> Surroundings<'_, K, E, P> {
    #[inline(always)]
    pub fn start(&self, back: usize) -> P {
        self.frames[self.depth - back].start.clone()
    }

    /// Where the symbol before that one ends. For 0, that is the end of the production; any other needs
    /// [`Tables::reads_ends`](super::Tables::reads_ends).
    #[inline(always)]
    pub fn before(&self, back: usize) -> P {
        if back == 0 { self.end.clone() } else { self.frames[self.depth - back].before.clone() }
    }

    /// From the start of the symbol `first` to the end of the symbol `last`. A `last` other than 1 needs
    /// [`Tables::reads_ends`](super::Tables::reads_ends).
    #[inline(always)]
    pub fn range(&self, first: usize, last: usize) -> Range<P> {
        self.start(first)..self.before(last - 1)
    }

    /// The start of the first of these spans that is not empty, or else `end`.
    pub fn symbol_start(&self, spans: &[(P, P)], end: P) -> P
    where
        P: PartialEq,
    {
        spans.iter().find(|(start, end)| start != end).map_or(end, |(start, _)| start.clone())
    }

    /// The same by tokens, for positions that cannot be compared. Each entry has the `back` and the `count` of some
    /// symbols, and their start. It needs [`Tables::finds_first_tokens`](super::Tables::finds_first_tokens).
    pub fn start_with_token(&self, symbols: &[(usize, usize, P)], end: P) -> P {
        let mut with_token = symbols.iter().filter(|&&(back, count, _)| self.first_token(back, count).is_some());
        with_token.next().map_or(end, |(.., start)| start.clone())
    }

    /// The `range` of `count` symbols from `back` on, but from their first token where they have one. It needs
    /// [`Tables::finds_first_tokens`](super::Tables::finds_first_tokens).
    #[inline(always)]
    pub fn span(&self, back: usize, count: usize, range: Range<P>) -> Range<P> {
        self.first_token(back, count).unwrap_or(range.start)..range.end
    }

    #[inline(always)]
    fn first_token(&self, back: usize, count: usize) -> Option<P> {
        first_token(&self.frames[self.depth - back..][..count])
    }

    /// How many symbols the stack has up to and including that one.
    pub fn depth(&self, back: usize) -> usize {
        self.depth + 1 - back
    }

    /// Makes the production, of so many symbols, start where the symbol before it ends. That is where it would have
    /// started had its first symbol, an empty one, not been inlined.
    #[inline(always)]
    pub fn start_early(&mut self, length: usize) {
        let frame = &mut self.frames[self.depth - length];
        frame.start = frame.before.clone();
    }

    /// The same with [`Tables::finds_first_tokens`](super::Tables::finds_first_tokens).
    #[inline(always)]
    pub fn start_before_token(&mut self, length: usize) {
        let frame = &mut self.frames[self.depth - length];
        frame.lead = frame.first_token().cloned().map_or(Lead::NoToken, Lead::At);
        self.start_early(length);
    }

    /// The error that an `error` token stands for: the first one inside it, or the last one reported before it.
    pub fn error(&self, back: usize) -> &Error<K, E, P> {
        self.log.error_of_token(self.depth(back))
    }

    /// Ends the three-token rule.
    pub fn error_ok(&mut self) {
        self.log.quiet = 0;
    }
}
