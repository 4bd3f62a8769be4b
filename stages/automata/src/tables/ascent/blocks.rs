//! The states that lie just above one with gotos, and how they lead to each other while it stays on the stack.

use super::nodes::{Action, Node, NodeId, Nodes};
use crate::collections::CollectVec;
use crate::grammar::graph::DirectedGraph;
use crate::grammar::{NonterminalId, Symbol};

/// A *place* is the index of a state in `targets`.
pub(super) struct Above {
    /// Those of the shifts, and all that reductions can then lead to.
    pub targets: Vec<NodeId>,
    /// For each place, the left sides that it gives to the state below, with the places of their gotos.
    pub landings: Vec<Vec<(NonterminalId, usize)>>,
    /// For each place, a nonterminal that leads to it, unless only a shift does.
    pub entered_by: Vec<Option<NonterminalId>>,
    /// The strongly connected components, each after all those that it leads to.
    pub components: Vec<Vec<usize>>,
}

impl Above {
    pub fn of(nodes: &Nodes, below: &Node) -> Self {
        let mut above =
            Self { targets: Vec::new(), landings: Vec::new(), entered_by: Vec::new(), components: Vec::new() };
        for action in below.actions() {
            match action {
                Action::Shift(target) => _ = above.add(target),
                Action::Descend(_, target) => {
                    let lhs = below.gotos.iter().find(|goto| goto.1 == target).expect("a descent ends in a goto").0;
                    above.land(below, lhs);
                }
                Action::Reduce(exit) | Action::ReduceIfAllowed(exit) if exit.pops == 0 => {
                    _ = above.land(below, exit.lhs)
                }
                _ => {}
            }
        }
        while let Some(&target) = above.targets.get(above.landings.len()) {
            let mut landings: Vec<(NonterminalId, usize)> = Vec::new();
            for lhs in (target != NodeId::RESULT).then(|| nodes[target].landings()).into_iter().flatten() {
                if landings.iter().all(|known| known.0 != lhs) {
                    landings.push((lhs, above.land(below, lhs)));
                }
            }
            above.landings.push(landings);
        }
        let mut graph = DirectedGraph::new(above.targets.len());
        for (from, landings) in above.landings.iter().enumerate() {
            landings.iter().for_each(|&(_, to)| graph.add_edge(from as u32, to as u32));
        }
        graph.for_each_component(graph.nodes(), |members| {
            above.components.push(members.iter().map(|&place| place as usize).collect());
        });
        above
    }

    pub fn place(&self, target: NodeId) -> Option<usize> {
        self.targets.iter().position(|known| known.0 == target.0)
    }

    fn add(&mut self, target: NodeId) -> usize {
        self.place(target).unwrap_or_else(|| {
            self.targets.push(target);
            self.entered_by.push(None);
            self.targets.len() - 1
        })
    }

    fn land(&mut self, below: &Node, lhs: NonterminalId) -> usize {
        let place = self.add(below.goto(lhs));
        self.entered_by[place].get_or_insert(lhs);
        place
    }

    /// See [`Node::blocks`].
    pub fn blocks(&self) -> Vec<Vec<(NodeId, Symbol)>> {
        let block = |&place: &usize| {
            let target = Some(self.targets[place]).filter(|&target| target != NodeId::RESULT)?;
            Some((target, Symbol::Nonterminal(self.entered_by[place]?)))
        };
        let groups = self.components.iter().rev().map(|places| places.iter().filter_map(block).collect_vec());
        groups.filter(|group| !group.is_empty()).collect()
    }
}
