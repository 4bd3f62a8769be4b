//! The limits on the size of an automaton.

use std::cell::Cell;

use super::Method;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::Grammar;

/// The most states that a construction may make.
pub(super) const MAX_STATES: usize = 200_000;

/// The most bytes that a construction may fill. Its time grows with them, so this bounds that too.
pub(super) const MAX_BYTES: usize = 384 << 20;

/// The most steps that IELR(1) may take to find which states to split. A step is about one comparison of numbers.
pub(super) const MAX_STEPS: usize = 400_000_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Excess {
    States,
    Memory,
    Steps,
}

pub(super) type Bounded<T = ()> = Result<T, Excess>;

pub(super) fn check_states(states: usize) -> Bounded {
    if states > MAX_STATES { Err(Excess::States) } else { Ok(()) }
}

/// What a construction may still use. It is counted, not measured, so every machine refuses the same.
pub(super) struct Budget {
    bytes: Cell<usize>,
    steps: Cell<usize>,
}

impl Budget {
    pub fn new(bytes: usize, steps: usize) -> Self {
        Self { bytes: Cell::new(bytes), steps: Cell::new(steps) }
    }

    pub fn step(&self, count: usize) -> Bounded {
        take(&self.steps, count, Excess::Steps)
    }

    /// Takes the room for so many values of `T`.
    pub fn spend<T>(&self, count: usize) -> Bounded {
        take(&self.bytes, count.saturating_mul(size_of::<T>()), Excess::Memory)
    }

    /// Takes the room for so many sets of tokens.
    pub fn spend_sets(&self, grammar: &Grammar, count: usize) -> Bounded {
        self.spend::<u64>(count.saturating_mul(grammar.tokens.len().div_ceil(64)))
    }
}

#[inline(always)]
fn take(left: &Cell<usize>, amount: usize, excess: Excess) -> Bounded {
    let Some(rest) = left.get().checked_sub(amount) else { return Err(excess) };
    left.set(rest);
    Ok(())
}

impl Excess {
    /// The error for an automaton of `method`.
    pub fn diagnostic(self, grammar: &Grammar, method: Method) -> Box<Diagnostic> {
        let limit = match self {
            Self::States => format!("has more than the limit of {MAX_STATES} states"),
            Self::Memory => format!("needs more than the limit of {} MiB of memory", MAX_BYTES >> 20),
            Self::Steps => format!("takes more than the limit of {MAX_STEPS} steps to split its states"),
        };
        let remedy = match method {
            Method::Canonical => "use IELR(1), `--method ielr`: it parses the same, with far fewer states",
            Method::Ielr => "use LALR(1), `--method lalr`, or remove the conflicts that it reports",
            _ => "make the grammar smaller: inline less, share repeated parts as rules, or split it in two",
        };
        let span = grammar.starts.first().map_or(Span::default(), |start| grammar.nonterminals[start.symbol].span);
        let message = format!("the {} automaton {limit}", method.title());
        Box::new(Diagnostic::error(span, message).label("the grammar starts here").help(remedy))
    }
}
