//! A graph of states as nested blocks and loops, since Rust has no `goto`.
//!
//! The strongly connected components are laid out in topological order. A state with one way in is written where
//! that way is. Any other follows a labelled block, and is reached by a `break`. A component is a `loop` around its
//! entry, in which the same is done again without the edges back to the entry; one with several entries is written
//! once for each.

use std::rc::Rc;

use super::steps::{Node, Steps};
use crate::collections::CollectVec;
use crate::grammar::graph::DirectedGraph;

/// A way into a component.
#[derive(Clone)]
pub(super) struct Unit {
    pub entry: Node,
    pub members: Rc<[Node]>,
    /// Whether more than one place leads to it.
    pub is_shared: bool,
}

/// The units that `header` leads to within `members`, in topological order.
pub(super) fn units(steps: &Steps, header: Node, members: &[Node]) -> Vec<Unit> {
    let (mut ways_in, mut units) = (vec![0; steps.len()], Vec::new());
    for members in components(steps, header, members).into_iter().rev() {
        let before = units.len();
        let entries = members.iter().filter(|&&node| node != header && ways_in[node] > 0);
        units.extend(entries.map(|&entry| Unit { entry, members: members.clone(), is_shared: ways_in[entry] > 1 }));
        let copies = (units.len() - before).max(1);
        members.iter().flat_map(|&node| steps[node].targets()).for_each(|target| ways_in[target] += copies);
    }
    units
}

/// The components that `header` leads to within `members`, with the edges back to it left out. Each comes after those
/// that it leads to.
fn components(steps: &Steps, header: Node, members: &[Node]) -> Vec<Rc<[Node]>> {
    let mut is_inside = vec![false; steps.len()];
    members.iter().for_each(|&node| is_inside[node] = node != header);
    let mut graph = DirectedGraph::new(steps.len());
    for node in members.iter().copied().filter(|&node| node != header).chain([header]) {
        let targets: Vec<Node> = steps[node].targets().filter(|&target| is_inside[target]).collect_vec();
        // The search follows the edge that was added last first.
        targets.into_iter().rev().for_each(|target| graph.add_edge(node as u32, target as u32));
    }
    let mut components = Vec::new();
    graph.for_each_component(header as u32..header as u32 + 1, |members| {
        components.push(members.iter().map(|&member| member as Node).collect());
    });
    components
}
