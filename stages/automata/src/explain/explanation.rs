//! An example, a cause and a remedy for each pair of items, with the steps shared out among the pairs.

use super::advice::{Advice, Adviser, Cure};
use super::example::Example;
use super::facts::Facts;
use super::inquiry::Inquiry;
use super::pairs::{self, Pair, pairs};
use super::places::Places;
use crate::collections::{CollectVec, Order};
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
    explain(inquiry, &all, &all.iter().take(MAX_EXPLANATIONS).collect_vec(), Effort::FULL)
}

/// The explanations of a few pairs, and a count of the others.
pub struct Selection {
    pub explanations: Vec<Explanation>,
    pub left_out: usize,
    /// Whether `left_out` is all of them, or the limit on grouping has hidden more.
    pub is_exact: bool,
}

/// At most `limit` explanations, in the order of [`explanations`], of pairs that are as varied as can be.
pub fn selection(inquiry: Inquiry, limit: usize) -> Selection {
    let (all, is_exact) = pairs::group(inquiry.grammar, inquiry.automaton);
    let mut chosen = pairs::in_turns(&Vec::from_iter(&all));
    chosen.truncate(limit);
    chosen.order_by_key(|pair| [pair.items[1], pair.items[0]]);
    let explanations = explain(inquiry, &all, &chosen, Effort::FULL);
    Selection { left_out: all.len() - explanations.len(), explanations, is_exact }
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
    let mut explainer = Explainer::new(inquiry, all, effort);
    let explained = chosen.iter().enumerate().map_while(|(at, pair)| explainer.explain(pair, chosen.len() - at));
    explained.map(|(explanation, _)| explanation).collect_vec()
}

/// Explains one pair after another, out of one [`Effort`].
pub(super) struct Explainer<'a> {
    places: Places<'a>,
    adviser: Adviser<'a>,
    effort: Effort,
}

impl<'a> Explainer<'a> {
    pub fn new(inquiry: Inquiry<'a>, all: &'a [Pair], effort: Effort) -> Self {
        let places = Places::new(Facts::new(inquiry.grammar), inquiry.automaton);
        Self { places, adviser: Adviser::new(inquiry, all, effort.trial_states), effort }
    }

    /// `pairs_left` share the steps that remain, this one among them. `None` once too many have been taken.
    pub fn explain(&mut self, pair: &Pair, pairs_left: usize) -> Option<(Explanation, Option<Cure>)> {
        let spent = self.places.facts.steps();
        if spent >= MAX_STEPS {
            return None;
        }
        let share = self.effort.steps.saturating_sub(spent) / (pairs_left as u64).div_ceil(SHARES_PER_PAIR);
        let example = Example::find(&self.places, pair, share.min(self.effort.steps_each));
        let Advice { cause, cure } = self.adviser.advise(pair, &example);
        let remedies = cure.iter().map(|cure| cure.text.clone()).collect_vec();
        Some((Explanation { pair: pair.clone(), example, cause, remedies }, cure))
    }
}
