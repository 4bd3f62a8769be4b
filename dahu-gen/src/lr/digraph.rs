//! DeRemer and Pennello's `digraph`: the closure of sets under a relation, in one walk.
//!
//! It is Tarjan's search for strongly connected components, whose nodes all end with the same set.

use super::limits::{Bounded, Budget};
use super::pool::{Pool, SetId};

const NONE: u32 = u32::MAX;
const UNSEEN: u32 = 0;
const DONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Edge {
    source: u32,
    next: u32,
}

/// For each node, a linked list of the nodes whose sets it includes.
pub(super) struct Relation {
    heads: Box<[u32]>,
    edges: Vec<Edge>,
}

impl Relation {
    pub fn new(nodes: usize) -> Self {
        Self { heads: vec![NONE; nodes].into(), edges: Vec::new() }
    }

    #[inline(always)]
    pub fn include(&mut self, node: u32, source: u32) {
        let next = self.heads[node as usize];
        self.heads[node as usize] = self.edges.len() as u32;
        self.edges.push(Edge { source, next });
    }
}

/// A node on the path of the search.
#[derive(Clone, Copy)]
struct Visit {
    node: u32,
    /// The next edge to follow.
    edge: u32,
    /// The height of the stack, with this node on top.
    height: u32,
}

/// Adds to each set those of all the nodes that it includes, directly or not.
pub(super) fn digraph(sets: &mut [SetId], relation: &Relation, pool: &mut Pool, budget: &Budget) -> Bounded {
    let (heads, edges) = (&*relation.heads, relation.edges.as_slice());
    let mut low: Box<[u32]> = vec![UNSEEN; sets.len()].into();
    let (mut stack, mut path, mut parts) = (Vec::new(), Vec::new(), Vec::new());
    for root in 0..sets.len() as u32 {
        if low[root as usize] == UNSEEN {
            path.push(Visit { node: root, edge: heads[root as usize], height: 1 });
        }
        'search: while let Some(Visit { node, mut edge, height }) = path.pop() {
            if low[node as usize] == UNSEEN {
                low[node as usize] = height;
                stack.push(node);
            }
            while edge != NONE {
                let Edge { source, next } = edges[edge as usize];
                if low[source as usize] == UNSEEN {
                    path.push(Visit { node, edge, height });
                    path.push(Visit { node: source, edge: heads[source as usize], height: stack.len() as u32 + 1 });
                    continue 'search;
                }
                if low[source as usize] < low[node as usize] {
                    low[node as usize] = low[source as usize];
                }
                edge = next;
            }
            if low[node as usize] == height {
                let component = &stack.as_slice()[height as usize - 1..];
                gather(component, sets, relation, &mut parts);
                let set = pool.union(&parts, budget)?;
                for &member in component {
                    (sets[member as usize], low[member as usize]) = (set, DONE);
                }
                stack.truncate(height as usize - 1);
            }
        }
    }
    Ok(())
}

/// Lists the sets of a component's nodes and of those that they include.
fn gather(component: &[u32], sets: &[SetId], relation: &Relation, parts: &mut Vec<SetId>) {
    let edges = relation.edges.as_slice();
    parts.clear();
    for &member in component {
        let mut last = sets[member as usize];
        parts.push(last);
        let mut edge = relation.heads[member as usize];
        while edge != NONE {
            let Edge { source, next } = edges[edge as usize];
            if sets[source as usize] != last {
                last = sets[source as usize];
                parts.push(last);
            }
            edge = next;
        }
    }
}
