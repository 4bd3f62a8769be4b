//! The same language without the empty sentence, written so that no alternative starts with a nullable symbol.
//!
//! A right side `X₁ … Xₙ` gives an alternative for each symbol that can be the first not to vanish: `Xᵢ⁺ Xᵢ₊₁ … Xₙ`,
//! where `X⁺` is the nonempty version of `X`. That is quadratic at worst, where removing all ε-productions is exponential.

use super::{Alternatives, Rewriting, RewritingTooLarge, distinct};
use crate::grammar::{NonterminalId, Symbol};

impl Rewriting {
    /// Alternatives for `rule` that derive what `alternatives` do, but for the empty sentence.
    pub(super) fn nonempty(
        &mut self,
        rule: NonterminalId,
        alternatives: &[Vec<Symbol>],
    ) -> Result<Alternatives, RewritingTooLarge> {
        let mut unwritten = Vec::new();
        let result = self.split_at_first_token(rule, alternatives, &mut unwritten)?;
        while let Some((nullable, version)) = unwritten.pop() {
            let alternatives = self.rules[nullable].alternatives.clone();
            self.rules[version].alternatives = self.split_at_first_token(version, &alternatives, &mut unwritten)?;
        }
        Ok(result)
    }

    /// Adds to `unwritten` each nullable rule whose nonempty version is named here for the first time, and that version.
    fn split_at_first_token(
        &mut self,
        rule: NonterminalId,
        alternatives: &[Vec<Symbol>],
        unwritten: &mut Vec<(NonterminalId, NonterminalId)>,
    ) -> Result<Alternatives, RewritingTooLarge> {
        let mut result = Vec::new();
        for rhs in alternatives {
            for (at, &symbol) in rhs.iter().enumerate() {
                if self.has_tokens(symbol) {
                    let first = self.nonempty_version(symbol, unwritten);
                    result.push(self.join(rule, &[first], &rhs[at + 1..])?);
                }
                if !self.is_nullable(symbol) {
                    break;
                }
            }
        }
        Ok(distinct(result))
    }

    fn nonempty_version(&mut self, symbol: Symbol, unwritten: &mut Vec<(NonterminalId, NonterminalId)>) -> Symbol {
        match symbol {
            Symbol::Nonterminal(id) if self.rules[id].nullable => {
                let version = self.rules[id].nonempty.unwrap_or_else(|| {
                    let version = self.split_from(id, false, true);
                    unwritten.push((id, version));
                    version
                });
                self.rules[id].nonempty = Some(version);
                Symbol::Nonterminal(version)
            }
            _ => symbol,
        }
    }
}
