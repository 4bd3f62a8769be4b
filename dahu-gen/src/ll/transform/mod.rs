//! Rewritings that keep a grammar's language and bring it nearer to LL(1).

mod factor;
mod left_corner;
mod left_recursion;
mod nonempty;

use std::collections::{HashMap, HashSet};

use super::Sets;
use crate::grammar::{Grammar, IdVec, NonterminalId, Symbol};

/// How many symbols the rewritings may write in all, with one more for each production.
pub(crate) const MAX_SYMBOLS: usize = 2_000_000;
/// A new rule is named with up to so many primes, and then with a number.
const MAX_PRIMES: usize = 3;

/// The rewriting passed [`MAX_SYMBOLS`] in a rule that stems from this nonterminal of the grammar.
#[derive(Debug)]
pub(crate) struct RewritingTooLarge(pub NonterminalId);

type Alternatives = Vec<Vec<Symbol>>;

/// A grammar that is being rewritten. Its tokens and its first nonterminals are those of the [`Grammar`] it came from.
pub(crate) struct Rewriting {
    pub rules: IdVec<NonterminalId, RewrittenRule>,
    start: NonterminalId,
    names: HashSet<String>,
    /// How many names have been tried for the offspring of each nonterminal.
    serials: HashMap<NonterminalId, usize>,
    symbols_left: usize,
}

pub(crate) struct RewrittenRule {
    pub name: String,
    pub alternatives: Alternatives,
    /// The nonterminal of the grammar that it is, or that it was split from.
    origin: NonterminalId,
    nullable: bool,
    /// Whether it derives more than the empty sentence.
    has_tokens: bool,
    /// The rule that derives the same but for the empty sentence, once that has been needed.
    nonempty: Option<NonterminalId>,
}

impl Rewriting {
    pub fn new(grammar: &Grammar, start: NonterminalId) -> Self {
        let sets = Sets::new(grammar);
        let rule = |id| RewrittenRule {
            name: grammar.nonterminals[id].name.clone(),
            alternatives: grammar.rules[id].iter().map(|&id| grammar.productions[id].rhs.clone()).collect(),
            origin: id,
            nullable: sets.nullable[id],
            has_tokens: !sets.first(id).is_empty(),
            nonempty: None,
        };
        let rules: IdVec<_, RewrittenRule> = grammar.user_nonterminals().map(rule).collect();
        let names = grammar.tokens.iter().map(|token| &token.name).chain(rules.iter().map(|rule| &rule.name));
        Self { names: names.cloned().collect(), rules, start, serials: HashMap::new(), symbols_left: MAX_SYMBOLS }
    }

    /// The rules that the start symbol uses: itself first, and each new rule after the one it was split from.
    pub fn in_use(&self) -> Vec<NonterminalId> {
        let mut used = IdVec::filled(self.rules.len(), false);
        let mut work = vec![self.start];
        while let Some(id) = work.pop() {
            if !std::mem::replace(&mut used[id], true) {
                work.extend(self.rules[id].alternatives.iter().flat_map(|rhs| super::nonterminals(rhs)));
            }
        }
        let mut order: Vec<_> = self.rules.ids().filter(|&id| used[id]).collect();
        order.sort_by_key(|&id| (self.rules[id].origin != self.start, self.rules[id].origin));
        order
    }

    fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(id) if self.rules[id].nullable)
    }

    fn has_tokens(&self, symbol: Symbol) -> bool {
        !matches!(symbol, Symbol::Nonterminal(id) if !self.rules[id].has_tokens)
    }

    /// Adds a rule with no alternatives yet.
    fn split_from(&mut self, parent: NonterminalId, nullable: bool, has_tokens: bool) -> NonterminalId {
        let origin = self.rules[parent].origin;
        let (base, serial) = (&self.rules[origin].name, self.serials.entry(origin).or_default());
        let name = loop {
            *serial += 1;
            let name =
                if *serial <= MAX_PRIMES { base.clone() + &"'".repeat(*serial) } else { format!("{base}'{serial}") };
            if self.names.insert(name.clone()) {
                break name;
            }
        };
        self.rules.add(RewrittenRule { name, alternatives: Vec::new(), origin, nullable, has_tokens, nonempty: None })
    }

    /// A right side for `rule`. Each is made here, so that the limit bounds both time and memory.
    fn join(
        &mut self,
        rule: NonterminalId,
        left: &[Symbol],
        right: &[Symbol],
    ) -> Result<Vec<Symbol>, RewritingTooLarge> {
        self.spend(rule, left.len() + right.len() + 1)?;
        Ok([left, right].concat())
    }

    fn spend(&mut self, rule: NonterminalId, symbols: usize) -> Result<(), RewritingTooLarge> {
        self.symbols_left = self.symbols_left.checked_sub(symbols).ok_or(RewritingTooLarge(self.rules[rule].origin))?;
        Ok(())
    }
}

/// The first of each set of equal alternatives.
fn distinct(mut alternatives: Alternatives) -> Alternatives {
    let mut seen = HashSet::new();
    alternatives.retain(|rhs| seen.insert(rhs.clone()));
    alternatives
}

#[cfg(test)]
mod tests;
