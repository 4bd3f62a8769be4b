//! Left factoring: `A → α β | α γ` becomes `A → α A'` and `A' → β | γ`, until no two alternatives start alike.

use std::collections::HashMap;

use super::{Alternatives, Rewriting, RewritingTooLarge, distinct};
use crate::grammar::{NonterminalId, Symbol};

impl Rewriting {
    pub fn left_factor(&mut self) -> Result<(), RewritingTooLarge> {
        let mut work = self.in_use();
        let mut next = 0;
        while let Some(&rule) = work.get(next) {
            next += 1;
            for mut group in by_first_symbol(distinct(std::mem::take(&mut self.rules[rule].alternatives))) {
                if group.len() > 1 {
                    let (factored, rest) = self.factor_out(rule, &group)?;
                    group = vec![factored];
                    work.push(rest);
                }
                self.rules[rule].alternatives.append(&mut group);
            }
        }
        Ok(())
    }

    /// The one alternative that stands for `group`, and the new rule at its end.
    fn factor_out(
        &mut self,
        rule: NonterminalId,
        group: &[Vec<Symbol>],
    ) -> Result<(Vec<Symbol>, NonterminalId), RewritingTooLarge> {
        let shared = |rhs: &Vec<Symbol>| rhs.iter().zip(&group[0]).take_while(|(a, b)| a == b).count();
        let length = group.iter().map(shared).min().unwrap_or(0);
        let tails: Alternatives =
            group.iter().map(|rhs| self.join(rule, &rhs[length..], &[])).collect::<Result<_, _>>()?;
        let nullable = tails.iter().any(|tail| tail.iter().all(|&symbol| self.is_nullable(symbol)));
        let has_tokens = tails.iter().flatten().any(|&symbol| self.has_tokens(symbol));
        let rest = self.split_from(rule, nullable, has_tokens);
        self.rules[rest].alternatives = tails;
        Ok((self.join(rule, &group[0][..length], &[Symbol::Nonterminal(rest)])?, rest))
    }
}

/// The groups come in the order of their first members.
fn by_first_symbol(alternatives: Alternatives) -> Vec<Alternatives> {
    let mut groups: Vec<Alternatives> = Vec::new();
    let mut places = HashMap::new();
    for rhs in alternatives {
        let place = *places.entry(rhs.first().copied()).or_insert_with(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[place].push(rhs);
    }
    groups
}
