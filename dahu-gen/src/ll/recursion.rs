//! The sets of nonterminals that are left-recursive through one another.

use crate::grammar::graph::DirectedGraph;
use crate::grammar::{IdVec, NonterminalId};

pub(super) struct LeftRecursion {
    /// For each nonterminal, one member that stands for its component.
    representatives: IdVec<NonterminalId, u32>,
    /// Each set is sorted, and so is the list.
    pub sets: Vec<Vec<NonterminalId>>,
}

impl LeftRecursion {
    /// `corners` has an edge from each nonterminal to those that can come first in its productions.
    pub fn new(corners: &DirectedGraph) -> Self {
        let mut representatives: IdVec<NonterminalId, u32> = corners.nodes().collect();
        let mut sets = Vec::new();
        corners.for_each_component(corners.nodes(), |members| {
            if corners.is_cyclic(members) {
                let mut set: Vec<NonterminalId> = members.iter().copied().map(NonterminalId).collect();
                set.iter().for_each(|&member| representatives[member] = members[0]);
                set.sort_unstable();
                sets.push(set);
            }
        });
        sets.sort_unstable();
        Self { representatives, sets }
    }

    /// Whether the two are the same, or each can start the other.
    pub fn joins(&self, a: NonterminalId, b: NonterminalId) -> bool {
        self.representatives[a] == self.representatives[b]
    }
}
