//! Conflicts to examples and remedies, and lints.
//!
//! Conflicts are grouped into pairs of items. For a pair, `surroundings` looks for a prefix after which both choices can be
//! right, and `unify` for one sentence with two trees. `advice` then tries remedies. All of it is bounded by steps.

mod advice;
mod derivation;
mod draw;
mod example;
mod facts;
mod hash;
mod inquiry;
mod lints;
mod listing;
mod message;
mod pairs;
mod places;
mod policy;
mod precedence;
mod surroundings;
#[cfg(test)]
mod tests;
mod unify;

use std::collections::HashSet;

pub(crate) use example::{Example, Finding, Reading};
pub(crate) use inquiry::Inquiry;
pub(crate) use listing::{StateListing, automaton_listing, conflict_reports, conflicts_listing, count, sizes};
pub(crate) use pairs::{ConflictKind, Pair, pairs};

use crate::diagnostic::{Diagnostic, Diagnostics, Sources};
use crate::grammar::Grammar;
use crate::lr::Automaton;
use advice::Adviser;
use facts::Facts;
use places::Places;
use policy::Policy;

/// How many pairs of items a build reports.
const REPORTS_SHOWN: usize = 5;

/// How many pairs of items are explained at most.
const MAX_EXPLANATIONS: usize = 10_000;

/// No further pair is explained after so many steps, which only thousands of very long examples reach.
const MAX_STEPS: u64 = 30_000_000;

/// How much work explaining may do.
#[derive(Clone, Copy)]
struct Effort {
    /// The steps of search for one pair.
    steps_each: u64,
    /// The steps of search for all pairs. Past them, no ambiguity is looked for.
    steps: u64,
    /// The states that the trials of remedies may build.
    trial_states: usize,
}

impl Effort {
    /// A build script is not optimised, and someone waits for it.
    const BUILD: Self = Self { steps_each: 40_000, steps: 200_000, trial_states: 5_000 };
    const FULL: Self = Self { steps_each: 200_000, steps: 12_000_000, trial_states: 200_000 };
}

/// All that Dahu can say of a pair of items in conflict.
#[derive(Debug, Clone)]
pub(crate) struct Explanation {
    pub pair: Pair,
    pub example: Example,
    pub cause: Option<String>,
    pub remedies: Vec<String>,
}

/// Reports the conflicts that remain, as the dialect and `%expect` require, and the lints.
pub(crate) fn diagnose(sources: &Sources, inquiry: Inquiry, allow_conflicts: bool, diagnostics: &mut Diagnostics) {
    if !allow_conflicts {
        diagnostics.extend(first_reports(inquiry));
        diagnostics.extend(Policy::of(inquiry).miscounts());
    }
    diagnostics.extend(lints::all(sources, inquiry.grammar, inquiry.automaton));
}

/// The first few of the conflicts that the file does not expect, and then where the rest are.
fn first_reports(inquiry: Inquiry) -> Vec<Diagnostic> {
    let (grammar, policy) = (inquiry.grammar, Policy::of(inquiry));
    if !policy.objects() {
        return Vec::new();
    }
    let all = pairs(grammar, inquiry.automaton);
    let unexpected: Vec<&Pair> = all.iter().filter(|pair| policy.objects_to(pair.kind)).collect();
    let shown = pairs::varied(&unexpected, REPORTS_SHOWN);
    let mut explained = explain(inquiry, &all, &shown, Effort::BUILD);
    let mut given = HashSet::new();
    explained.iter_mut().for_each(|one| one.remedies.retain(|remedy| given.insert(remedy.clone())));
    let mut reports: Vec<_> = explained.iter().map(|one| one.diagnostic(grammar, policy.severity())).collect();
    match unexpected.iter().find(|pair| shown.iter().all(|shown| shown.items != pair.items)) {
        Some(next) => {
            let rest = format!(
                "{} of items in conflict, the first of them here",
                count(unexpected.len() - shown.len(), "more pair")
            );
            let listing =
                "`dahu check --explain` explains them all, as does the `.conflicts` file of `dahu generate -v`";
            reports.push(policy.summary(grammar, next).label(rest).note(listing));
        }
        None => reports.last_mut().into_iter().for_each(|last| last.remedies.extend(policy.acceptance())),
    }
    reports
}

/// What [`diagnose`] holds against the conflicts, in short, for a reader who has the explanations already.
pub(crate) fn verdict(inquiry: Inquiry) -> Vec<Diagnostic> {
    let (grammar, policy) = (inquiry.grammar, Policy::of(inquiry));
    let first = pairs(grammar, inquiry.automaton).into_iter().find(|pair| policy.objects_to(pair.kind));
    first.map(|first| policy.summary(grammar, &first)).into_iter().chain(policy.miscounts()).collect()
}

/// One for each pair of items in conflict, whatever `%expect` says.
pub(crate) fn explanations(inquiry: Inquiry) -> Vec<Explanation> {
    let all = pairs(inquiry.grammar, inquiry.automaton);
    explain(inquiry, &all, &all.iter().take(MAX_EXPLANATIONS).collect::<Vec<_>>(), Effort::FULL)
}

/// Whether no limit has kept a pair out of [`explanations`].
pub(crate) fn are_all(explanations: &[Explanation], grammar: &Grammar, automaton: &Automaton) -> bool {
    let (pairs, is_complete) = pairs::group(grammar, automaton);
    is_complete && pairs.len() == explanations.len()
}

fn explain(inquiry: Inquiry, all: &[Pair], chosen: &[&Pair], effort: Effort) -> Vec<Explanation> {
    if chosen.is_empty() {
        return Vec::new();
    }
    let places = Places::new(Facts::new(inquiry.grammar), inquiry.automaton);
    let mut adviser = Adviser::new(inquiry, all, effort.trial_states);
    let explain = |(done, &pair): (usize, &&Pair)| {
        // Most pairs need few steps, so each may take more than an even share of what is left.
        let share = effort.steps.saturating_sub(places.facts.steps()) / ((chosen.len() - done) as u64).div_ceil(4);
        let example = Example::find(&places, pair, share.min(effort.steps_each));
        let (cause, remedy) = adviser.advise(pair, &example);
        Explanation { pair: pair.clone(), example, cause, remedies: Vec::from_iter(remedy) }
    };
    chosen.iter().enumerate().take_while(|_| places.facts.steps() < MAX_STEPS).map(explain).collect()
}
