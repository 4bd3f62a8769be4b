//! How lookaheads flow through the items of a state.
//!
//! A state has a *slot* for each set of lookaheads in it: first one for each kernel item, then one for each goto. The
//! slot of a goto on `A` is what may follow `A` there, which all the items `A → • α` share.

use super::digraph::digraph;
use super::limits::{Bounded, Budget};
use super::pool::{EMPTY, Pool, SetId};
use super::{State, StateId, States};
use crate::grammar::graph::DirectedGraph;
use crate::grammar::{Grammar, Id, IdVec, ItemId, NonterminalId, Symbol, first_sets, nullable};

pub(super) struct Flow<'a> {
    pub grammar: &'a Grammar,
    pub budget: &'a Budget,
    pub pool: Pool,
    /// For each item with a nonterminal before its dot, FIRST of what is after the dot.
    rest_first: Box<[SetId]>,
    /// For each item, whether all that is after its dot is nullable.
    pub rest_nullable: Box<[bool]>,
    /// For each `A`, the `B` of its productions `A → B β` with a nullable `β`: what follows `A` follows them.
    heirs: IdVec<NonterminalId, Vec<NonterminalId>>,
}

/// What follows a goto, in terms of the lookaheads of its state's kernel.
#[derive(Clone)]
pub(super) struct GotoFollow {
    /// The tokens that follow whatever those are.
    pub always: SetId,
    /// The kernel items, by rising slot, whose lookaheads follow too.
    pub kernel_items: Vec<u32>,
}

impl<'a> Flow<'a> {
    pub fn new(grammar: &'a Grammar, budget: &'a Budget) -> Bounded<Self> {
        budget.spend_sets(grammar, grammar.nonterminals.len())?;
        let nullable = nullable(grammar);
        let first = first_sets(grammar, &nullable);
        let mut pool = Pool::new(grammar.tokens.len());
        let mut rest_first: Box<[SetId]> = vec![EMPTY; grammar.items.len()].into();
        let mut rest_nullable: Box<[bool]> = vec![true; grammar.items.len()].into();
        let items = grammar.items.as_slice();
        for at in (0..items.len()).rev() {
            let Some(next) = items[at].next else { continue };
            let skippable = matches!(next, Symbol::Nonterminal(next) if nullable[next]);
            rest_nullable[at] = skippable && rest_nullable[at + 1];
            if at > 0 && matches!(items[at - 1].next, Some(Symbol::Nonterminal(_))) {
                let own = match next {
                    Symbol::Token(token) => pool.single(token, budget)?,
                    Symbol::Nonterminal(next) => pool.add(first.row(next.index()), budget)?,
                };
                rest_first[at] = if skippable { pool.union(&[own, rest_first[at + 1]], budget)? } else { own };
            }
        }
        let mut heirs = IdVec::filled(grammar.nonterminals.len(), Vec::new());
        for (id, production) in grammar.productions.entries() {
            if let Some(&Symbol::Nonterminal(heir)) = production.rhs.first()
                && rest_nullable[grammar.first_items[id].index() + 1]
            {
                heirs[production.lhs].push(heir);
            }
        }
        Ok(Self { grammar, budget, pool, rest_first, rest_nullable, heirs })
    }

    /// For each state that a goto leads to, the tokens that can be shifted next: DeRemer and Pennello's `Read`.
    pub fn reads(&mut self, states: &States) -> Bounded<IdVec<StateId, SetId>> {
        let mut parts = Vec::new();
        let read = |state: &State| {
            parts.clear();
            parts.extend(state.kernel.iter().map(|item| self.rest_first[item.index()]));
            self.pool.union(&parts, self.budget)
        };
        states.iter().map(read).collect()
    }

    /// What follows each goto of `state`.
    pub fn goto_follows(&mut self, state: &State, reads: &IdVec<StateId, SetId>) -> Bounded<Vec<GotoFollow>> {
        let heirs_of = |&(nonterminal, _): &(NonterminalId, StateId)| -> Vec<usize> {
            self.heirs[nonterminal].iter().map(|&heir| goto_index(state, heir)).collect()
        };
        let heirs: Vec<Vec<usize>> = state.gotos.iter().map(heirs_of).collect();
        let mut always: Vec<SetId> = state.gotos.iter().map(|&(_, target)| reads[target]).collect();
        let mut includes = DirectedGraph::new(always.len());
        for (goto, heirs) in heirs.iter().enumerate() {
            heirs.iter().for_each(|&heir| includes.add_edge(heir as u32, goto as u32));
        }
        digraph(&mut always, &includes, &mut self.pool, self.budget)?;

        self.budget.spend::<GotoFollow>(always.len())?;
        let mut follows: Vec<_> =
            always.iter().map(|&always| GotoFollow { always, kernel_items: Vec::new() }).collect();
        let mut work = Vec::new();
        for (slot, &item) in (0..).zip(&state.kernel) {
            if let Some(Symbol::Nonterminal(next)) = self.grammar.items[item].next
                && self.rest_nullable[item.index() + 1]
            {
                work.push(goto_index(state, next));
            }
            let mut reached = 0;
            while let Some(goto) = work.pop() {
                let kernel_items = &mut follows[goto].kernel_items;
                if kernel_items.last() != Some(&slot) {
                    kernel_items.push(slot);
                    work.extend_from_slice(&heirs[goto]);
                    reached += 1;
                }
            }
            self.budget.spend::<u64>(reached)?;
        }
        Ok(follows)
    }
}

/// The slot of an item of the closure of `state`.
pub(super) fn slot(grammar: &Grammar, state: &State, item: ItemId) -> usize {
    match predicted_for(grammar, item) {
        Some(lhs) => state.kernel.len() + goto_index(state, lhs),
        None => state.kernel.binary_search(&item).expect("an item that closure did not add is in the kernel"),
    }
}

/// The slot, in `state`, of the item that a transition advances to `item`.
pub(super) fn slot_before(grammar: &Grammar, state: &State, item: ItemId) -> usize {
    slot(grammar, state, ItemId(item.0 - 1))
}

/// The left side of an item that only closure adds to a state.
fn predicted_for(grammar: &Grammar, item: ItemId) -> Option<NonterminalId> {
    let production = grammar.items[item].production;
    let predicted = grammar.first_items[production].0 == item.0 && !grammar.is_added(production);
    if predicted { Some(grammar.productions[production].lhs) } else { None }
}

fn goto_index(state: &State, nonterminal: NonterminalId) -> usize {
    let gotos = state.gotos.as_slice();
    // The standard search is several times slower without optimisation.
    let (mut low, mut high) = (0, gotos.len());
    while high - low > 1 {
        let middle = (low + high) / 2;
        if gotos[middle].0.0 <= nonterminal.0 { low = middle } else { high = middle }
    }
    assert!(gotos[low].0.0 == nonterminal.0, "a state has a goto on each nonterminal that it predicts");
    low
}
