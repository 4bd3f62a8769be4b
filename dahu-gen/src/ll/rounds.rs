//! Nullable, FIRST and FOLLOW as a textbook computes them: passes over the productions, in order, until one changes
//! nothing. It is only for showing the steps: the stages get the same sets in linear time.

use super::Sets;
use crate::grammar::{Grammar, Id, IdVec, NonterminalId, ProductionId, Symbol, TokenId, TokenSet, TokenSets};

/// The most that one fixed point may take: its rounds, times the items of the grammar, times the words of a token set.
pub(crate) const MAX_WORK: usize = 20_000_000;
/// The most symbols that the gains of one fixed point may show, in their productions and their tokens.
pub(crate) const MAX_SHOWN: usize = 2_000_000;

/// What one production added to one set.
pub(crate) struct Gain {
    pub nonterminal: NonterminalId,
    pub production: ProductionId,
    /// Empty where the nonterminal became nullable.
    pub added: Vec<TokenId>,
}

/// The gains of each round. The last round has none.
pub(crate) type Rounds = Vec<Vec<Gain>>;

/// How each kind of set comes about.
pub(crate) struct FixedPoints {
    pub nullable: Rounds,
    pub first: Rounds,
    pub follow: Rounds,
}

impl FixedPoints {
    /// `None` past [`MAX_WORK`] or [`MAX_SHOWN`].
    pub fn new(grammar: &Grammar) -> Option<Self> {
        let empty = TokenSets::new(grammar.nonterminals.len(), grammar.tokens.len());
        let nullable = IdVec::filled(grammar.nonterminals.len(), false);
        let mut run =
            Passes { grammar, sets: Sets { nullable, first: empty.clone(), follow: empty }, gains: Vec::new() };
        let added = grammar.starts.iter().map(|start| start.production);
        Some(Self {
            nullable: run.until_stable(grammar.user_productions(), Passes::nullable)?,
            first: run.until_stable(grammar.user_productions(), Passes::first)?,
            follow: run.until_stable(added.chain(grammar.user_productions()), Passes::follow)?,
        })
    }
}

struct Passes<'a> {
    grammar: &'a Grammar,
    sets: Sets,
    /// Those of the current round.
    gains: Vec<Gain>,
}

impl Passes<'_> {
    fn until_stable(
        &mut self,
        productions: impl Iterator<Item = ProductionId> + Clone,
        visit: fn(&mut Self, ProductionId),
    ) -> Option<Rounds> {
        let work = self.grammar.items.len() * self.grammar.tokens.len().div_ceil(64);
        let (mut rounds, mut shown) = (Rounds::new(), 0);
        while rounds.last().is_none_or(|gains| !gains.is_empty()) {
            if (rounds.len() + 1) * work > MAX_WORK {
                return None;
            }
            for production in productions.clone() {
                let (before, length) = (self.gains.len(), self.grammar.productions[production].rhs.len());
                visit(self, production);
                shown += self.gains[before..].iter().map(|gain| length + gain.added.len()).sum::<usize>();
                if shown > MAX_SHOWN {
                    return None;
                }
            }
            rounds.push(std::mem::take(&mut self.gains));
        }
        Some(rounds)
    }

    fn nullable(&mut self, production: ProductionId) {
        let (nonterminal, rhs) = (self.grammar.productions[production].lhs, &self.grammar.productions[production].rhs);
        if !self.sets.nullable[nonterminal] && self.sets.all_nullable(rhs) {
            self.sets.nullable[nonterminal] = true;
            self.gains.push(Gain { nonterminal, production, added: Vec::new() });
        }
    }

    fn first(&mut self, production: ProductionId) {
        let first = self.sets.first_of(self.grammar, &self.grammar.productions[production].rhs);
        self.gains.extend(add(&mut self.sets.first, self.grammar.productions[production].lhs, production, &first));
    }

    fn follow(&mut self, production: ProductionId) {
        let mut after = self.sets.follow(self.grammar.productions[production].lhs).to_set();
        let mut gains = Vec::new();
        for &symbol in self.grammar.productions[production].rhs.iter().rev() {
            if let Symbol::Nonterminal(nonterminal) = symbol {
                gains.extend(add(&mut self.sets.follow, nonterminal, production, &after));
            }
            if !self.sets.is_nullable(symbol) {
                after.clear();
            }
            after.union(self.sets.first_of(self.grammar, &[symbol]).view());
        }
        self.gains.extend(gains.into_iter().rev());
    }
}

fn add(sets: &mut TokenSets, nonterminal: NonterminalId, production: ProductionId, tokens: &TokenSet) -> Option<Gain> {
    let old = sets.row(nonterminal.index()).to_set();
    let added = || tokens.iter().filter(|&token| !old.contains(token)).collect();
    sets.union(nonterminal.index(), tokens.view()).then(|| Gain { nonterminal, production, added: added() })
}
