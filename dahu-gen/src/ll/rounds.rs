//! Nullable, FIRST and FOLLOW as a textbook computes them: passes over the productions, in order, until one changes
//! nothing. It is only for showing the steps: the stages get the same sets in linear time.

use super::Sets;
use crate::grammar::{Grammar, Id, IdVec, NonterminalId, ProductionId, Symbol, TokenId, TokenSet, TokenSets};

/// The most that one fixed point may take: its rounds, times the items of the grammar, times the words of a token set.
pub(crate) const MAX_WORK: usize = 20_000_000;
/// The most symbols that the steps of one fixed point may show, in their productions and their gains.
pub(crate) const MAX_SHOWN: usize = 2_000_000;

/// What one production added to one set.
pub(crate) struct Step {
    pub nonterminal: NonterminalId,
    pub production: ProductionId,
    /// Empty where the nonterminal became nullable.
    pub added: Vec<TokenId>,
}

/// The steps of each round. The last round has none.
pub(crate) type Rounds = Vec<Vec<Step>>;

pub(crate) struct Steps {
    pub nullable: Rounds,
    pub first: Rounds,
    pub follow: Rounds,
}

impl Steps {
    /// `None` past [`MAX_WORK`] or [`MAX_SHOWN`].
    pub fn new(grammar: &Grammar) -> Option<Self> {
        let empty = TokenSets::new(grammar.nonterminals.len(), grammar.tokens.len());
        let nullable = IdVec::filled(grammar.nonterminals.len(), false);
        let mut run = Run { grammar, sets: Sets { nullable, first: empty.clone(), follow: empty }, steps: Vec::new() };
        let added = grammar.starts.iter().map(|start| start.production);
        Some(Self {
            nullable: run.until_stable(grammar.user_productions(), Run::nullable)?,
            first: run.until_stable(grammar.user_productions(), Run::first)?,
            follow: run.until_stable(added.chain(grammar.user_productions()), Run::follow)?,
        })
    }
}

struct Run<'a> {
    grammar: &'a Grammar,
    sets: Sets,
    /// Those of the current round.
    steps: Vec<Step>,
}

impl Run<'_> {
    fn until_stable(
        &mut self,
        productions: impl Iterator<Item = ProductionId> + Clone,
        visit: fn(&mut Self, ProductionId),
    ) -> Option<Rounds> {
        let work = self.grammar.items.len() * self.grammar.tokens.len().div_ceil(64);
        let (mut rounds, mut shown) = (Rounds::new(), 0);
        while rounds.last().is_none_or(|steps| !steps.is_empty()) {
            if (rounds.len() + 1) * work > MAX_WORK {
                return None;
            }
            for production in productions.clone() {
                let (before, length) = (self.steps.len(), self.grammar.productions[production].rhs.len());
                visit(self, production);
                shown += self.steps[before..].iter().map(|step| length + step.added.len()).sum::<usize>();
                if shown > MAX_SHOWN {
                    return None;
                }
            }
            rounds.push(std::mem::take(&mut self.steps));
        }
        Some(rounds)
    }

    fn nullable(&mut self, production: ProductionId) {
        let (nonterminal, rhs) = (self.grammar.productions[production].lhs, &self.grammar.productions[production].rhs);
        if !self.sets.nullable[nonterminal] && self.sets.all_nullable(rhs) {
            self.sets.nullable[nonterminal] = true;
            self.steps.push(Step { nonterminal, production, added: Vec::new() });
        }
    }

    fn first(&mut self, production: ProductionId) {
        let first = self.sets.first_of(self.grammar, &self.grammar.productions[production].rhs);
        self.steps.extend(add(&mut self.sets.first, self.grammar.productions[production].lhs, production, &first));
    }

    fn follow(&mut self, production: ProductionId) {
        let mut after = self.sets.follow(self.grammar.productions[production].lhs).to_set();
        let mut steps = Vec::new();
        for &symbol in self.grammar.productions[production].rhs.iter().rev() {
            if let Symbol::Nonterminal(nonterminal) = symbol {
                steps.extend(add(&mut self.sets.follow, nonterminal, production, &after));
            }
            if !self.sets.is_nullable(symbol) {
                after.clear();
            }
            after.union(self.sets.first_of(self.grammar, &[symbol]).view());
        }
        self.steps.extend(steps.into_iter().rev());
    }
}

fn add(sets: &mut TokenSets, nonterminal: NonterminalId, production: ProductionId, tokens: &TokenSet) -> Option<Step> {
    let old = sets.row(nonterminal.index()).to_set();
    let added = || tokens.iter().filter(|&token| !old.contains(token)).collect();
    sets.union(nonterminal.index(), tokens.view()).then(|| Step { nonterminal, production, added: added() })
}
