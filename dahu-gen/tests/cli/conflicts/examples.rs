//! Every example is held against a general parser.

use std::path::Path;

use serde_json::Value;

use super::earley::{Earley, Trees};
use super::{check, list, word, words};
use crate::support::{Scratch, corpus};

const EXPLAIN: [&str; 4] = ["--explain", "--allow-conflicts", "--format", "json"];

/// Checks the explanations of a result, and gives the examples that are called ambiguous.
#[track_caller]
fn verify<'a>(result: &'a Value, earley: &Earley, grammar: &str) -> Vec<Vec<&'a str>> {
    let conflicts = ["shift_reduce", "reduce_reduce"].map(|kind| result["conflicts"][kind] != 0);
    let explanations = list(&result["explanations"]);
    let explained = ["shift_reduce", "reduce_reduce"].map(|kind| explanations.iter().any(|one| one["kind"] == kind));
    assert_eq!((explained, &result["explained_all"]), (conflicts, &Value::Bool(true)), "{grammar}");
    let mut proofs = Vec::new();
    for explanation in explanations {
        let examples: Vec<Vec<&str>> = list(&explanation["examples"]).iter().map(words).collect();
        let trees = examples.iter().zip(words(&explanation["starts"])).map(|(words, start)| earley.trees(start, words));
        let trees: Vec<Trees> = trees.collect();
        if explanation["ambiguous"] == true {
            assert_eq!(trees, [Trees::Several], "{grammar}\n{explanation}");
            proofs.extend(examples.first().cloned());
        } else {
            assert!(trees.len() == 2 && !trees.contains(&Trees::None), "{grammar}\n{explanation}");
        }
        let next = examples[0].get(explanation["positions"][0].as_u64().unwrap() as usize).unwrap_or(&"$");
        if explanation["ambiguous"] == true || explanation["kind"] == "shift_reduce" {
            assert!(words(&explanation["tokens"]).contains(next), "{grammar}\n{explanation}");
        }
    }
    proofs
}

/// How many of a corpus grammar's pairs are proved ambiguous.
fn verify_file(path: &Path) -> usize {
    let (scratch, path) = (Scratch::new(), path.to_str().unwrap());
    let result = scratch.run(&[&["check", path], &EXPLAIN[..]].concat()).json();
    if list(&result["explanations"]).is_empty() {
        return verify(&result, &Earley::default(), path).len();
    }
    let table = scratch.run(&["show", "table", path, "--allow-conflicts", "--format", "json"]).json();
    let productions = list(&table["productions"]).iter().map(|one| (word(&one["lhs"]), words(&one["rhs"])));
    verify(&result, &Earley::new(productions.collect()), path).len()
}

#[test]
#[ignore = "needs the grammar corpus in ../shared/corpus, beside the repository, and `--release`"]
fn every_conflict_of_the_corpus_has_a_true_example() {
    let corpus = corpus();
    let expected: Value = serde_json::from_slice(&std::fs::read(corpus.join("expected.json")).unwrap()).unwrap();
    let proofs: usize = expected.as_object().unwrap().keys().map(|name| verify_file(&corpus.join(name))).sum();
    assert!(proofs >= 2_950, "{proofs}");
}

#[test]
#[ignore = "needs the grammar corpus in ../shared/corpus, beside the repository, and `--release`"]
fn the_corpus_grammar_of_awk_is_mostly_proved_ambiguous() {
    let corpus = corpus();
    assert!(verify_file(&corpus.join("yacc/awk.y")) >= 51);
}

const TOKENS: [&str; 3] = ["a", "b", "c"];
const NONTERMINALS: [&str; 4] = ["S", "A", "B", "C"];

/// Each rule starts with a production of tokens alone, so none is unproductive. Cycles and empty rules are common.
fn random_productions(seed: u64) -> Vec<(&'static str, Vec<&'static str>)> {
    let mut state = seed.wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % bound
    };
    let nonterminals = &NONTERMINALS[..1 + below(NONTERMINALS.len())];
    let mut productions = Vec::new();
    for &lhs in nonterminals {
        for alternative in 0..2 + below(2) {
            let symbols = if alternative == 0 { TOKENS.to_vec() } else { [&TOKENS, nonterminals].concat() };
            let length = if alternative == 0 { below(3) } else { 1 + below(3) };
            productions.push((lhs, (0..length).map(|_| symbols[below(symbols.len())]).collect()));
        }
    }
    productions
}

/// The length of the shortest sentence with two trees, among the very short ones.
fn shortest_ambiguity(earley: &Earley) -> Option<usize> {
    let sentence =
        |length, number: usize| (0..length).map(|at| TOKENS[number / 3usize.pow(at) % 3]).collect::<Vec<_>>();
    let has_one =
        |&length: &u32| (0..3usize.pow(length)).any(|n| earley.trees("S", &sentence(length, n)) == Trees::Several);
    (0..=4).find(has_one).map(|length| length as usize)
}

#[test]
fn random_grammars_get_true_examples_and_their_shortest_ambiguity() {
    let seeds = if cfg!(debug_assertions) { 60 } else { 2_000 };
    let mut ambiguous = 0;
    for (seed, method) in (0..seeds).zip(["lr0", "slr", "lalr", "ielr", "canonical"].into_iter().cycle()) {
        let productions = random_productions(seed);
        let text: String = productions.iter().map(|(lhs, rhs)| format!("{lhs} : {}\n", rhs.join(" "))).collect();
        let result = check("grammar", &text, &[&EXPLAIN[..], &["--method", method]].concat()).json();
        let earley = Earley::new(productions);
        let proofs = verify(&result, &earley, &text);
        if let Some(length) = shortest_ambiguity(&earley) {
            assert_eq!(proofs.iter().map(Vec::len).min(), Some(length), "{method}\n{text}");
            ambiguous += 1;
        }
    }
    assert!(ambiguous > seeds / 4, "{ambiguous}");
}

fn explanations(name: &str, text: &str) -> Value {
    check(name, text, &EXPLAIN).json()["explanations"].take()
}

#[test]
fn accepting_takes_part_in_a_conflict() {
    let explanation = &explanations("cycle", "S : S | a")[0];
    assert_eq!((word(&explanation["kind"]), words(&explanation["tokens"])), ("shift_reduce", vec!["$"]));
    assert_eq!((&explanation["ambiguous"], words(&explanation["examples"][0])), (&Value::Bool(true), vec!["a"]));
}

#[test]
fn an_example_has_error_only_where_it_must_and_keeps_eof() {
    let text = "%token A B PLUS EOF\n%start <()> s\n%%\ns: e EOF {}\ne: error {} | A B {} | e PLUS e {}";
    assert_eq!(words(&explanations("g.mly", text)[0]["examples"][0]).join(" "), "A B PLUS A B PLUS A B EOF");
    let text = "%%\ns: a | b; a: error; b: error;";
    assert_eq!(words(&explanations("g.y", text)[0]["examples"][0]), ["error"]);
}

#[test]
fn one_pair_of_items_is_one_explanation_in_however_many_states() {
    let result = check("sums", "lr\nE : E + E | ( E ) | int", &EXPLAIN).json();
    assert_eq!((&result["conflicts"]["shift_reduce"], list(&result["explanations"]).len()), (&2.into(), 1));
}
