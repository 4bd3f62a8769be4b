//! The tokens that are certain to be shifted, however many reductions come first.
//!
//! The recovering parser must run no action on a wrong token, and trying each token on the states would cost a third of
//! its time. So each function is told its *follow*: tokens that its callers are certain to shift once it has returned.
//! From that and from constants it knows of nearly every right token that it is right. Only the others are tried.

use super::nodes::{Action, Exit, NodeId, Nodes};
use crate::grammar::IdVec;

/// Sets of the first 128 columns, as seen from within one function.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Admitted {
    pub always: u128,
    /// These too, where they are in the function's follow.
    pub if_in_follow: u128,
}

impl Admitted {
    const FOLLOW: Self = Self { always: 0, if_in_follow: u128::MAX };

    fn add(&mut self, other: Self, columns: u128) {
        self.always |= other.always & columns;
        self.if_in_follow |= other.if_in_follow & columns;
    }

    fn both(self, other: Self) -> Self {
        let always = self.always & other.always;
        Self { always, if_in_follow: (self.always | self.if_in_follow) & (other.always | other.if_in_follow) & !always }
    }
}

pub struct Admissions<'a> {
    nodes: &'a Nodes,
    /// For each function, what its own state admits, and then each of its blocks.
    known: IdVec<NodeId, Vec<(NodeId, Admitted)>>,
}

impl<'a> Admissions<'a> {
    /// The sets grow from nothing, so a token is in one only if the moves on it end.
    pub(super) fn new(nodes: &'a Nodes, functions: &[NodeId]) -> Self {
        let mut all = Self { nodes, known: IdVec::filled(nodes.len(), Vec::new()) };
        for &root in functions {
            let blocks = nodes[root].blocks.iter().flatten().map(|block| block.0);
            all.known[root] = [root].into_iter().chain(blocks).map(|id| (id, Admitted::default())).collect();
        }
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for &root in functions.iter().rev() {
                for index in (0..all.known[root].len()).rev() {
                    let admitted = all.of(root, all.known[root][index].0, index.min(1));
                    has_changed |= std::mem::replace(&mut all.known[root][index].1, admitted) != admitted;
                }
            }
        }
        all
    }

    /// What a state admits that lies so many symbols above the state of the function `root`.
    pub fn of(&self, root: NodeId, id: NodeId, height: usize) -> Admitted {
        let (node, mut admitted) = (&self.nodes[id], Admitted::default());
        if node.is_function && height > 0 {
            let own = self.known[id][0].1;
            admitted.always = own.always;
            admitted.add(self.follow(root, id, height), own.if_in_follow);
            return admitted;
        }
        let mut others = u128::MAX;
        for arm in &node.arms {
            let columns = arm.columns.iter().fold(0, |set, &column| set | 1_u128.checked_shl(column).unwrap_or(0));
            admitted.add(self.after(root, arm.action, height), columns);
            others &= !columns;
        }
        admitted.add(self.after(root, node.default, height), others);
        admitted
    }

    /// The follow of a function, other than a descent, that is called there.
    pub fn follow(&self, root: NodeId, callee: NodeId, height: usize) -> Admitted {
        let exits = self.nodes[callee].exits_with_token.iter();
        exits.map(|&exit| self.after_exit(root, exit, height)).reduce(Admitted::both).unwrap_or_default()
    }

    /// What is admitted once a goto has led here. It is the follow of a descent.
    pub fn of_block(&self, root: NodeId, target: NodeId) -> Admitted {
        let block = self.known[root][1..].iter().find(|block| block.0 == target);
        if target == NodeId::RESULT { Admitted::FOLLOW } else { block.map_or_else(Admitted::default, |block| block.1) }
    }

    fn after(&self, root: NodeId, action: Action, height: usize) -> Admitted {
        match action {
            Action::Shift(_) | Action::Descend(..) | Action::Continue(_) => {
                Admitted { always: u128::MAX, if_in_follow: 0 }
            }
            Action::Reduce(exit) => self.after_exit(root, exit, height),
            Action::ReduceIfAllowed(_) | Action::Leave => Admitted::default(),
        }
    }

    fn after_exit(&self, root: NodeId, exit: Exit, height: usize) -> Admitted {
        if exit.pops > height { Admitted::FOLLOW } else { self.of_block(root, self.nodes[root].goto(exit.lhs)) }
    }
}
