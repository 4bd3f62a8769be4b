//! An example, a cause and a remedy for each pair of items, with the steps shared out among the pairs.

use super::advice::{Advice, Adviser};
use super::example::Example;
use super::facts::Facts;
use super::inquiry::Inquiry;
use super::pairs::{self, Pair, pairs};
use super::places::Places;
use crate::grammar::Grammar;
use crate::lr::Automaton;

/// How many pairs of items are explained at most.
pub(super) const MAX_EXPLANATIONS: usize = 10_000;

/// No further pair is explained after so many steps, which only thousands of very long examples reach.
const MAX_STEPS: u64 = 30_000_000;

/// Most pairs need few steps, so each may take so many times an even share of what is left.
const SHARES_PER_PAIR: u64 = 4;

/// How much work explaining may do.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// The steps of search for one pair.
    pub steps_each: u64,
    /// The steps of search for all pairs. Past them, no ambiguity is looked for.
    pub steps: u64,
    /// The states that the trials of remedies may build.
    pub trial_states: usize,
}

impl Effort {
    /// A build script is not optimised, and someone waits for it.
    pub const BUILD: Self = Self { steps_each: 40_000, steps: 200_000, trial_states: 5_000 };
    pub const FULL: Self = Self { steps_each: 200_000, steps: 12_000_000, trial_states: 200_000 };
}

/// All that Dahu can say of a pair of items in conflict.
#[derive(Debug, Clone)]
pub struct Explanation {
    pub pair: Pair,
    pub example: Example,
    pub cause: Option<String>,
    pub remedies: Vec<String>,
}

/// One for each pair of items in conflict, whatever `%expect` says.
pub fn explanations(inquiry: Inquiry) -> Vec<Explanation> {
    let all = pairs(inquiry.grammar, inquiry.automaton);
    explain(inquiry, &all, &all.iter().take(MAX_EXPLANATIONS).collect::<Vec<_>>(), Effort::FULL)
}

/// Whether no limit has kept a pair out of [`explanations`].
pub fn are_all(explanations: &[Explanation], grammar: &Grammar, automaton: &Automaton) -> bool {
    let (pairs, is_complete) = pairs::group(grammar, automaton);
    is_complete && pairs.len() == explanations.len()
}

/// Explains the `chosen` pairs. A remedy must not bring a conflict that is not among `all`.
pub(super) fn explain(inquiry: Inquiry, all: &[Pair], chosen: &[&Pair], effort: Effort) -> Vec<Explanation> {
    if chosen.is_empty() {
        return Vec::new();
    }
    let places = Places::new(Facts::new(inquiry.grammar), inquiry.automaton);
    let mut adviser = Adviser::new(inquiry, all, effort.trial_states);
    let mut explanations = Vec::new();
    for &pair in chosen {
        let spent = places.facts.steps();
        if spent >= MAX_STEPS {
            break;
        }
        let pairs_left = (chosen.len() - explanations.len()) as u64;
        let share = effort.steps.saturating_sub(spent) / pairs_left.div_ceil(SHARES_PER_PAIR);
        let example = Example::find(&places, pair, share.min(effort.steps_each));
        let Advice { cause, remedy } = adviser.advise(pair, &example);
        explanations.push(Explanation { pair: pair.clone(), example, cause, remedies: Vec::from_iter(remedy) });
    }
    explanations
}
