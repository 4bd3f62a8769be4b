//! LALR(1) lookaheads, by DeRemer and Pennello's relations (1982).
//!
//! What follows a goto is its `Read` set, closed under `includes`; a reduction gathers the gotos that it looks back
//! to. Both relations follow a production through the states. Here the kernel items on the way are nodes too, so each
//! step is one edge that all paths share, and the lookaheads of every item come out with the rest.
//!
//! Nothing assumes that kernels are distinct, so this also gives the lookaheads of split states.

use super::digraph::digraph;
use super::flow::{Flow, slot};
use super::limits::Bounded;
use super::pool::{EMPTY, SetId};
use super::{State, StateId, States};
use crate::grammar::graph::DirectedGraph;
use crate::grammar::{Grammar, Id, IdVec, ItemId};

/// The set in each slot of each state.
pub(super) struct Lookaheads {
    /// The node of each state's first slot.
    first_nodes: Box<[u32]>,
    sets: Vec<SetId>,
    /// See [`Flow::reads`].
    pub reads: IdVec<StateId, SetId>,
}

/// Which part of the relation to follow.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Edges {
    All,
    /// From a goto to another of its state.
    BetweenGotos,
    /// From an item to the kernel item that it becomes.
    OfTransitions,
}

impl Lookaheads {
    pub fn of(flow: &mut Flow, states: &States) -> Bounded<Self> {
        let mut lookaheads = Self::of_reads(flow, states)?;
        lookaheads.spread(flow, states, Edges::All)?;
        Ok(lookaheads)
    }

    /// Tokens that each slot has on every path to its state: those that follow, whatever the context, each goto that
    /// the item may have started from.
    pub fn certain(flow: &mut Flow, states: &States) -> Bounded<Self> {
        let mut lookaheads = Self::of_reads(flow, states)?;
        lookaheads.spread(flow, states, Edges::BetweenGotos)?;
        // An intersection over paths is the complement of a union of complements.
        for (state, &first) in states.iter().zip(&lookaheads.first_nodes) {
            let gotos = &mut lookaheads.sets[first as usize + state.kernel.len()..][..state.gotos.len()];
            flow.pool.complement(gotos, flow.budget)?;
        }
        lookaheads.spread(flow, states, Edges::OfTransitions)?;
        flow.pool.complement(&mut lookaheads.sets, flow.budget)?;
        Ok(lookaheads)
    }

    /// Each goto has its `Read` set, and each kernel item nothing.
    fn of_reads(flow: &mut Flow, states: &States) -> Bounded<Self> {
        let reads = flow.reads(states)?;
        let (mut first_nodes, mut sets) = (Vec::new(), Vec::new());
        for state in states.iter() {
            first_nodes.push(sets.len() as u32);
            sets.resize(sets.len() + state.kernel.len(), EMPTY);
            sets.extend(state.gotos.iter().map(|&(_, target)| reads[target]));
        }
        flow.budget.spend::<[u32; 3]>(sets.len())?;
        Ok(Self { first_nodes: first_nodes.into(), sets, reads })
    }

