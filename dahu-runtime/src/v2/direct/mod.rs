//! Direct code: the automaton as typed functions, which take turns with the tables.
//!
//! The functions keep values in their variables, and states and positions in the driver's frames. Wherever they cannot
//! go on, each puts its values on their stacks as it returns, and the table loop carries on from the very same place.
//! That loop hands the parse back at the next state that has a function. So errors, recovery, the end of the input and
//! deep nesting are all left to the tables, and neither can tell that the other has been at work.

// A feed is a bound of public items, and nothing of it can be named or called outside.
#![allow(private_bounds)]

mod machine;

use alloc::vec::Vec;
use core::ops::ControlFlow::{Break, Continue};

pub use machine::{Machine, other_token};

use super::calm::Calm;
use super::driver::{Engine, LogOf, Stop, follow};
use super::params::Borrower;
use super::parser::{Actions, ErrorOf, Parser};
use super::pull::{self, Pull};
use super::queue::Queue;
use super::recover;
use super::source::Source;
use crate::automaton::stack::Stack;

/// A feed that direct code can read. `Borrower` says what `L` is.
pub trait Reads<G: Parser, L = ()>: Calm<G, Source: Borrower<G, L>> {}

impl<G: Parser, L, F: Calm<G, Source: Borrower<G, L>>> Reads<G, L> for F {}

/// [`parse`](super::parse) with direct code. `code` calls the function of the top state, where that has one.
#[inline(never)]
pub fn parse_by_code<G: Actions<A>, A, S: Source<G, A>>(
    values: &mut G,
    start: usize,
    source: S,
    params: A,
    code: impl Fn(&mut Machine<'_, G, Pull<S>>, &mut A),
) -> Result<(), ErrorOf<G>> {
    pull::parse_by(ByCode(code), values, start, source, params)
}

/// The same for [`parse_recovering`](super::parse_recovering). From the first error on, it has the tables alone.
pub fn parse_recovering_by_code<G: Actions<A>, A, S: Source<G, A>>(
    values: &mut G,
    start: usize,
    source: S,
    params: A,
    code: impl Fn(&mut Machine<'_, G, Queue<G, S>>, &mut A),
) -> (bool, Vec<ErrorOf<G>>) {
    let begin = |stack: &mut _, values: &mut _, log: &mut _, queue, params: &mut _| {
        let (stop, queue) = ByCode(code).run(stack, values, log, queue, params);
        (Some(stop), queue)
    };
    recover::parse_after(begin, values, start, source, params)
}

pub(super) struct ByCode<C>(pub C);

impl<G: Actions<A>, F: Calm<G, Source: Source<G, A>>, A, C> Engine<G, F, A> for ByCode<C>
where
    C: Fn(&mut Machine<'_, G, F>, &mut A),
{
    /// The tables make at least one move between two turns of the code, so the parse always gets on.
    #[inline(always)]
    fn run(
        &self,
        stack: &mut Stack<G::Position>,
        values: &mut G,
        log: &mut LogOf<G>,
        mut feed: F,
        params: &mut A,
    ) -> (Stop<G, F::Pause>, F) {
        let mut flow = Continue(None);
        loop {
            if feed.is_calm()
                && let Continue(pending) = flow
            {
                let mut machine = Machine::take_over(stack, values, log, feed, pending);
                (self.0)(&mut machine, params);
                (flow, feed) = machine.hand_back(stack);
            }
            match flow {
                Continue(pending) => {
                    let hands_over = |top, feed: &F| G::has_code(top) && feed.is_calm();
                    flow = follow(stack, values, log, &mut feed, params, pending, hands_over);
                }
                Break(stop) => return (stop, feed),
            }
        }
    }
}

/// Whether a set, with a bit for each number, has this one.
#[inline(always)]
pub fn among(set: &[u64], number: usize) -> bool {
    matches!(set.get(number / 64), Some(word) if word >> (number % 64) & 1 != 0)
}

/// Whether one function, with so many arms and with values of these sizes, could itself overflow a small call stack.
/// Without optimisation each arm has room of its own for a few values, and a frame is made before it can be measured.
pub const fn is_too_heavy(arms: usize, sizes: &[usize]) -> bool {
    let mut index = 0;
    while index < sizes.len() && sizes[index].saturating_mul(arms) <= 64 * 1024 {
        index += 1;
    }
    cfg!(debug_assertions) && index < sizes.len()
}

/// Puts in order the last `count` values, which functions have pushed as they returned: the newest first.
#[inline]
pub fn turn<T>(values: &mut [T], count: &mut usize) {
    let first = values.len() - core::mem::take(count);
    values[first..].reverse();
}

/// Drops a value, whatever lints say of its type.
#[inline(always)]
pub fn release<T>(_: T) {}
