//! The limits on the size of an automaton.

use std::cell::Cell;

use super::Method;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::Grammar;

/// The most states that a construction may make.
pub(super) const MAX_STATES: usize = 200_000;

/// The most bytes that a construction may fill. Its time grows with them, so this bounds that too.
pub(super) const MAX_BYTES: usize = 384 << 20;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum TooLarge {
    States,
    Memory,
}

pub(super) type Bounded<T = ()> = Result<T, TooLarge>;

pub(super) fn check_states(states: usize) -> Bounded {
    if states > MAX_STATES { Err(TooLarge::States) } else { Ok(()) }
}

/// The bytes that a construction may still fill. It is counted, not measured, so every machine refuses the same.
pub(super) struct Budget(Cell<usize>);

impl Budget {
    pub fn new(bytes: usize) -> Self {
        Self(Cell::new(bytes))
    }

    /// Takes the room for so many values of `T`.
    pub fn spend<T>(&self, count: usize) -> Bounded {
        let left = self.0.get().checked_sub(count.saturating_mul(size_of::<T>())).ok_or(TooLarge::Memory)?;
        self.0.set(left);
        Ok(())
    }

    /// Takes the room for so many sets of tokens.
    pub fn spend_sets(&self, grammar: &Grammar, count: usize) -> Bounded {
        self.spend::<u64>(count.saturating_mul(grammar.tokens.len().div_ceil(64)))
    }
}

impl TooLarge {
    /// The error for an automaton of `method`.
    pub fn diagnostic(self, grammar: &Grammar, method: Method) -> Box<Diagnostic> {
        let limit = match self {
            Self::States => format!("has more than the limit of {MAX_STATES} states"),
            Self::Memory => format!("needs more than the limit of {} MiB of memory", MAX_BYTES >> 20),
        };
        let remedy = match method {
            Method::Canonical => "use IELR(1), `--method ielr`: it parses the same, with far fewer states",
            _ => "make the grammar smaller: inline less, share repeated parts as rules, or split it in two",
        };
        let span = grammar.starts.first().map_or(Span::default(), |start| grammar.nonterminals[start.symbol].span);
        let message = format!("the {} automaton {limit}", method.title());
        Box::new(Diagnostic::error(span, message).label("the grammar starts here").help(remedy))
    }
}
