use super::*;
use crate::grammar::testing::grammar;
use crate::lr::{self, Method};

fn plan(text: &str, backend: Backend) -> Option<Ascent> {
    let grammar = grammar(text);
    let work = grammar.user_productions().map(|production| Some(production.0)).collect();
    let automaton = lr::build(&grammar, Method::Lalr).unwrap();
    build(&grammar, &automaton, &work, &crate::tables::build(&grammar, &automaton, &work), backend)
}

fn count(ascent: &Ascent, is_counted: impl Fn(&Node) -> bool) -> usize {
    ascent.functions.iter().filter(|&&id| is_counted(&ascent.nodes[id])).count()
}

fn alternatives(count: usize, each: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(each)).join(" | ")
}

/// Each of `contexts` states has 100 shifts that go on with productions of its own, and so shares none of them.
fn wide(contexts: usize) -> String {
    let context = |index| format!("k{index} X | {}", alternatives(100, |token| format!("k{index} t{token}")));
    format!("S -> {} ; X -> x", alternatives(contexts, context))
}

#[test]
fn what_starts_an_expression_is_shared_once_it_is_large() {
    let descents = |atoms| {
        let text = format!("S -> x E | y E z | ( E ) ; E -> {}", alternatives(atoms, |index| format!("a{index}")));
        count(&plan(&text, Backend::Code).unwrap(), |node| matches!(node.origin, Origin::Descent(_)))
    };
    assert_eq!([4, 5, 50].map(descents), [0, 1, 1]);
}

#[test]
fn the_operators_after_an_expression_are_shared_once_they_are_many() {
    let continuations = |operators| {
        let text = format!("E -> a | ( E ) | [ E ] | {}", alternatives(operators, |index| format!("E op{index} a")));
        count(&plan(&text, Backend::Code).unwrap(), |node| matches!(node.origin, Origin::Continuation(..)))
    };
    assert_eq!([4, 5, 50].map(continuations), [0, 1, 1]);
}

#[test]
fn past_its_budget_code_is_cut_and_auto_takes_none() {
    let is_cut = |node: &Node| node.arms.is_empty() && node.default == Action::Leave;
    let cut = |contexts| count(&plan(&wide(contexts), Backend::Code).unwrap(), is_cut);
    assert_eq!([5, 10].map(|contexts| plan(&wide(contexts), Backend::Auto).is_some()), [true, false]);
    assert_eq!(cut(10), 0);
    assert!((1..120).contains(&cut(120)));
}

#[test]
fn auto_takes_no_code_for_very_many_states() {
    let chains = |count| format!("S -> {}", alternatives(count, |index| format!("k{index}{}", " a".repeat(50))));
    assert_eq!([11, 13].map(|count| plan(&chains(count), Backend::Auto).is_some()), [true, false]);
    assert!(plan(&chains(13), Backend::Code).is_some());
}

#[test]
fn a_very_long_production_is_left_to_the_tables() {
    let has_code = |length| plan(&format!("S -> {}", "a ".repeat(length)), Backend::Code).is_some();
    assert_eq!([MAX_LENGTH, MAX_LENGTH + 1].map(has_code), [true, false]);
    assert!(plan("S -> a", Backend::Tables).is_none());
}

#[test]
fn a_very_long_chain_of_rules_is_left_to_the_tables() {
    let has_code = |length: usize| {
        let links = Vec::from_iter((1..length).map(|index| format!("A{} -> A{index}", index - 1))).join(" ; ");
        plan(&format!("{links} ; A{} -> a", length - 1), Backend::Code).is_some()
    };
    assert_eq!([MAX_BLOCKS, MAX_BLOCKS + 1].map(has_code), [true, false]);
}
