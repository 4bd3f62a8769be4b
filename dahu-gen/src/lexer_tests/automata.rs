use std::collections::HashMap;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::Built;
use crate::lexer::dfa::Dfa;
use crate::lexer::minimize::minimize;
use crate::lexer::{Lexer, ModeId};

fn lexer(section: &str) -> Lexer {
    Built::new("", section).clean().1
}

#[test]
fn the_dragon_book_example_has_four_states() {
    assert_eq!(lexer(r#"r"(a|b)*abb" => skip;"#).tables.dfa.states().len(), 4);
}

#[test]
fn unicode_classes_take_no_states() {
    let dfa = lexer(r#"r"[\p{L}_]\w*" => skip; r"\d+" => skip; r"\s+" => skip;"#).tables.dfa;
    assert_eq!((dfa.states().len(), dfa.alphabet.len()), (4, 5));
}

#[test]
fn keywords_under_an_identifier_take_no_states() {
    let keywords: String = (0..500).map(|n| format!("\"kw_{n}\"i => skip;\n")).collect();
    let lexer = lexer(&format!(r#"{keywords} r"[\p{{L}}_]\w*" => skip;"#));
    assert_eq!(lexer.tables.dfa.states().len(), 2);
    let table = lexer.keywords[ModeId::INITIAL].as_ref().unwrap().borrow();
    for n in 0..600 {
        let word = format!("Kw_{n}");
        assert_eq!(table.find(word.as_bytes(), 0, word.len(), 500), n.min(500));
    }
}

#[test]
fn a_word_that_no_other_rule_matches_stays_in_the_dfa() {
    let lexer = lexer(r#""true" => skip; "ab"i => skip; r"[a-b]+" => skip;"#);
    assert!(lexer.keywords[ModeId::INITIAL].is_none());
}

/// The number of classes of states, by Moore's algorithm.
fn distinct_states(dfa: &Dfa) -> usize {
    let (mut blocks, mut count) = (vec![0; dfa.len()], 1);
    loop {
        let mut numbers = HashMap::new();
        let mut number = |state: u16| {
            let targets: Vec<usize> = dfa.targets(state).iter().map(|&target| blocks[usize::from(target)]).collect();
            let next = numbers.len();
            *numbers.entry((dfa.verdicts(state), targets)).or_insert(next)
        };
        blocks = (0..dfa.len() as u16).map(&mut number).collect();
        if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
            return count;
        }
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn minimal_dfas_have_as_many_states_as_moore_finds(
        patterns in prop::collection::vec(r"[abc](\(([abc.^$][*+?]?){1,3}\|[abc]{0,2}\)[*+?]?){1,4}", 1..4),
    ) {
        let section: String = patterns.iter().map(|pattern| format!("r\"{pattern}\" => skip;")).collect();
        let (_, lexer) = Built::new("", &section).result.unwrap();
        prop_assert_eq!(minimize(&lexer.full.dfa).len(), distinct_states(&lexer.full.dfa));
    }
}
