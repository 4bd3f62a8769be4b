use std::collections::BTreeSet;

use super::{MAX_SYMBOLS, Rewriting};
use crate::grammar::testing::{grammar, random_grammar};
use crate::grammar::{Grammar, IdVec, NonterminalId, Symbol, TokenId};
use crate::report::plain;

const LONGEST_SENTENCE: usize = 4;
const SEEDS: u64 = 600;

type Language = BTreeSet<Vec<TokenId>>;

fn rules(grammar: &Grammar) -> Rewriting {
    Rewriting::new(grammar, grammar.starts[0].symbol)
}

/// Every short sentence of each rule in use, straight from the definition.
fn languages(rules: &Rewriting) -> IdVec<NonterminalId, Language> {
    let mut languages = IdVec::filled(rules.rules.len(), Language::new());
    let extend = |prefixes: Language, suffixes: &Language| -> Language {
        let pairs = prefixes.iter().flat_map(|prefix| suffixes.iter().map(move |suffix| (prefix, suffix)));
        pairs.filter(|(a, b)| a.len() + b.len() <= LONGEST_SENTENCE).map(|(a, b)| [&a[..], &b[..]].concat()).collect()
    };
    loop {
        let before = languages.clone();
        for rule in rules.in_use().into_iter().rev() {
            for rhs in &rules.rules[rule].alternatives {
                let sentences = rhs.iter().fold(Language::from([Vec::new()]), |prefixes, &symbol| match symbol {
                    Symbol::Token(token) => extend(prefixes, &Language::from([vec![token]])),
                    Symbol::Nonterminal(id) => extend(prefixes, &languages[id]),
                });
                languages[rule].extend(sentences);
            }
        }
        if languages == before {
            return languages;
        }
    }
}

fn is_left_recursive(rules: &Rewriting, languages: &IdVec<NonterminalId, Language>, rule: NonterminalId) -> bool {
    let (mut reached, mut work) = (BTreeSet::new(), vec![rule]);
    while let Some(from) = work.pop() {
        for rhs in &rules.rules[from].alternatives {
            for &symbol in rhs {
                let Symbol::Nonterminal(corner) = symbol else { break };
                work.extend(reached.insert(corner).then_some(corner));
                if !languages[corner].contains(&Vec::new()) {
                    break;
                }
            }
        }
    }
    reached.contains(&rule)
}

fn check_random_grammars(most_substituted: Option<usize>, factor: bool) {
    let mut changed = 0;
    for seed in 0..SEEDS {
        let grammar = random_grammar(seed, false);
        let (old, mut new) = (rules(&grammar), rules(&grammar));
        if let Some(most) = most_substituted {
            new.remove_left_recursion_with(most).unwrap();
        }
        if factor {
            new.left_factor().unwrap();
        }
        let (before, after) = (plain::grammar(&grammar, &old), plain::grammar(&grammar, &new));
        let context = format!("seed {seed}:\n{before}\n{after}");
        let found = languages(&new);
        assert_eq!(languages(&old)[old.start], found[new.start], "{context}");
        for rule in new.in_use() {
            let alternatives = &new.rules[rule].alternatives;
            let starts: BTreeSet<_> = alternatives.iter().map(|rhs| rhs.first()).collect();
            assert!(!alternatives.is_empty(), "{context}");
            assert!(!factor || starts.len() == alternatives.len(), "{context}");
            assert!(most_substituted.is_none() || !is_left_recursive(&new, &found, rule), "{context}");
        }
        changed += u64::from(before != after);
    }
    assert!(changed > SEEDS / 4, "only {changed} grammars were rewritten");
}

#[test]
fn removing_left_recursion_keeps_the_language() {
    check_random_grammars(Some(usize::MAX), false);
}

#[test]
fn the_left_corner_transformation_keeps_the_language() {
    check_random_grammars(Some(0), false);
}

#[test]
fn factoring_keeps_the_language() {
    check_random_grammars(None, true);
}

#[test]
fn both_together_keep_the_language() {
    check_random_grammars(Some(usize::MAX), true);
}

#[test]
fn the_limit_on_symbols_holds_at_its_edge() {
    // `A -> a … a A'` costs its symbols and one, and `A' -> b A'` costs three.
    let with_length = |length: usize| {
        let mut rules = rules(&grammar("A -> a | A b"));
        let alternative = &mut rules.rules[NonterminalId(0)].alternatives[0];
        alternative.resize(length, alternative[0]);
        rules.remove_left_recursion()
    };
    assert!(with_length(MAX_SYMBOLS - 5).is_ok());
    assert!(with_length(MAX_SYMBOLS - 4).is_err());
}
