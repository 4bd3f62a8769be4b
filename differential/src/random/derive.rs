//! Sentences of a random grammar. Precedence is left aside and `!` stands for any words, so a few are wrong.

use super::model::{Alternative, Rule, Term};
use super::tokens::Tokens;
use crate::rng::Rng;

/// After so many rules, each takes its first alternative, which leads to an end.
const FREE_CHOICES: usize = 10;

/// The arguments of the macro that a term stands in, and those of its caller.
struct Scope<'a> {
    arguments: &'a [Term],
    outer: Option<&'a Scope<'a>>,
}

struct Deriver<'a> {
    rules: &'a [Rule],
    tokens: &'a Tokens,
    rng: &'a mut Rng,
    choices: usize,
    words: Vec<&'static str>,
}

pub fn sentence(rules: &[Rule], tokens: &Tokens, start: usize, rng: &mut Rng) -> Vec<&'static str> {
    let mut deriver = Deriver { rules, tokens, rng, choices: 0, words: Vec::new() };
    deriver.term(&Term::Rule(start, Vec::new()), &Scope { arguments: &[], outer: None });
    deriver.words
}

impl Deriver<'_> {
    fn term(&mut self, term: &Term, scope: &Scope) {
        match term {
            Term::Token(index) => self.words.push(self.rng.pick(self.tokens.terminals[*index].samples)),
            Term::Rule(index, arguments) => self.rule(*index, &Scope { arguments, outer: Some(scope) }),
            Term::Parameter => self.term(&scope.arguments[0], scope.outer.expect("a macro has a caller")),
            Term::Group(terms) => terms.iter().for_each(|term| self.term(term, scope)),
            Term::Suffixed(inner, suffix) => {
                let most = if *suffix == '?' || self.choices > FREE_CHOICES { 1 } else { 3 };
                (0..self.rng.between(usize::from(*suffix == '+'), most)).for_each(|_| self.term(inner, scope));
            }
            Term::Mark("!") => {
                for _ in 0..self.rng.below(3) {
                    let any = self.rng.below(self.tokens.terminals.len());
                    self.term(&Term::Token(any), scope);
                }
            }
            Term::Mark(_) | Term::Key(_) => {}
        }
    }

    fn rule(&mut self, index: usize, scope: &Scope) {
        let is_possible = |alternative: &&Alternative| match (alternative.condition, scope.arguments) {
            (Some((_, passing)), [_, Term::Key(key)]) if !passing.contains(key) => false,
            _ => !alternative.is_disabled,
        };
        let possible: Vec<_> = self.rules[index].alternatives.iter().filter(is_possible).collect();
        self.choices += 1;
        let chosen = if self.choices > FREE_CHOICES { possible[0] } else { self.rng.pick(&possible) };
        chosen.terms.iter().for_each(|term| self.term(term, scope));
    }
}
