//! The limits of explaining, each at its edge.

use std::sync::LazyLock;

use super::derivation::MAX_SENTENCE;
use super::explanation::{Effort, MAX_EXPLANATIONS, explain};
use super::facts::Facts;
use super::lints::MAX_WARNINGS;
use super::pairs::{MAX_SITES, pairs};
use super::places::Places;
use super::*;
use crate::diagnostic::{Diagnostics, Sources};
use crate::grammar::testing;
use crate::grammar::{Expect, Grammar};
use crate::lr::{self, Automaton, Method};
use crate::syntax::Dialect;

fn analyze(text: &str) -> (Grammar, Automaton) {
    let grammar = testing::grammar(text);
    let automaton = lr::build(&grammar, Method::Lalr).unwrap();
    (grammar, automaton)
}

fn inquiry<'a>(grammar: &'a Grammar, automaton: &'a Automaton) -> Inquiry<'a> {
    static NONE: LazyLock<Expect> = LazyLock::new(Expect::default);
    Inquiry { grammar, automaton, conventions: Dialect::Mly.conventions(), expect: &NONE }
}

fn explained(text: &str) -> Vec<Explanation> {
    let (grammar, automaton) = analyze(text);
    explanations(inquiry(&grammar, &automaton))
}

/// So many productions that are all alike.
fn twins(count: usize) -> String {
    format!("S -> {}", vec!["a"; count].join(" | "))
}

/// The most twins that make no more than so many pairs.
fn twins_within(pairs: usize) -> usize {
    (1..).find(|count| (count + 1) * count / 2 > pairs).unwrap()
}

/// Rules by which `X0` derives `2^depth` times `leaf`.
fn doubling(depth: usize, leaf: &str) -> String {
    let rules: String = (0..depth).map(|at| format!("X{at} -> X{0} X{0} ; ", at + 1)).collect();
    format!("{rules}X{depth} -> {leaf}")
}

#[test]
fn a_sentence_is_spelled_up_to_the_limit() {
    let length = |tokens: u64| {
        let explanations = explained(&format!("S -> A | B ; A -> X ; B -> X ; X -> {}", "a ".repeat(tokens as usize)));
        assert!(explanations[0].example.is_ambiguous());
        explanations[0].example.sentences().next().map(|sentence| sentence.tokens.len() as u64)
    };
    assert_eq!(length(MAX_SENTENCE), Some(MAX_SENTENCE));
    assert_eq!(length(MAX_SENTENCE + 1), None);
}

#[test]
fn an_exponential_sentence_is_drawn_by_its_symbols() {
    let (grammar, automaton) = analyze(&format!("E -> E + E | X0 ; {}", doubling(200, "a")));
    let Explanation { pair, example, .. } = &explanations(inquiry(&grammar, &automaton))[0];
    let paragraphs = example.describe(&grammar, pair);
    assert!(paragraphs[0].ends_with("(too long to print)"), "{paragraphs:?}");
    assert!(paragraphs[1].contains("E + E • + E"), "{paragraphs:?}");
}

#[test]
fn an_exponential_empty_tree_is_not_walked() {
    let explanations = explained(&format!("E -> E + E | a X0 ; {}", doubling(200, "")));
    assert_eq!(explanations[0].example.sentences().next().unwrap().tokens.len(), 5);
}

#[test]
fn a_deep_derivation_needs_no_call_stack_and_is_drawn_in_short() {
    let chain: String = (0..5_000).map(|at| format!("X{at} -> ( X{} ; ", at + 1)).collect();
    let (grammar, automaton) = analyze(&format!("S -> X0 x y ; {chain}X5000 -> a | a x z"));
    let work = || {
        let Explanation { pair, example, .. } = &explanations(inquiry(&grammar, &automaton))[0];
        assert!(example.readings[1].derivation.nodes.len() > 10_000);
        draw::derivation(&grammar, &example.readings[1].derivation, pair.items[1]).len()
    };
    let small_stack = std::thread::Builder::new().stack_size(128 << 10);
    let lines = std::thread::scope(|scope| small_stack.spawn_scoped(scope, work).unwrap().join());
    assert_eq!(lines.unwrap(), 1 + draw::MAX_ROWS + 1);
}

