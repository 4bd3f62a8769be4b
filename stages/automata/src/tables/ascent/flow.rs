//! What can be known of each state from the moves that lead to it and from it.

use super::nodes::{Action, Arrival, Exit, Node, NodeId, Nodes, Origin};
use crate::collections::CollectVec;
use crate::grammar::{Id, IdVec};

fn successors(node: &Node) -> impl Iterator<Item = NodeId> {
    node.shifts().map(|(_, target)| target).chain(node.gotos.iter().map(|goto| goto.1))
}

fn reductions(node: &Node) -> Vec<Exit> {
    let reduction = |action| match action {
        Action::Reduce(exit) | Action::ReduceIfAllowed(exit) => Some(exit),
        _ => None,
    };
    node.actions().into_iter().filter_map(reduction).collect()
}

/// The states that a parse can come to with no help from the tables.
pub(super) fn reached(nodes: &Nodes, starts: &[NodeId]) -> Vec<NodeId> {
    let (mut reached, mut is_seen) = (starts.to_vec(), IdVec::filled(nodes.len(), false));
    starts.iter().for_each(|&start| is_seen[start] = true);
    let mut next = 0;
    while let Some(&id) = reached.get(next) {
        reached.extend(successors(&nodes[id]).filter(|&target| !std::mem::replace(&mut is_seen[target], true)));
        next += 1;
    }
    reached
}

/// A reduction is an exit of the state that makes it, and of each state below that it pops.
pub(super) fn find_exits(nodes: &mut Nodes, reached: &[NodeId]) {
    let mut predecessors: IdVec<NodeId, Vec<NodeId>> = IdVec::filled(nodes.len(), Vec::new());
    let mut pending = Vec::new();
    for &id in reached {
        for target in successors(&nodes[id]) {
            if predecessors[target].last() != Some(&id) {
                predecessors[target].push(id);
            }
        }
        let may_have_token = matches!(nodes[id].origin, Origin::Reading(_)) || nodes[id].arrival.with_token;
        for exit in reductions(&nodes[id]).into_iter().filter(|exit| exit.pops > 0) {
            pending.push((id, exit, false));
            pending.extend(may_have_token.then_some((id, exit, true)));
        }
    }
    while let Some((id, exit, has_token)) = pending.pop() {
        let exits = if has_token { &mut nodes[id].exits_with_token } else { &mut nodes[id].exits };
        if !exits.contains(&exit) {
            exits.push(exit);
            let below = Exit { pops: exit.pops - 1, ..exit };
            pending
                .extend(predecessors[id].iter().filter(|_| below.pops > 0).map(|&before| (before, below, has_token)));
        }
    }
}

/// A shift leaves no token, a state that reads leaves one, and a state that only reduces leaves what it found.
pub(super) fn find_arrivals(nodes: &mut Nodes, reached: &[NodeId], starts: &[NodeId]) {
    fn join(into: &mut Arrival, other: Arrival) -> bool {
        let before = *into;
        into.with_token |= other.with_token;
        into.without_token |= other.without_token;
        *into != before
    }
    let mut of_nodes = IdVec::filled(nodes.len(), Arrival::default());
    let mut of_nonterminals = Vec::new();
    starts.iter().for_each(|&start| of_nodes[start] = Arrival::WITHOUT_TOKEN);
    for &id in reached {
        nodes[id].shifts().for_each(|(_, target)| of_nodes[target] = Arrival::WITHOUT_TOKEN);
        let most = nodes[id].gotos.iter().map(|goto| goto.0.index() + 1).max();
        of_nonterminals.resize(of_nonterminals.len().max(most.unwrap_or(0)), Arrival::default());
    }
    let made: Vec<Vec<Exit>> = reached.iter().map(|&id| reductions(&nodes[id])).collect_vec();
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (&id, exits) in reached.iter().zip(&made) {
            let after = if let Origin::Reading(_) = nodes[id].origin { Arrival::WITH_TOKEN } else { of_nodes[id] };
            for exit in exits {
                has_changed |= join(&mut of_nonterminals[exit.lhs.index()], after);
            }
            for &(lhs, target) in &nodes[id].gotos {
                has_changed |= join(&mut of_nodes[target], of_nonterminals[lhs.index()]);
            }
        }
    }
    reached.iter().for_each(|&id| nodes[id].arrival = of_nodes[id]);
}
