//! An LR parser of states alone, for a tool that holds an automaton in a form of its own and shows each move.
//!
//! It runs the trials of generated parsers, with their guard against loops, so the two cannot disagree.

use alloc::vec::Vec;

use super::moves::{Step, Transitions};
use super::stack::States;
use super::trial::{Trial, Verdict};

pub struct Stepper {
    /// From the bottom up. It is never empty.
    states: Vec<u32>,
}

/// A move that has been made.
#[derive(Clone, Copy)]
pub struct Moved {
    /// `None` for a shift.
    pub reduction: Option<usize>,
    /// The state that is now on top.
    pub state: usize,
}

/// What came of a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    /// It is shifted. For the end marker: the input is accepted.
    Taken,
    /// The moves lead to a state that has no action on it.
    Refused,
    /// The moves on it would never end, which is a syntax error too.
    Endless,
}

impl States for Stepper {
    fn depth(&self) -> usize {
        self.states.len() - 1
    }

    fn state(&self, depth: usize) -> usize {
        self.states[depth] as usize
    }
}

impl Stepper {
    pub fn new(start: usize) -> Self {
        Self { states: alloc::vec![start as u32] }
    }

    /// What would come of `column`. `watch` is told of each move, and can stop them with an error.
    pub fn attempt<X>(
        &self,
        automaton: &impl Transitions,
        column: usize,
        watch: impl FnMut(Moved) -> Result<(), X>,
    ) -> Result<Fate, X> {
        self.run(&mut Trial::of(self), automaton, column, watch)
    }

    /// The same, and the stack keeps the moves if they take it.
    pub fn feed<X>(
        &mut self,
        automaton: &impl Transitions,
        column: usize,
        watch: impl FnMut(Moved) -> Result<(), X>,
    ) -> Result<Fate, X> {
        let mut trial = Trial::of(self);
        let fate = self.run(&mut trial, automaton, column, watch)?;
        if fate == Fate::Taken {
            trial.write_over(&mut self.states);
        }
        Ok(fate)
    }

    fn run<X>(
        &self,
        trial: &mut Trial,
        automaton: &impl Transitions,
        column: usize,
        mut watch: impl FnMut(Moved) -> Result<(), X>,
    ) -> Result<Fate, X> {
        let verdict = trial.run(automaton, self, column, |trial, step| {
            let reduction = if let Step::Reduce(reduction) = step { Some(reduction) } else { None };
            watch(Moved { reduction, state: trial.top })
        })?;
        Ok(match verdict {
            Some(Verdict::Shifted(_) | Verdict::Accepted) => Fate::Taken,
            Some(Verdict::Refused) => Fate::Refused,
            None => Fate::Endless,
        })
    }
}
