//! What a build says of an automaton: the first few conflicts that the file does not expect, and the lints.

use std::collections::HashSet;

use super::explanation::{Effort, explain};
use super::inquiry::Inquiry;
use super::lints;
use super::pairs::{self, Pair, pairs};
use super::policy::Policy;
use super::wording::count;
use crate::diagnostic::{Diagnostic, Diagnostics, Sources};

/// How many pairs of items a build reports.
const REPORTS_SHOWN: usize = 5;

/// Reports the conflicts that remain, as the dialect and `%expect` require, and the lints.
pub fn diagnose(sources: &Sources, inquiry: Inquiry, allow_conflicts: bool, diagnostics: &mut Diagnostics) {
    if !allow_conflicts {
        diagnostics.extend(first_reports(inquiry));
        diagnostics.extend(Policy::of(inquiry).miscounts());
    }
    lints::all(sources, inquiry.grammar, inquiry.automaton, diagnostics);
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

    let (mut reports, mut remedies_given) = (Vec::new(), HashSet::new());
    for mut explanation in explain(inquiry, &all, &shown, Effort::BUILD) {
        // One remedy often cures many pairs, and only the first of them spells it out.
        explanation.remedies.retain(|remedy| remedies_given.insert(remedy.clone()));
        reports.push(explanation.diagnostic(grammar, policy.severity()));
    }

    // Either way, the last report says how to accept the conflicts.
    let first_hidden = unexpected.iter().find(|pair| shown.iter().all(|shown| shown.items != pair.items));
    if let Some(pair) = first_hidden {
        let hidden = count(unexpected.len() - shown.len(), "more pair");
        let label = format!("{hidden} of items in conflict, the first of them here");
        let note = "`dahu check --explain` explains them all, as does the `.conflicts` file of `dahu generate -v`";
        reports.push(policy.summary(grammar, pair).label(label).note(note));
    } else if let Some(last) = reports.last_mut() {
        last.remedies.extend(policy.acceptance());
    }
    reports
}

/// What [`diagnose`] holds against the conflicts, in short, for a reader who has the explanations already.
pub fn verdict(inquiry: Inquiry) -> Vec<Diagnostic> {
    let (grammar, policy) = (inquiry.grammar, Policy::of(inquiry));
    let first = pairs(grammar, inquiry.automaton).into_iter().find(|pair| policy.objects_to(pair.kind));
    first.map(|first| policy.summary(grammar, &first)).into_iter().chain(policy.miscounts()).collect()
}
