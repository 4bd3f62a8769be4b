//! Directed graphs: strongly connected components, cycles and shortest paths. No search uses the call stack.

use std::collections::VecDeque;
use std::convert::Infallible;
use std::hash::Hash;
use std::ops::Range;

use crate::collections::{CollectVec, IndexMap};

const NO_EDGE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub struct Edge {
    target: u32,
    /// The edge that was added to the same node before it.
    next: u32,
}

/// A graph whose nodes are the numbers from 0. The edges of a node are a linked list within one array, so they can be
/// added in any order, and no node has an allocation of its own.
pub struct DirectedGraph {
    last_edges: Box<[u32]>,
    edges: Vec<Edge>,
}

/// The targets of one node's edges, from the last added to the first.
pub struct Successors<'a> {
    edges: &'a [Edge],
    edge: u32,
}

impl Iterator for Successors<'_> {
    type Item = u32;

    #[inline(always)]
    fn next(&mut self) -> Option<u32> {
        if self.edge == NO_EDGE {
            return None;
        }
        let Edge { target, next } = self.edges[self.edge as usize];
        self.edge = next;
        Some(target)
    }
}

/// A node on the path of the search for components.
#[derive(Clone, Copy)]
struct PathNode {
    node: u32,
    /// The next edge to follow.
    edge: u32,
    /// The height of the stack, with this node on top.
    height: u32,
}

impl DirectedGraph {
    /// So many nodes, and no edges.
    pub fn new(nodes: usize) -> Self {
        Self { last_edges: vec![NO_EDGE; nodes].into(), edges: Vec::new() }
    }

    pub fn nodes(&self) -> Range<u32> {
        0..self.last_edges.len() as u32
    }

    #[inline(always)]
    pub fn add_edge(&mut self, from: u32, target: u32) {
        let next = self.last_edges[from as usize];
        self.last_edges[from as usize] = self.edges.len() as u32;
        self.edges.push(Edge { target, next });
    }

    #[inline(always)]
    pub fn successors(&self, node: u32) -> Successors<'_> {
        Successors { edges: self.edges.as_slice(), edge: self.last_edges[node as usize] }
    }

    /// Visits the strongly connected components that `roots` lead to, each after all those that it leads to. The
    /// members come in the order in which a depth-first walk meets them. This is Tarjan's algorithm (1972).
    pub fn try_for_each_component<E>(
        &self,
        roots: Range<u32>,
        mut visit: impl FnMut(&[u32]) -> Result<(), E>,
    ) -> Result<(), E> {
        const UNSEEN: u32 = 0;
        const VISITED: u32 = u32::MAX;
        let (last_edges, edges) = (&*self.last_edges, self.edges.as_slice());
        // The nodes that have been met, and whose component is not complete yet.
        let mut stack = Vec::new();
        // For a node on that stack, the lowest height that it is known to lead back to.
        let mut lowest: Box<[u32]> = vec![UNSEEN; last_edges.len()].into();
        let mut path = Vec::new();
        for root in roots {
            if lowest[root as usize] == UNSEEN {
                path.push(PathNode { node: root, edge: last_edges[root as usize], height: 1 });
            }
            'walk: while let Some(PathNode { node, mut edge, height }) = path.pop() {
                if lowest[node as usize] == UNSEEN {
                    lowest[node as usize] = height;
                    stack.push(node);
                }
                while edge != NO_EDGE {
                    let Edge { target, next } = edges[edge as usize];
                    if lowest[target as usize] == UNSEEN {
                        // The walk comes back to this same edge, and then learns how low its target leads.
                        path.push(PathNode { node, edge, height });
                        let height = stack.len() as u32 + 1;
                        path.push(PathNode { node: target, edge: last_edges[target as usize], height });
                        continue 'walk;
                    }
                    if lowest[target as usize] < lowest[node as usize] {
                        lowest[node as usize] = lowest[target as usize];
                    }
                    edge = next;
                }
                if lowest[node as usize] == height {
                    let members = &stack.as_slice()[height as usize - 1..];
                    visit(members)?;
                    for &member in members {
                        lowest[member as usize] = VISITED;
                    }
                    stack.truncate(height as usize - 1);
                }
            }
        }
        Ok(())
    }

    /// [`Self::try_for_each_component`], for a visit that cannot fail.
    pub fn for_each_component(&self, roots: Range<u32>, mut visit: impl FnMut(&[u32])) {
        let Ok(()) = self.try_for_each_component::<Infallible>(roots, |members| {
            visit(members);
            Ok(())
        });
    }

    /// Whether a component holds a cycle: it has several members, or one with an edge to itself.
    pub fn is_cyclic(&self, members: &[u32]) -> bool {
        members.len() > 1 || self.successors(members[0]).any(|target| target == members[0])
    }
}

/// The labels along a shortest path from `start` to `goal`. `edges` gives the labels and targets that leave a node.
pub fn shortest_path<Node: Copy + Eq + Hash, Label: Copy>(
    start: Node,
    goal: Node,
    edges: impl Fn(Node) -> Vec<(Label, Node)>,
) -> Option<Vec<Label>> {
    let mut arrivals = IndexMap::from_iter([(start, None)]);
    let mut queue = VecDeque::from([start]);
    while !arrivals.contains_key(&goal) {
        let node = queue.pop_front()?;
        for (label, next) in edges(node) {
            if !arrivals.contains_key(&next) {
                arrivals.insert(next, Some((label, node)));
                queue.push_back(next);
            }
        }
    }
    let back = std::iter::successors(arrivals[&goal], |(_, node)| arrivals[node]);
    let mut path = back.map(|(label, _)| label).collect_vec();
    path.reverse();
    Some(path)
}
