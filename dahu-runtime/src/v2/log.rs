//! The errors of a recovering parse, and which of them each `error` token stands for.
//!
//! Positions need have no order, so they cannot tell which errors lie inside a symbol. The log follows that on the
//! stack: an error gets its place when the token that it is about is shifted, moves down with each reduction, and
//! loses its place when that symbol is popped. A symbol is named by its depth, from 1 at the bottom.

use alloc::vec::Vec;

use crate::Error;
use crate::automaton::repair::SHIFTS;

pub(super) struct Log<K: 'static, E, P> {
    pub errors: Vec<Error<K, E, P>>,
    /// How many more tokens must be shifted before another syntax error is reported.
    pub quiet: u8,
    /// Where the first token starts that the next `error` token stands for.
    pub first_dropped: Option<P>,
    /// Each symbol that holds errors, from the bottom up, with the first of them.
    holders: Vec<Mark>,
    /// The errors before this one have a holder.
    placed: usize,
    /// The error about a token that has been neither shifted nor dropped.
    awaits_token: Option<usize>,
    /// How many more tokens must be shifted before every error has its place.
    delay: usize,
    /// Each `error` token that may still be on the stack, from the bottom up, with the error that it stands for.
    error_tokens: Vec<Mark>,
}

#[derive(Clone, Copy)]
struct Mark {
    depth: usize,
    error: usize,
}

impl<K, E, P> Log<K, E, P> {
    #[inline(always)]
    pub fn new() -> Self {
        Self {
            errors: Vec::new(),
            quiet: 0,
            first_dropped: None,
            holders: Vec::new(),
            placed: 0,
            awaits_token: None,
            delay: 0,
            error_tokens: Vec::new(),
        }
    }

    /// Starts the three-token rule anew at an error. Tells whether a syntax error here is far enough from the last.
    pub fn begin_quiet(&mut self) -> bool {
        core::mem::replace(&mut self.quiet, SHIFTS as u8) == 0
    }

    /// Logs an error about the next token, and gives its index.
    pub fn push_for_token(&mut self, error: Error<K, E, P>) -> usize {
        self.errors.push(error);
        *self.awaits_token.insert(self.errors.len() - 1)
    }

    /// The errors that have no place lie in the symbol at `depth`, or just after it.
    pub fn place(&mut self, depth: usize) {
        self.hold(depth, self.errors.len());
        (self.awaits_token, self.delay) = (None, 0);
    }

    /// The same, but for an error about the next token: that lies in what is on top after so many shifts.
    pub fn place_after(&mut self, shifts: usize, depth: usize) {
        if shifts == 0 {
            return self.place(depth);
        }
        self.hold(depth, self.awaits_token.unwrap_or(self.errors.len()));
        self.delay = shifts;
    }

    /// The errors that have no place lie in the `error` token that is shifted next. One about the next token of the
    /// input stays with that token, unless it has been skipped.
    pub fn place_in_error_token(&mut self, keeps_token: bool) {
        self.delay = 1 + usize::from(keeps_token);
    }

    /// Gives the errors up to `end` that have no place to the symbol at `depth`.
    fn hold(&mut self, depth: usize, end: usize) {
        if self.placed < end && self.holders.last().is_none_or(|holder| holder.depth < depth) {
            self.holders.push(Mark { depth, error: self.placed });
        }
        self.placed = end;
    }

    /// A token has become the symbol at `depth`.
    #[inline(always)]
    pub fn shifted(&mut self, depth: usize, is_error: bool) {
        if self.delay > 0 || is_error {
            self.count_shift(depth, is_error);
        }
    }

    #[cold]
    fn count_shift(&mut self, depth: usize, is_error: bool) {
        if is_error {
            self.error_tokens.truncate(self.error_tokens.partition_point(|token| token.depth < depth));
            self.error_tokens.push(Mark { depth, error: self.placed.min(self.errors.len().saturating_sub(1)) });
        }
        self.place_after(self.delay.saturating_sub(1), depth);
    }

    /// The symbols from `depth` up have become one.
    #[inline(always)]
    pub fn reduced(&mut self, depth: usize) {
        if matches!(self.holders.last(), Some(holder) if holder.depth > depth) {
            self.merge(depth);
        }
    }

    #[cold]
    fn merge(&mut self, depth: usize) {
        let placed = self.placed;
        self.popped(depth);
        self.hold(depth, placed);
    }

    /// The symbols above `depth` have been given up.
    pub fn popped(&mut self, depth: usize) {
        while let Some(holder) = self.holders.pop_if(|holder| holder.depth > depth) {
            self.placed = holder.error;
        }
    }

    pub fn error_of_token(&self, depth: usize) -> &Error<K, E, P> {
        let token = self.error_tokens.binary_search_by_key(&depth, |token| token.depth);
        &self.errors[self.error_tokens[token.expect("an action asks only of an `error` token on the stack")].error]
    }
}
