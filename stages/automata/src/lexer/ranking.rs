//! Rules of LALRPOP's built-in lexer that tie, which the order of the file does not settle there.

use std::collections::VecDeque;

use super::Neighbour;
use super::dfa::DfaState;
use super::nfa::Nfa;
use super::rules::{LexRule, LexRuleId};
use super::subsets::{Subsets, Walker};
use crate::collections::IndexSet;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Id, IdVec};

/// An error for each pair of rules that have the same rank, and both match a text that no better rule does.
pub(super) fn ties(rules: &IdVec<LexRuleId, LexRule>, ranks: &[u32], nfa: &Nfa, full: &Subsets) -> Vec<Diagnostic> {
    let (mut walker, mut told, mut errors) = (Walker::new(nfa), IndexSet::new(), Vec::new());
    let is_tie = |best: LexRuleId, second: LexRuleId| ranks[best.index()] == ranks[second.index()];
    let mut nullable = rules.ids().filter(|&rule| rules[rule].matches_empty);
    if let Some((best, second)) = nullable.next().zip(nullable.next()).filter(|&(best, second)| is_tie(best, second)) {
        told.insert((best, second));
        errors.push(tie(&rules[best], &rules[second], ""));
    }
    for (state, subset) in
        (0..).zip(&full.subsets).filter(|&(state, _)| full.dfa.accepts(state, Neighbour::Edge).is_some())
    {
        if let [best, second, ..] = walker.accepted(subset, Neighbour::Edge)[..]
            && is_tie(best, second)
            && told.insert((best, second))
        {
            errors.push(tie(&rules[best], &rules[second], &text_to(full, state)));
        }
    }
    errors
}

fn tie(one: &LexRule, other: &LexRule, text: &str) -> Diagnostic {
    let (first, second) = if one.span <= other.span { (one, other) } else { (other, one) };
    Diagnostic::error(second.span, format!("`{}` and `{}` both match {text:?}", first.written, second.written))
        .related(first.span, "the other, which has the same priority")
        .help("narrow one of them, or put the one that should win first: `match { … } else { …, _ }`")
}

/// A shortest text that leads to `goal`, in printable characters where it can have them.
fn text_to(full: &Subsets, goal: DfaState) -> String {
    let dfa = &full.dfa;
    let mut samples = vec![None; dfa.alphabet.len()];
    let characters = ('a'..='z').chain('!'..='~').chain('\0'..=char::MAX);
    let mut missing = samples.len();
    for character in characters {
        let sample = &mut samples[dfa.alphabet.class_of(character)];
        missing -= usize::from(sample.is_none());
        sample.get_or_insert(character);
        if missing == 0 {
            break;
        }
    }
    let (mut queue, mut seen) = (VecDeque::from([(dfa.starts[0], String::new())]), IndexSet::new());
    while let Some((state, text)) = queue.pop_front() {
        if state == goal {
            return text;
        }
        let steps = dfa.targets(state).iter().zip(&samples).filter_map(|(&target, sample)| Some((target, (*sample)?)));
        queue
            .extend(steps.filter(|&(target, _)| seen.insert(target)).map(|(target, c)| (target, format!("{text}{c}"))));
    }
    String::new()
}
