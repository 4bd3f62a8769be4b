//! The LL(1) table: which production to expand for a nonterminal and the next token.
//!
//! A production is predicted by the tokens that can start its right side and, where that can be empty, by those that
//! can follow its left side. The table keeps that set for each production, so a cell is a scan of one rule.

use std::collections::HashMap;

use super::Sets;
use crate::grammar::{Grammar, Id, NonterminalId, ProductionId, TokenId, TokenSet, TokenSets, Tokens};

pub(crate) struct Ll1Table {
    pub sets: Sets,
    predictions: TokenSets,
    /// By nonterminal, then by first token.
    pub conflicts: Vec<Ll1Conflict>,
}

/// The cells of one row that hold the same several productions.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Ll1Conflict {
    pub nonterminal: NonterminalId,
    /// Sorted.
    pub tokens: Vec<TokenId>,
    /// Sorted.
    pub productions: Vec<ProductionId>,
}

impl Ll1Table {
    pub fn new(grammar: &Grammar) -> Self {
        let sets = Sets::new(grammar);
        let mut predictions = TokenSets::new(grammar.productions.len(), grammar.tokens.len());
        for (id, production) in grammar.productions.entries() {
            predictions.union(id.index(), sets.first_of(grammar, &production.rhs).view());
            if sets.all_nullable(&production.rhs) {
                predictions.union(id.index(), sets.follow(production.lhs));
            }
        }
        let mut table = Self { sets, predictions, conflicts: Vec::new() };
        table.conflicts = grammar.user_nonterminals().flat_map(|row| table.conflicts_of(grammar, row)).collect();
        table
    }

    /// The tokens on which `production` is chosen.
    pub fn prediction(&self, production: ProductionId) -> Tokens<'_> {
        self.predictions.row(production.index())
    }

    /// What the parser expands. In a conflict, a production that starts with the token wins over one that vanishes
    /// before it, as a shift wins in yacc, and then the earlier one wins.
    pub fn predict(&self, grammar: &Grammar, nonterminal: NonterminalId, token: TokenId) -> Option<ProductionId> {
        let cell = grammar.rules[nonterminal].iter().filter(|&&production| self.prediction(production).contains(token));
        cell.copied().min_by_key(|&production| !self.sets.can_start(&grammar.productions[production].rhs, token))
    }

    /// The cells of a row that are not empty, by token.
    pub fn row(&self, grammar: &Grammar, nonterminal: NonterminalId) -> Vec<(TokenId, Vec<ProductionId>)> {
        let entries_of = |&production| self.prediction(production).iter().map(move |token| (token, production));
        let mut entries: Vec<_> = grammar.rules[nonterminal].iter().flat_map(entries_of).collect();
        entries.sort_unstable();
        let cells = entries.chunk_by(|a, b| a.0 == b.0);
        cells.map(|cell| (cell[0].0, cell.iter().map(|&(_, production)| production).collect())).collect()
    }

    /// How many cells hold more than one production.
    pub fn conflict_count(&self) -> usize {
        self.conflicts.iter().map(|conflict| conflict.tokens.len()).sum()
    }

    fn conflicts_of(&self, grammar: &Grammar, nonterminal: NonterminalId) -> Vec<Ll1Conflict> {
        let rule = &grammar.rules[nonterminal];
        let (mut seen, mut shared) = (TokenSet::new(grammar.tokens.len()), TokenSet::new(grammar.tokens.len()));
        for token in rule.iter().flat_map(|&production| self.prediction(production).iter()) {
            if seen.contains(token) { shared.insert(token) } else { seen.insert(token) }
        }
        let mut conflicts = Vec::new();
        let mut places = HashMap::new();
        for token in shared.iter() {
            let productions: Vec<_> = rule.iter().copied().filter(|&id| self.prediction(id).contains(token)).collect();
            let place = *places.entry(productions.clone()).or_insert_with(|| {
                conflicts.push(Ll1Conflict { nonterminal, tokens: Vec::new(), productions });
                conflicts.len() - 1
            });
            conflicts[place].tokens.push(token);
        }
        conflicts
    }
}
