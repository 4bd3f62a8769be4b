//! Sentences of a grammar, short and very deep, and wrong inputs that are near to them.

use crate::model::{Grammar, Production, Symbol};
use crate::rng::Rng;

const SHORT: usize = 30;
const DEEP: usize = 3;
/// More rules within each other than fit into the call stack that direct code allows itself.
const NESTING: usize = 1_500;

/// Lines for the harness, after the grammar's index: the start symbol's, a mishap, and words.
pub fn all(grammar: &Grammar, rng: &mut Rng) -> Vec<String> {
    let (deriver, mut lines) = (Deriver::new(grammar), Vec::new());
    for round in 0..SHORT + DEEP {
        let start = rng.below(grammar.starts.len());
        let mut words = Vec::new();
        if round < SHORT {
            deriver.derive(Symbol::Rule(grammar.starts[start]), &mut (2 * round), rng, &mut words);
        } else {
            words = deriver.nest(grammar.starts[start], rng);
        }
        lines.push(format!("{start} none 0 {}", words.join(" ")));
        let (mishap, moment) = (rng.pick(&["fail", "fail", "panic"]), rng.below(words.len() / 3 + 2));
        lines.push(format!("{start} {mishap} {moment} {}", words.join(" ")));
        for _ in 0..if round < SHORT { 3 } else { 1 } {
            let (mishap, moment) = (rng.pick(&["none", "none", "fail"]), rng.below(6));
            lines.push(format!("{start} {mishap} {moment} {}", spoil(words.clone(), grammar, rng).join(" ")));
        }
    }
    lines
}

fn spoil(mut words: Vec<String>, grammar: &Grammar, rng: &mut Rng) -> Vec<String> {
    for _ in 0..rng.pick(&[1, 1, 1, 2, 3]) {
        let at = rng.below(words.len() + 1);
        let word = match rng.below(12) {
            0 => "?".into(),
            1 => "end".into(),
            _ => format!("t{}", rng.below(grammar.tokens.len())),
        };
        match rng.below(6) {
            0 => words.truncate(at),
            1 | 2 if at < words.len() => _ = words.remove(at),
            3 if at < words.len() => words[at] = word,
            _ => words.insert(at, word),
        }
    }
    words
}

struct Deriver<'a> {
    grammar: &'a Grammar,
    /// For each rule, the production that ends a derivation soonest.
    shortest: Vec<&'a Production>,
    /// Whether a derivation from each rule can go on for ever.
    is_endless: Vec<bool>,
}

fn rules_of(production: &Production) -> impl Iterator<Item = (usize, usize)> {
    let rule = |(at, symbol): (usize, &Symbol)| if let Symbol::Rule(rule) = *symbol { Some((at, rule)) } else { None };
    production.symbols.iter().enumerate().filter_map(rule)
}

impl<'a> Deriver<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        let count = grammar.rules.len();
        let (mut shortest, mut is_endless) = (vec![None; count], vec![true; count]);
        for _ in 0..count {
            for (index, rule) in grammar.rules.iter().enumerate() {
                let ends = |it: &&Production| {
                    !it.symbols.contains(&Symbol::Error) && rules_of(it).all(|(_, rule)| shortest[rule].is_some())
                };
                let found = rule.productions.iter().filter(ends).min_by_key(|it| it.symbols.len());
                shortest[index] = shortest[index].or(found);
                is_endless[index] = rule.productions.iter().flat_map(rules_of).any(|(_, rule)| is_endless[rule]);
            }
        }
        let shortest = shortest.into_iter().map(|it| it.expect("each rule derives something")).collect();
        Self { grammar, shortest, is_endless }
    }

    /// `choices` is how many productions may still be picked at random.
    fn derive(&self, symbol: Symbol, choices: &mut usize, rng: &mut Rng, words: &mut Vec<String>) {
        match symbol {
            Symbol::Token(token) => words.push(format!("t{token}")),
            Symbol::Error => words.push(format!("t{}", rng.below(self.grammar.tokens.len()))),
            Symbol::End => words.extend(rng.percent(50).then(|| "end".into())),
            Symbol::Action(_) => {}
            Symbol::Rule(rule) => {
                let all = &self.grammar.rules[rule].productions;
                let production = if *choices == 0 { self.shortest[rule] } else { &all[rng.below(all.len())] };
                *choices = choices.saturating_sub(1);
                production.symbols.iter().for_each(|&symbol| self.derive(symbol, choices, rng, words));
            }
        }
    }

    /// Each rule always nests in one or two ways, since some among many would surely run into a settled conflict.
    fn nest(&self, mut rule: usize, rng: &mut Rng) -> Vec<String> {
        let ways: Vec<Vec<_>> = (0..self.is_endless.len()).map(|rule| self.ways_to_nest(rule, rng)).collect();
        let (mut words, mut rests) = (Vec::new(), Vec::new());
        while rests.len() < NESTING && !ways[rule].is_empty() {
            let (production, at, inner) = rng.pick(&ways[rule]);
            production.symbols[..at].iter().for_each(|&symbol| self.derive(symbol, &mut 0, rng, &mut words));
            rests.push(&production.symbols[at + 1..]);
            rule = inner;
        }
        for &symbol in [Symbol::Rule(rule)].iter().chain(rests.into_iter().rev().flatten()) {
            self.derive(symbol, &mut 0, rng, &mut words);
        }
        words
    }

    fn ways_to_nest(&self, rule: usize, rng: &mut Rng) -> Vec<(&'a Production, usize, usize)> {
        let productions = self.grammar.rules[rule].productions.iter().filter(|it| !it.symbols.contains(&Symbol::Error));
        let ways = productions.flat_map(|it| rules_of(it).map(move |(at, inner)| (it, at, inner)));
        let mut ways: Vec<_> = ways.filter(|way| self.is_endless[way.2]).collect();
        rng.shuffle(&mut ways);
        // A rule that only nests at its left end leaves the stack low.
        let rising = ways.iter().find(|way| way.1 > 0);
        rising.into_iter().chain(ways.first().filter(|_| rising.is_none() || rng.percent(50))).copied().collect()
    }
}
