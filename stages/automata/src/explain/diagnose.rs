//! What a build says of an automaton: a report for each cure of the conflicts that the file does not expect, and the lints.

use super::explanation::{Effort, Explainer, Explanation};
use super::inquiry::Inquiry;
use super::lints;
use super::pairs::{self, Pair, pairs};
use super::policy::Policy;
use super::wording::count;
use crate::collections::{CollectVec, Order};
use crate::diagnostic::{Diagnostic, Diagnostics, Sources};

/// How many pairs of items a build reports.
const REPORTS_SHOWN: usize = 5;

/// Reports the conflicts that remain, as the dialect and `%expect` require, and the lints.
pub fn diagnose(sources: &Sources, inquiry: Inquiry, allow_conflicts: bool, diagnostics: &mut Diagnostics) {
    if !allow_conflicts {
        diagnostics.extend(first_reports(inquiry));
    }
    lints::all(sources, inquiry, diagnostics);
}

/// A pair that is shown, and how many others its cure removes with it.
struct Report {
    explanation: Explanation,
    also_cured: usize,
}

/// The first few of the conflicts that the file does not expect, where the rest are, and the counts that are wrong.
fn first_reports(inquiry: Inquiry) -> Vec<Diagnostic> {
    let (grammar, policy) = (inquiry.grammar, Policy::of(inquiry));
    if !policy.objects() {
        return policy.miscounts(false).collect_vec();
    }
    let all = pairs(grammar, inquiry.automaton);
    let unexpected = all.iter().filter(|pair| policy.objects_to(pair.kind)).collect_vec();
    let (reports, hidden) = one_for_each_cure(inquiry, &all, &unexpected);
    let has_cure = reports.iter().any(|report| !report.explanation.remedies.is_empty());

    let diagnostic = |Report { explanation, also_cured }: &Report| {
        let diagnostic = explanation.diagnostic(grammar, policy.severity());
        match also_cured {
            0 => diagnostic,
            _ => diagnostic
                .note(format!("the cure below also removes {} of items in conflict", count(*also_cured, "more pair"))),
        }
    };
    let mut diagnostics = reports.iter().map(diagnostic).collect_vec();
    if let Some(pair) = hidden.iter().min_by_key(|pair| [pair.items[1], pair.items[0]]) {
        let label = format!("{} of items in conflict, the first of them here", count(hidden.len(), "more pair"));
        let note = "`dahu check --explain` explains them all, as does the `.conflicts` file of `dahu generate -v`";
        // A reader does what the last line says, so that is a cure where there is one.
        let at = if has_cure { 0 } else { diagnostics.len() };
        diagnostics.insert(at, policy.summary(grammar, pair).label(label).note(note));
    }
    if let Some(last) = diagnostics.last_mut().filter(|_| !has_cure) {
        last.remedies.extend(policy.acceptance());
    }
    diagnostics.extend(policy.miscounts(!has_cure));
    diagnostics
}

/// The reports, those with a cure last; and the pairs that are neither reported nor cured.
fn one_for_each_cure<'p>(inquiry: Inquiry, all: &[Pair], unexpected: &[&'p Pair]) -> (Vec<Report>, Vec<&'p Pair>) {
    let mut explainer = Explainer::new(inquiry, all, Effort::BUILD);
    let (mut reports, mut waiting) = (Vec::<Report>::new(), pairs::in_turns(unexpected));
    for slots in (1..=REPORTS_SHOWN).rev() {
        let Some(&pair) = waiting.first() else { break };
        let Some((explanation, cure)) = explainer.explain(pair, slots.min(waiting.len())) else { break };
        waiting.remove(0);
        let before = waiting.len() + reports.len();
        if let Some(cure) = cure {
            waiting.retain(|other| !cure.removes(inquiry.grammar, other));
            reports.retain(|Report { explanation: other, .. }| {
                !other.remedies.is_empty() || !cure.removes(inquiry.grammar, &other.pair)
            });
        }
        reports.push(Report { explanation, also_cured: before - waiting.len() - reports.len() });
    }
    reports.order_by_key(|Report { explanation, .. }| (!explanation.remedies.is_empty(), explanation.pair.items[1]));
    (reports, waiting)
}

/// What [`diagnose`] holds against the conflicts, in short, for a reader who has the explanations already.
pub fn verdict(inquiry: Inquiry) -> Vec<Diagnostic> {
    let (grammar, policy) = (inquiry.grammar, Policy::of(inquiry));
    let first = pairs(grammar, inquiry.automaton).into_iter().find(|pair| policy.objects_to(pair.kind));
    let summary =
        first.map(|first| policy.summary(grammar, &first).help("each report ends with its cure, where one was found"));
    summary.into_iter().chain(policy.miscounts(false)).collect_vec()
}
