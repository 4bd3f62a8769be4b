//! The items of a state and their lookaheads, which an automaton does not store.

use super::flow::{Flow, slot};
use super::lalr::Lookaheads;
use super::limits::Budget;
use super::pool::Pool;
use super::{Automaton, StateId};
use crate::collections::IndexSet;
use crate::grammar::{Grammar, ItemId, Symbol, Tokens};

/// The kernel, then the items that closure adds, in the order in which it finds them.
pub fn closure(grammar: &Grammar, kernel: &[ItemId]) -> Vec<ItemId> {
    let mut items = kernel.to_vec();
    let mut predicted = IndexSet::new();
    let mut at = 0;
    while let Some(&item) = items.get(at) {
        if let Some(Symbol::Nonterminal(next)) = grammar.items[item].next
            && predicted.insert(next)
        {
            items.extend(grammar.rules[next].iter().map(|&production| grammar.first_items[production]));
        }
        at += 1;
    }
    items
}

/// The LR(1) lookaheads of every item of an automaton: the tokens that may follow its production, over all the paths
/// that lead to its state. For LR(0) and SLR(1) automata these are the lookaheads of LALR(1).
pub struct ItemLookaheads<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    lookaheads: Lookaheads,
    pool: Pool,
}

impl<'a> ItemLookaheads<'a> {
    /// It takes about as long as building the automaton did.
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let budget = Budget::new(usize::MAX, usize::MAX);
        let computed = Flow::new(grammar, &budget)
            .and_then(|mut flow| Ok((Lookaheads::of(&mut flow, &automaton.states)?, flow.pool)));
        let (lookaheads, pool) = computed.expect("a budget with no limit is never spent");
        Self { grammar, automaton, lookaheads, pool }
    }

    /// The lookaheads of an item of the closure of `state`. The items of an added production have none.
    pub fn of(&self, state: StateId, item: ItemId) -> Tokens<'_> {
        self.pool.get(self.lookaheads.get(state, slot(self.grammar, &self.automaton.states[state], item)))
    }
}
