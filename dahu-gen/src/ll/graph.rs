//! Cycles and shortest paths in graphs whose nodes are numbers.

use std::collections::VecDeque;
use std::collections::hash_map::{Entry, HashMap};

/// The strongly connected components, by Kosaraju's two walks.
pub(super) struct Components {
    of_node: Vec<usize>,
    /// The components that hold a cycle, each sorted.
    pub cyclic: Vec<Vec<usize>>,
}

impl Components {
    pub fn new(edges: &[Vec<usize>]) -> Self {
        const UNSEEN: usize = usize::MAX;
        let mut reversed = vec![Vec::new(); edges.len()];
        for (from, targets) in edges.iter().enumerate() {
            targets.iter().for_each(|&to| reversed[to].push(from));
        }
        let mut of_node = vec![UNSEEN; edges.len()];
        let mut cyclic = Vec::new();
        for root in postorder(edges).into_iter().rev() {
            let (mut members, mut work) = (Vec::new(), vec![root]);
            while let Some(node) = work.pop() {
                if of_node[node] == UNSEEN {
                    of_node[node] = root;
                    members.push(node);
                    work.extend(&reversed[node]);
                }
            }
            if members.len() > 1 || members.len() == 1 && edges[root].contains(&root) {
                members.sort_unstable();
                cyclic.push(members);
            }
        }
        cyclic.sort_unstable();
        Self { of_node, cyclic }
    }

    /// Whether each of the two leads to the other.
    pub fn together(&self, a: usize, b: usize) -> bool {
        self.of_node[a] == self.of_node[b]
    }
}

fn postorder(edges: &[Vec<usize>]) -> Vec<usize> {
    let mut seen = vec![false; edges.len()];
    let mut order = Vec::new();
    let mut work: Vec<(usize, bool)> = (0..edges.len()).map(|node| (node, false)).collect();
    while let Some((node, finished)) = work.pop() {
        if finished {
            order.push(node);
        } else if !std::mem::replace(&mut seen[node], true) {
            work.push((node, true));
            work.extend(edges[node].iter().map(|&next| (next, false)));
        }
    }
    order
}

/// The labels along a shortest path from `start` to `goal`. `edges` gives the labels and targets that leave a node.
pub(crate) fn shortest_path<Node, Label>(
    start: Node,
    goal: Node,
    edges: impl Fn(Node) -> Vec<(Label, Node)>,
) -> Option<Vec<Label>>
where
    Node: Copy + Eq + std::hash::Hash,
    Label: Copy,
{
    let mut arrivals = HashMap::from([(start, None)]);
    let mut queue = VecDeque::from([start]);
    while !arrivals.contains_key(&goal) {
        let node = queue.pop_front()?;
        for (label, next) in edges(node) {
            if let Entry::Vacant(arrival) = arrivals.entry(next) {
                arrival.insert(Some((label, node)));
                queue.push_back(next);
            }
        }
    }
    let back = std::iter::successors(arrivals[&goal], |(_, node)| arrivals[node]);
    let mut path: Vec<Label> = back.map(|(label, _)| label).collect();
    path.reverse();
    Some(path)
}
