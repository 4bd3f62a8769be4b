//! Which nodes are functions, and what each is given.

use super::blocks::Above;
use super::nodes::{Action, Arm, Node, NodeId, Nodes};
use crate::collections::CollectVec;
use crate::grammar::IdVec;
use crate::tables::Columns;

/// A state with up to so many arms, those inline in it included, is copied to wherever it is entered.
const MAX_COPIED: usize = 4;

pub(super) struct Functions {
    pub list: Vec<NodeId>,
    /// The arms of them all, which may be past the budget, and those of the largest.
    pub arms: usize,
    pub heaviest: usize,
}

pub(super) fn choose(nodes: &mut Nodes, starts: &[NodeId], columns: Columns, budget: usize) -> Functions {
    let (order, callees) = walk(nodes, starts);
    let mut entrances = IdVec::filled(nodes.len(), 0);
    order.iter().flat_map(|&id| &callees[id]).for_each(|&callee| entrances[callee] += 1);
    let mut weigher = Weigher { nodes, callees: &callees, entrances, weights: IdVec::filled(callees.len(), None) };
    let weights: Vec<usize> = order.iter().map(|&id| weigher.weight(id)).collect_vec();

    let mut functions = Functions { list: Vec::new(), arms: 0, heaviest: 0 };
    for (&id, weight) in order.iter().zip(weights) {
        let node = &mut nodes[id];
        if node.is_function {
            functions.list.push(id);
            (functions.arms, functions.heaviest) = (functions.arms + weight, functions.heaviest.max(weight));
            // A shared part starts after a shift, where the tables cannot take over.
            if functions.arms > budget && !node.is_shared() {
                (node.arms, node.default, node.blocks) = (Vec::new(), Action::Leave, Vec::new());
            }
            node.shortcut = shortcut(node, columns);
            // Its callers have then read the token, though the tables may hand over without one.
            node.arrival.with_token |= node.shortcut.is_some();
        }
    }
    find_windows(nodes, starts, &order, &callees);
    functions
}

/// The widest reduction of one symbol, such as that of a name with no suffix after it.
fn shortcut(node: &Node, columns: Columns) -> Option<Arm> {
    let is_unit = |action| matches!(action, Action::Reduce(exit) if exit.pops == 1);
    if is_unit(node.default) {
        let is_default = |column: &u32| node.arms.iter().all(|arm| !arm.columns.contains(column));
        return Some(Arm { columns: (0..=columns.end as u32).filter(is_default).collect(), action: node.default })
            .filter(|arm| !arm.columns.is_empty());
    }
    let widest = node.arms.iter().filter(|arm| is_unit(arm.action)).max_by_key(|arm| arm.columns.len())?;
    Some(Arm { columns: widest.columns.clone(), action: widest.action })
}

/// Finds the blocks. Gives the nodes that are in use, breadth first, and those that each enters or calls.
fn walk(nodes: &mut Nodes, starts: &[NodeId]) -> (Vec<NodeId>, IdVec<NodeId, Vec<NodeId>>) {
    let (mut order, mut is_seen) = (starts.to_vec(), IdVec::filled(nodes.len(), false));
    starts.iter().for_each(|&start| is_seen[start] = true);
    let (mut callees, mut next) = (IdVec::filled(nodes.len(), Vec::new()), 0);
    while let Some(&id) = order.get(next) {
        let node = &nodes[id];
        let mut own: Vec<NodeId> = Vec::new();
        for action in node.actions() {
            if let Action::Shift(callee) | Action::Descend(callee, _) | Action::Continue(callee) = action {
                own.push(callee);
            }
        }
        if !node.gotos.is_empty() {
            let blocks = Above::of(nodes, node).blocks();
            for &(target, _) in blocks.iter().flatten() {
                own.extend(Some(target).filter(|target| !own.contains(target)));
            }
            nodes[id].blocks = blocks;
        }
        nodes[id].is_function |= !nodes[id].gotos.is_empty();
        order.extend(own.iter().filter(|&&callee| !std::mem::replace(&mut is_seen[callee], true)));
        callees[id] = own;
        next += 1;
    }
    (order, callees)
}

struct Weigher<'a> {
    nodes: &'a mut Nodes,
    callees: &'a IdVec<NodeId, Vec<NodeId>>,
    /// How many nodes enter each.
    entrances: IdVec<NodeId, usize>,
    weights: IdVec<NodeId, Option<usize>>,
}

impl Weigher<'_> {
    /// The arms of a node and of all that stand inline in it. One that is too heavy to copy becomes a function.
    ///
    /// Every cycle has a state with gotos, so this goes no deeper than a production is long.
    fn weight(&mut self, id: NodeId) -> usize {
        if let Some(weight) = self.weights[id] {
            return weight;
        }
        let mut weight = self.nodes[id].arms.len() + 1;
        for &callee in &self.callees[id] {
            let own = if self.nodes[callee].is_function { 0 } else { self.weight(callee) };
            weight += if self.nodes[callee].is_function { 0 } else { own };
        }
        self.nodes[id].is_function |= self.entrances[id] > 1 && weight > MAX_COPIED;
        self.weights[id] = Some(weight);
        weight
    }
}

/// The shortest item that a function can finish, if every caller holds its values. Otherwise values would only be
/// given to it to come back.
fn window(node: &Node, held: usize) -> usize {
    node.exits.iter().map(|exit| exit.pops).min().filter(|&shortest| shortest <= held).unwrap_or(0)
}

fn find_windows(nodes: &mut Nodes, starts: &[NodeId], order: &[NodeId], callees: &IdVec<NodeId, Vec<NodeId>>) {
    // Of how many symbols all callers of a node hold the values.
    let mut held = IdVec::filled(nodes.len(), usize::MAX);
    starts.iter().for_each(|&start| held[start] = 0);
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for &id in order {
            let node = &mut nodes[id];
            if node.is_function && !node.is_shared() {
                node.window = window(node, held[id]);
            }
            let own = if node.is_function { node.window } else { held[id] };
            for &callee in &callees[id] {
                if own.saturating_add(1) < held[callee] {
                    (held[callee], has_changed) = (own + 1, true);
                }
            }
        }
    }
}
