//! LALR(1) lookaheads, by DeRemer and Pennello's relations (1982).
//!
//! What follows a goto is its `Read` set, closed under `includes`; a reduction gathers the gotos that it looks back
//! to. Both relations follow a production through the states. Here the kernel items on the way are nodes too, so each
//! step is one edge that all paths share, and the lookaheads of every item come out with the rest.
//!
//! Nothing assumes that kernels are distinct, so this also gives the lookaheads of split states.

use super::digraph::{Relation, digraph};
use super::flow::{Flow, predicted_for, slot};
use super::limits::Bounded;
use super::pool::{EMPTY, SetId};
use super::{StateId, States};
use crate::grammar::{Grammar, Id, IdVec, ItemId};

/// The set in each slot of each state.
pub(super) struct Lookaheads {
    /// The node of each state's first slot.
    first_nodes: Box<[u32]>,
    sets: Vec<SetId>,
    /// See [`Flow::reads`].
    pub reads: IdVec<StateId, SetId>,
}

impl Lookaheads {
    pub fn of(flow: &mut Flow, states: &States) -> Bounded<Self> {
        let reads = flow.reads(states)?;
        let (mut first_nodes, mut sets) = (Vec::new(), Vec::new());
        for state in states.iter() {
            first_nodes.push(sets.len() as u32);
            sets.resize(sets.len() + state.kernel.len(), EMPTY);
            sets.extend(state.gotos.iter().map(|&(_, target)| reads[target]));
        }
        flow.budget.spend::<[u32; 3]>(sets.len())?;
        let includes = includes(flow, states, &first_nodes, sets.len());
        digraph(&mut sets, &includes, &mut flow.pool, flow.budget)?;
        Ok(Self { first_nodes: first_nodes.into(), sets, reads })
    }

    #[inline(always)]
    pub fn get(&self, state: StateId, slot: usize) -> SetId {
        self.sets.as_slice()[self.first_nodes[state.index()] as usize + slot]
    }

    /// Gives each reduction its lookaheads.
    pub fn assign(&self, flow: &Flow, states: &mut States) -> Bounded {
        let grammar = flow.grammar;
        for id in states.ids() {
            let state = &mut states[id];
            flow.budget.spend_sets(grammar, state.reductions.len())?;
            for at in 0..state.reductions.len() {
                let slot = slot(grammar, state, grammar.last_item(state.reductions[at].0));
                state.reductions[at].1 = flow.pool.get(self.get(id, slot)).to_set();
            }
        }
        Ok(())
    }
}

/// A kernel item includes the item that it came from. A goto on `A` includes each item `B → α • A β` of its state
/// whose `β` is nullable.
fn includes(flow: &Flow, states: &States, first_nodes: &[u32], nodes: usize) -> Relation {
    let states = states.as_slice();
    let mut relation = Relation::new(nodes);
    let mut current = Nodes::new(flow.grammar);
    for (state, &first_node) in states.iter().zip(first_nodes) {
        let first_goto = first_node + state.kernel.len() as u32;
        for (node, item) in (first_node..).zip(&state.kernel) {
            current.nodes[item.index()] = node;
        }
        for (node, (nonterminal, _)) in (first_goto..).zip(&state.gotos) {
            current.nodes[current.keys.len() + nonterminal.index()] = node;
        }
        let mut follow = |target: StateId, goto: Option<u32>| {
            let (mut node, mut kernel) = (first_nodes[target.index()], states[target.index()].kernel.as_slice());
            while let [item, rest @ ..] = kernel {
                let source = current.before(*item);
                relation.include(node, source);
                if let Some(goto) = goto
                    && flow.rest_nullable[item.index()]
                {
                    relation.include(goto, source);
                }
                (node, kernel) = (node + 1, rest);
            }
        };
        for (goto, &(_, target)) in (first_goto..).zip(&state.gotos) {
            follow(target, Some(goto));
        }
        for &(_, target) in &state.shifts {
            follow(target, None);
        }
    }
    relation
}

/// The node of each item of one state, with no search.
struct Nodes {
    /// For each item, where `nodes` has its node.
    keys: Box<[usize]>,
    /// By kernel item, then by nonterminal.
    nodes: Box<[u32]>,
}

impl Nodes {
    fn new(grammar: &Grammar) -> Self {
        let items = grammar.items.len();
        let key = |item: ItemId| predicted_for(grammar, item).map_or(item.index(), |lhs| items + lhs.index());
        Self { keys: grammar.items.ids().map(key).collect(), nodes: vec![0; items + grammar.nonterminals.len()].into() }
    }

    /// The node of the item that a transition advances to `item`.
    #[inline(always)]
    fn before(&self, item: ItemId) -> u32 {
        self.nodes[self.keys[item.index() - 1]]
    }
}