#[test]
fn grouping_stops_at_the_limit_on_sites() {
    let is_complete = |count| {
        let (grammar, automaton) = analyze(&twins(count));
        pairs::group(&grammar, &automaton).1
    };
    assert!(is_complete(twins_within(MAX_SITES)));
    assert!(!is_complete(twins_within(MAX_SITES) + 1));
}

#[test]
fn explaining_stops_at_the_limit_on_pairs() {
    let (grammar, automaton) = analyze(&twins(twins_within(MAX_EXPLANATIONS) + 1));
    let explanations = explanations(inquiry(&grammar, &automaton));
    assert_eq!(explanations.len(), MAX_EXPLANATIONS);
    assert!(!are_all(&explanations, &grammar, &automaton));
}

#[test]
fn with_no_steps_left_each_choice_still_has_a_sentence() {
    let (grammar, automaton) = analyze("S -> A x | A x y | B x y ; A -> a ; B -> a");
    let all = pairs(&grammar, &automaton);
    let finding = |steps| {
        let effort = Effort { steps, ..Effort::FULL };
        let example = explain(inquiry(&grammar, &automaton), &all, &[&all[0]], effort).remove(0).example;
        (example.finding, example.sentences().count())
    };
    assert_eq!(finding(1_000), (Finding::Ambiguous { is_overruled: false }, 1));
    assert_eq!(finding(0), (Finding::CommonPrefix, 2));
}

#[test]
fn a_search_that_cannot_end_keeps_to_its_steps() {
    // Palindromes are unambiguous, and give the search no end of configurations.
    let (grammar, automaton) = analyze("S -> a S a | b S b | ");
    let places = Places::new(Facts::new(&grammar), &automaton);
    assert!(unify::find(&places, &pairs(&grammar, &automaton)[0], 10_000).is_none());
    assert!((10_000..10_100).contains(&places.facts.steps()), "{}", places.facts.steps());
}

#[test]
fn a_remedy_is_given_only_after_its_trial() {
    let (grammar, automaton) = analyze("E -> E + E | a");
    let all = pairs(&grammar, &automaton);
    let remedies = |trial_states| {
        explain(inquiry(&grammar, &automaton), &all, &[&all[0]], Effort { trial_states, ..Effort::FULL })[0]
            .remedies
            .len()
    };
    assert_eq!((remedies(0), remedies(10)), (0, 1));
}

#[test]
fn inlining_is_not_tried_where_it_would_add_too_many_productions() {
    let remedies = |uses: usize| {
        let options: String = (0..uses).map(|at| format!("t{at} O ")).collect();
        explained(&format!("S -> O x y | x z {options} ; O -> o | "))[0].remedies.len()
    };
    assert_eq!((remedies(9), remedies(10)), (1, 0));
}

#[test]
fn a_tree_that_precedence_rules_out_is_called_so() {
    let finding = |text| explained(text)[0].example.finding;
    let allowed = Finding::Ambiguous { is_overruled: false };
    assert_eq!(finding("S -> A N | B N ; A -> a ; B -> a ; N -> O E ; O -> ; E -> E + E | x ; %left +"), allowed);
    let nonassoc = "S -> A E < x | B x < x < x ; A -> a ; B -> a ; E -> x < x | x < x < y ; %nonassoc x <";
    assert_eq!(finding(nonassoc), Finding::Ambiguous { is_overruled: true });
}

#[test]
fn a_lint_stops_at_its_limit() {
    let warnings = |idle: usize| {
        let (grammar, automaton) = analyze(&twins(idle + 1));
        let mut diagnostics = Diagnostics::default();
        lints::all(&Sources::of("", ""), inquiry(&grammar, &automaton), &mut diagnostics);
        let warnings = diagnostics.iter().as_slice();
        (warnings.len(), warnings[warnings.len() - 1].notes.len())
    };
    assert_eq!(warnings(MAX_WARNINGS), (MAX_WARNINGS, 0));
    assert_eq!(warnings(MAX_WARNINGS + 1), (MAX_WARNINGS, 1));
}
