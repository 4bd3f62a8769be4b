//! A grammar and its inputs from a seed.

mod derive;
mod model;
mod shape;
mod tokens;
mod write;

use std::collections::BTreeSet;

use crate::case::{Case, Input, mutated, spaced};
use crate::rng::Rng;

/// For each public rule.
const SENTENCES: usize = 40;
const MUTANTS_OF_EACH: usize = 5;

const MAX_REDRAWS: usize = 20;

/// It uses only what LALRPOP's `release` has.
///
/// Most grammars have conflicts. So two seeds in three draw again until `is_accepted`, and the third tests refusals.
pub fn case(seed: u64, release: u32, is_accepted: impl Fn(&Case) -> bool) -> Case {
    let rng = &mut Rng(seed);
    let redraws = if seed.is_multiple_of(3) { 0 } else { MAX_REDRAWS };
    let accepted = (0..redraws).map(|_| draw(seed, release, rng)).find(is_accepted);
    accepted.unwrap_or_else(|| draw(seed, release, rng))
}

fn draw(seed: u64, release: u32, rng: &mut Rng) -> Case {
    let tokens = tokens::random(rng);
    let rules = shape::rules(&tokens, release, rng);
    let grammar = write::grammar(&rules, &tokens, release, rng);
    let words: Vec<&str> = tokens.terminals.iter().flat_map(|terminal| terminal.samples).copied().collect();
    let mut inputs = BTreeSet::new();
    for (start, rule) in rules.iter().enumerate().filter(|(_, rule)| rule.is_public) {
        for _ in 0..SENTENCES {
            let sentence = derive::sentence(&rules, &tokens, start, rng);
            let right = spaced(&sentence, rng);
            let wrong = (0..MUTANTS_OF_EACH).map(|_| mutated(&sentence, &words, rng));
            inputs.extend(wrong.chain([right]).map(|text| Input { start: rule.name.clone(), text }));
        }
    }
    Case { name: format!("seed_{seed}"), grammar, lexer: tokens.lexer.into(), inputs: inputs.into_iter().collect() }
}