    fn spread(&mut self, flow: &mut Flow, states: &States, edges: Edges) -> Bounded {
        let mut nodes = Nodes::new(flow.grammar, states, &self.first_nodes);
        let includes = includes(flow, &mut nodes, self.sets.len(), edges);
        digraph(&mut self.sets, &includes, &mut flow.pool, flow.budget)?;
        if edges == Edges::BetweenGotos { Ok(()) } else { look_back(flow, &mut nodes, &mut self.sets) }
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
/// whose `β` is nullable. Shifts into leaves are left to [`look_back`].
fn includes(flow: &Flow, nodes: &mut Nodes, count: usize, edges: Edges) -> DirectedGraph {
    let follows_transitions = edges != Edges::BetweenGotos;
    let mut relation = DirectedGraph::new(count);
    for (id, state) in nodes.states.iter().enumerate() {
        let first_goto = nodes.enter(id);
        // A goto includes only sources from this node on: the state's kernel items come before its gotos.
        let first_inherited = match edges {
            Edges::All => 0,
            Edges::BetweenGotos => first_goto,
            Edges::OfTransitions => u32::MAX,
        };
        let mut follow = |target: usize, goto: Option<u32>| {
            let (mut node, mut kernel) = (nodes.first_nodes[target], nodes.states[target].kernel.as_slice());
            while let [item, rest @ ..] = kernel {
                let source = nodes.before(*item);
                if follows_transitions {
                    relation.add_edge(node, source);
                }
                if let Some(goto) = goto
                    && source >= first_inherited
                    && flow.rest_nullable[item.index()]
                {
                    relation.add_edge(goto, source);
                }
                (node, kernel) = (node + 1, rest);
            }
        };
        for (goto, &(_, target)) in (first_goto..).zip(&state.gotos) {
            follow(target.index(), Some(goto));
        }
        let mut shifts = if follows_transitions { state.shifts.as_slice() } else { &[] };
        while let [(_, target), rest @ ..] = shifts {
            if nodes.leaves[target.index()].is_none() {
                follow(target.index(), None);
            }
            shifts = rest;
        }
    }
    relation
}

/// Gives each leaf the sets of the items that are shifted into it.
///
/// Nothing includes a leaf, so its edges need not be stored, and in a grammar with many keywords most edges are such.
/// Neighbouring keywords have the same history, so the last union is usually the next one too.
fn look_back(flow: &mut Flow, nodes: &mut Nodes, sets: &mut [SetId]) -> Bounded {
    let (mut last_own, mut last_added, mut last_union) = (EMPTY, EMPTY, EMPTY);
    for (id, state) in nodes.states.iter().enumerate().filter(|(_, state)| !state.shifts.is_empty()) {
        nodes.enter(id);
        let mut shifts = state.shifts.as_slice();
        while let [(_, target), rest @ ..] = shifts {
            if let Some(item) = nodes.leaves[target.index()] {
                let leaf = nodes.first_nodes[target.index()] as usize;
                let (own, added) = (sets[leaf], sets[nodes.before(item) as usize]);
                if own != last_own || added != last_added {
                    (last_own, last_added, last_union) = (own, added, flow.pool.union(&[own, added], flow.budget)?);
                }
                sets[leaf] = last_union;
            }
            shifts = rest;
        }
    }
    Ok(())
}

/// Finds the node of each item of one state after another, with no search.
struct Nodes<'a> {
    states: &'a [State],
    first_nodes: &'a [u32],
    /// The item of each *leaf*: a state that has only one, which is complete.
    leaves: Box<[Option<ItemId>]>,
    /// For each item, where `current` has its node.
    keys: Box<[u32]>,
    /// The nodes of the state last entered: by kernel item, then by nonterminal.
    current: Box<[u32]>,
}

impl<'a> Nodes<'a> {
    fn new(grammar: &Grammar, states: &'a [State], first_nodes: &'a [u32]) -> Self {
        let leaf = |state: &State| match state.kernel[..] {
            [item] if grammar.items[item].next.is_none() => Some(item),
            _ => None,
        };
        let items = grammar.items.len();
        let mut keys: Box<[u32]> = (0..items as u32).collect();
        for production in grammar.user_productions() {
            keys[grammar.first_items[production].index()] = items as u32 + grammar.productions[production].lhs.0;
        }
        let current = vec![0; items + grammar.nonterminals.len()].into();
        Self { states, first_nodes, leaves: states.iter().map(leaf).collect(), keys, current }
    }

    /// Gives the node of the state's first goto.
    fn enter(&mut self, state: usize) -> u32 {
        let (mut node, state) = (self.first_nodes[state], &self.states[state]);
        for item in &state.kernel {
            self.current[item.index()] = node;
            node += 1;
        }
        let first_goto = node;
        for (nonterminal, _) in &state.gotos {
            self.current[self.keys.len() + nonterminal.index()] = node;
            node += 1;
        }
        first_goto
    }

    /// The node of the item that a transition advances to `item`.
    #[inline(always)]
    fn before(&self, item: ItemId) -> u32 {
        self.current[self.keys[item.index() - 1] as usize]
    }
}
