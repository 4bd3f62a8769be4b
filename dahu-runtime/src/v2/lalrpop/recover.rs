//! LALRPOP's `!`.
//!
//! At a wrong token the states first reduce as if `!` came next. Then tokens are dropped until some state on the stack
//! shifts `!` and can go on with the next one. The highest such state is taken, and `!` covers all that is given up.

use alloc::vec::Vec;

use super::grammar::{Grammar, Triple};
use super::reader::Reader;
use crate::automaton::moves::{Step, Transitions, Word};
use crate::automaton::stack::{Stack, States};
use crate::automaton::tables::Layout;
use crate::automaton::trial::Probe;
use crate::v2::driver::Lookahead;

/// While the states reduce on `!`: the error, and the token that it is about.
pub(super) struct Recovery<G: Grammar>(Option<(G::User, Lookahead<G>)>);

impl<G: Grammar> Default for Recovery<G> {
    fn default() -> Self {
        Self(None)
    }
}

impl<G: Grammar<Token: Clone>> Recovery<G> {
    /// The driver has stopped at `lookahead`: first at the wrong token, and then at the `!` that it was given for it.
    #[cold]
    #[inline(never)]
    pub fn go_on<I: Iterator<Item = Result<Triple<G>, G::User>>, W: Word>(
        &mut self,
        lookahead: Lookahead<G>,
        reader: &mut Reader<G, I, W, true>,
        stack: &mut Stack<G::Position>,
        values: &mut G,
    ) -> Result<(), G::User> {
        let tables = values.tables();
        let unwound = self.0.take();
        reader.is_unwinding = unwound.is_none();
        if let Some((error, wrong)) = unwound {
            return resume(error, wrong, reader, stack, values);
        }
        let Lookahead { column, token, start, end } = &lookahead;
        let copy = Lookahead { column: *column, token: token.clone(), start: start.clone(), end: end.clone() };
        reader.held.push(Lookahead::supplied(tables.moves().error(), if token.is_some() { start } else { &stack.end }));
        self.0 = Some((reader.refuse(copy, stack, tables), lookahead));
        Ok(())
    }
}

fn resume<G: Grammar, I: Iterator<Item = Result<Triple<G>, G::User>>, W: Word>(
    error: G::User,
    mut next: Lookahead<G>,
    reader: &mut Reader<G, I, W, true>,
    stack: &mut Stack<G::Position>,
    values: &mut G,
) -> Result<(), G::User> {
    let tables = values.tables();
    let (moves, view, mut probe) = (tables.moves(), stack.view(), Probe::default());
    let shifts_error = |&depth: &usize| matches!(moves.step(view.state(depth), moves.error()), Step::Shift(_));
    let mut dropped: Vec<Triple<G>> = Vec::new();
    // The stack stays as it is meanwhile, so a kind of token that did not do once never will.
    let mut is_hopeless = alloc::vec![false; moves.error()];
    let depth = loop {
        let goes_on = |&depth: &usize| probe.takes_both(tables, &view, depth, [moves.error(), next.column]);
        if !core::mem::replace(&mut is_hopeless[next.column], true)
            && let Some(depth) = (0..=view.depth()).rev().filter(shifts_error).find(goes_on)
        {
            break depth;
        }
        let Some(token) = next.token else { return Err(error) };
        dropped.push((next.start, token, next.end));
        next = Lookahead::unread();
        reader.read(&stack.end, &mut next).map_err(|pause| reader.explain(pause, stack, tables))?;
    };

    let popped_start = view.frames.get(depth).map(|frame| frame.start.clone());
    let end = match dropped.last() {
        Some((.., end)) => end.clone(),
        None if popped_start.is_none() && next.token.is_some() => next.start.clone(),
        None => stack.end.clone(),
    };
    let start = popped_start.or_else(|| dropped.first().map(|(start, ..)| start.clone()));
    let start = start.unwrap_or_else(|| stack.end.clone());
    while stack.depth > depth {
        values.discard(stack.top);
        stack.end = stack.pop().before;
    }
    values.recovered(error, dropped);
    reader.held.extend([next, Lookahead { column: moves.error(), token: None, start, end }]);
    Ok(())
}
