use super::rounds::{FixedPoints, MAX_SHOWN, MAX_WORK, Rounds};
use super::{Ll1Table, diagnose};
use crate::diagnostic::Diagnostics;
use crate::grammar::testing;
use crate::grammar::{Grammar, NonterminalId, TokenId};
use crate::lr::{self, Method};

fn diagnostics(grammar: &Grammar, allow_conflicts: bool) -> Diagnostics {
    let mut diagnostics = Diagnostics::default();
    diagnose(grammar, &Ll1Table::new(grammar), allow_conflicts, &mut diagnostics);
    diagnostics
}

#[test]
fn the_rounds_end_in_the_sets_that_the_stages_use() {
    for seed in 0..500 {
        let grammar = testing::random_grammar(seed, false);
        let (sets, steps) = (Ll1Table::new(&grammar).sets, FixedPoints::new(&grammar).unwrap());
        let gathered = |rounds: &Rounds, id: NonterminalId| {
            let steps = rounds.iter().flatten().filter(|step| step.nonterminal == id);
            let mut tokens: Vec<TokenId> = steps.flat_map(|step| step.added.clone()).collect();
            tokens.sort();
            tokens
        };
        for id in grammar.user_nonterminals() {
            assert_eq!(steps.nullable.iter().flatten().any(|step| step.nonterminal == id), sets.nullable[id]);
            assert_eq!(gathered(&steps.first, id), Vec::from_iter(sets.first(id).iter()), "seed {seed}");
            assert_eq!(gathered(&steps.follow, id), Vec::from_iter(sets.follow(id).iter()), "seed {seed}");
        }
    }
}

#[test]
fn the_limit_on_rounds_holds_at_its_edge() {
    // FIRST climbs one link of the chain in a round, and one more round changes nothing.
    let chain = |links: usize| {
        let rules: Vec<String> = (1..links).map(|link| format!("N{link} -> N{}", link + 1)).collect();
        let tokens: Vec<String> = (0..64 * 100 - 2).map(|token| format!("t{token}")).collect();
        testing::grammar(&format!("{} ; N{links} -> {}", rules.join(" ; "), tokens.join(" ")))
    };
    let most = (2..).take_while(|links| (links + 1) * (2 * links + 64 * 100) * 100 <= MAX_WORK).last().unwrap();
    assert_eq!(FixedPoints::new(&chain(most)).unwrap().first.len(), most + 1);
    assert!(FixedPoints::new(&chain(most + 1)).is_none());
}

#[test]
fn the_limit_on_what_the_rounds_show_holds_at_its_edge() {
    // Each nonterminal of the long production gains one token of FOLLOW, in a step that shows that production.
    let row = |length: usize| {
        let names: Vec<String> = (0..length).map(|at| format!("N{at}")).collect();
        testing::grammar(&format!("S -> {} ; {} -> a", names.join(" "), names.join(" -> a ; ")))
    };
    let most = (1..).take_while(|length| 3 + length * (length + 1) <= MAX_SHOWN).last().unwrap();
    assert!(FixedPoints::new(&row(most)).is_some());
    assert!(FixedPoints::new(&row(most + 1)).is_none());
}

#[test]
fn every_conflict_is_explained_and_an_ll1_grammar_is_lr1() {
    for seed in 0..1000 {
        let grammar = testing::random_grammar(seed, false);
        let conflicts = Ll1Table::new(&grammar).conflicts.len();
        assert_eq!(diagnostics(&grammar, false).iter().len(), conflicts.min(20), "seed {seed}");
        assert!(conflicts > 0 || lr::build(&grammar, Method::Canonical).unwrap().conflicts.is_empty(), "seed {seed}");
    }
}

#[test]
fn each_cause_is_named() {
    let cases = [
        ("A -> N B x | y ; B -> A z ; N ->", "left recursion, by `A -> N B x` then `B -> A z`", "can start with `y`"),
        ("A -> a b | a c", "several productions start with `a`", "`A -> a c` can start with `a`"),
        ("A -> B | C ; B -> a ; C -> a b", "FIRST sets of its productions overlap", "by `C -> a b`"),
        ("A -> B | ; B ->", "several productions can be empty", "the end of input can follow `A`"),
        ("S -> B a ; B -> b A ; A -> a |", "FIRST and FOLLOW sets overlap", "by `S -> B a` then `B -> b A`"),
    ];
    for (text, cause, note) in cases {
        let diagnostics = diagnostics(&testing::grammar(text), false);
        let first = diagnostics.iter().next().unwrap();
        assert!(first.message.contains(cause) && first.notes.concat().contains(note), "{first:?}");
    }
}

#[test]
fn left_recursion_is_never_allowed() {
    let harmless: String = (0..30).map(|rule| format!("N{rule} -> a N{} | a ; ", rule + 1)).collect();
    assert!(!diagnostics(&testing::grammar(&format!("{harmless}N30 -> b")), true).has_errors());
    assert!(diagnostics(&testing::grammar(&format!("{harmless}N30 -> N30 b | b")), true).has_errors());
}

#[test]
fn a_conflict_is_settled_for_the_production_that_reads() {
    let grammar = testing::grammar("S -> if S E | x ; E -> | else S");
    let token = grammar.user_tokens().find(|&token| grammar.tokens[token].name == "else").unwrap();
    let chosen = Ll1Table::new(&grammar).predict(&grammar, NonterminalId(1), token).unwrap();
    assert_eq!(grammar.show_production(chosen), "E -> else S");
}
