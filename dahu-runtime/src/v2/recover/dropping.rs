//! Giving up symbols of the stack and tokens of the input.

use super::Recovery;
use crate::automaton::moves::{Step, Transitions};
use crate::v2::driver::Lookahead;
use crate::v2::parser::Actions;
use crate::v2::queue::Entry;
use crate::v2::source::Source;

/// The extent of what has been given up, which an `error` token then covers.
pub(super) struct Loss<P> {
    pub start: Option<P>,
    pub first_token: Option<P>,
    /// Where the last token that was skipped ends.
    pub end: Option<P>,
}

impl<P> Default for Loss<P> {
    fn default() -> Self {
        Self { start: None, first_token: None, end: None }
    }
}

impl<G: Actions<A>, A, S: Source<G, A>> Recovery<'_, G, A, S> {
    /// Gives up the symbols above `depth`, with their values.
    pub(super) fn pop_to(&mut self, depth: usize, loss: &mut Loss<G::Position>) {
        while self.stack.depth > depth {
            let state = self.stack.top;
            self.values.discard(state);
            self.pop_state(loss);
            let was_error =
                || matches!(self.moves.step(self.stack.top, self.moves.error()), Step::Shift(to) if to == state);
            if let Some(dropped) = self.values.dropped().filter(|_| was_error()) {
                dropped.hand_on(self.stack.depth + 1);
            }
        }
    }

    /// Gives up the top symbol, which has no value.
    pub(super) fn pop_state(&mut self, loss: &mut Loss<G::Position>) {
        self.queue.cut(self.stack.depth - 1);
        self.log.popped(self.stack.depth - 1);
        let frame = self.stack.pop();
        loss.first_token = frame.first_token().cloned().or(loss.first_token.take());
        loss.start = Some(frame.start);
    }

    /// Drops the next item of the input. Tells whether there was one before the end.
    pub(super) fn skip(&mut self, loss: &mut Loss<G::Position>) -> bool {
        let Some(entry) = self.take_next() else { return false };
        let span = entry.span();
        loss.start.get_or_insert_with(|| span.start.clone());
        loss.first_token.get_or_insert(span.start);
        loss.end = Some(span.end);
        if let (Entry::Token(Lookahead { token: Some(token), .. }), Some(dropped)) = (entry, self.values.dropped()) {
            dropped.add(token);
        }
        true
    }

    /// Takes the next item out of the input, unless that is at its end. An error of the lexer goes to the log.
    pub(super) fn take_next(&mut self) -> Option<Entry<G>> {
        if self.at_end() {
            return None;
        }
        let mut entry = self.queue.input.entries.pop_front()?;
        self.queue.consumed += 1;
        if let Entry::Invalid(_, error) = &mut entry {
            self.log.errors.extend(error.take());
        }
        Some(entry)
    }
}
