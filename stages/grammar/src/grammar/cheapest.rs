//! The cheapest tree of each nonterminal, where each token and each production has a price: with a price of one for a
//! token and none for a production, that gives the shortest sentences.
//!
//! It is Knuth's generalisation of Dijkstra's algorithm (1977): a production competes once the costs of all its symbols
//! are known, and the first of a rule to leave the queue is the cheapest.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Grammar, IdVec, NonterminalId, ProductionId, Symbol, TokenId};

pub type Cost = u64;

pub struct CheapestTrees {
    /// For each nonterminal, the cost of its cheapest tree and the production at the root. `None` where it has no tree.
    pub nonterminals: IdVec<NonterminalId, Option<(Cost, ProductionId)>>,
    /// For each production, the cost of the cheapest tree that has it at the root.
    pub productions: IdVec<ProductionId, Option<Cost>>,
}

impl CheapestTrees {
    /// A cheapest tree can be exponentially large. Costs stop here, so that no sum of them overflows.
    pub const CEILING: Cost = 1 << 32;

    /// No tree has a token whose price is `None`.
    pub fn new(grammar: &Grammar, production_price: Cost, token_price: impl Fn(TokenId) -> Option<Cost>) -> Self {
        let mut users: IdVec<NonterminalId, Vec<ProductionId>> = IdVec::filled(grammar.nonterminals.len(), Vec::new());
        // For each production, the sum of the costs that are known, and how many are not.
        let mut sums: IdVec<ProductionId, Cost> = IdVec::filled(grammar.productions.len(), production_price);
        let mut unknown: IdVec<ProductionId, usize> = IdVec::filled(grammar.productions.len(), 0);
        let mut queue = BinaryHeap::new();
        for (id, production) in grammar.productions.entries() {
            for &symbol in &production.rhs {
                match symbol {
                    Symbol::Token(token) => match token_price(token) {
                        Some(price) => sums[id] += price,
                        None => unknown[id] += 1,
                    },
                    Symbol::Nonterminal(used) => {
                        unknown[id] += 1;
                        users[used].push(id);
                    }
                }
            }
            if unknown[id] == 0 {
                queue.push(Reverse((sums[id], id)));
            }
        }

        let mut nonterminals = IdVec::filled(grammar.nonterminals.len(), None);
        let mut productions = IdVec::filled(grammar.productions.len(), None);
        while let Some(Reverse((sum, production))) = queue.pop() {
            let (lhs, cost) = (grammar.productions[production].lhs, sum.min(Self::CEILING));
            productions[production] = Some(cost);
            if nonterminals[lhs].is_some() {
                continue;
            }
            nonterminals[lhs] = Some((cost, production));
            for &user in &users[lhs] {
                sums[user] += cost;
                unknown[user] -= 1;
                if unknown[user] == 0 {
                    queue.push(Reverse((sums[user], user)));
                }
            }
        }
        Self { nonterminals, productions }
    }
}
