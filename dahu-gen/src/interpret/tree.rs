//! Parse trees. The nodes lie in one vector, each after all those below it, so nothing about a tree recurses.

use super::Move;
use crate::grammar::{Grammar, ProductionId, Symbol, TokenId};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum TreeNode {
    /// With its index in the input, or `NOT_READ`.
    Token(TokenId, u32),
    /// With the number of nodes below it.
    Production(ProductionId, u32),
}

/// The index of a token that the parser made up.
const NOT_READ: u32 = u32::MAX;

impl TreeNode {
    pub fn symbol(self, grammar: &Grammar) -> Symbol {
        match self {
            Self::Token(token, _) => Symbol::Token(token),
            Self::Production(production, _) => Symbol::Nonterminal(grammar.productions[production].lhs),
        }
    }

    /// Its index among the tokens of the input, where it is one of them.
    pub fn position(self) -> Option<usize> {
        match self {
            Self::Token(_, position) if position != NOT_READ => Some(position as usize),
            _ => None,
        }
    }

    /// The number of nodes in its subtree.
    fn size(self) -> usize {
        match self {
            Self::Token(..) => 1,
            Self::Production(_, below) => below as usize + 1,
        }
    }
}

/// A tree, or while it is being built, a row of trees like the stack of an LR parser.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Tree {
    pub nodes: Vec<TreeNode>,
}

/// A node as a walk from the root meets it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Visit {
    pub node: TreeNode,
    /// The root has 0.
    pub depth: usize,
    /// Whether it is the last child of its parent.
    pub is_last: bool,
}

impl Tree {
    /// `position` is its index in the input, if it comes from there.
    pub fn add_token(&mut self, token: TokenId, position: Option<usize>) {
        self.nodes.push(TreeNode::Token(token, position.map_or(NOT_READ, |position| position as u32)));
    }

    /// Joins the last trees, one for each symbol of the production, under a new node.
    pub fn add_node(&mut self, grammar: &Grammar, production: ProductionId) {
        let end = self.nodes.len();
        let start = grammar.productions[production].rhs.iter().fold(end, |end, _| end - self.nodes[end - 1].size());
        self.nodes.push(TreeNode::Production(production, (end - start) as u32));
    }

    pub fn drop_last(&mut self) {
        let size = self.nodes.last().map_or(0, |root| root.size());
        self.nodes.truncate(self.nodes.len() - size);
    }

    /// The tree that the moves of either parser build, on an input of so many tokens.
    pub(super) fn of_moves(grammar: &Grammar, moves: &[Move], tokens: usize) -> Self {
        let mut tree = Self { nodes: Vec::with_capacity(moves.len()) };
        let mut positions = 0..tokens;
        // The expansions that still lack children, with how many.
        let mut open: Vec<(ProductionId, usize)> = Vec::new();
        for &step in moves {
            match step {
                Move::Shift(token, _) | Move::Match(token) => tree.add_token(token, positions.next()),
                Move::Reduce(production, _) => tree.add_node(grammar, production),
                Move::Expand(production) => open.push((production, grammar.productions[production].rhs.len() + 1)),
                Move::Accept | Move::Error => break,
            }
            while let Some((production, lacking)) = open.last_mut() {
                *lacking -= 1;
                if *lacking > 0 {
                    break;
                }
                tree.add_node(grammar, *production);
                open.pop();
            }
        }
        tree
    }

    pub fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    /// The children of a node, last one first.
    pub fn children_backwards(&self, parent: usize) -> impl Iterator<Item = usize> {
        let (start, mut end) = (parent + 1 - self.nodes[parent].size(), parent);
        std::iter::from_fn(move || {
            let child = (end > start).then(|| end - 1)?;
            end -= self.nodes[child].size();
            Some(child)
        })
    }

    /// Each node before those below it, from left to right.
    pub fn walk(&self) -> impl Iterator<Item = Visit> {
        let mut work = vec![(self.root(), 0, true)];
        std::iter::from_fn(move || {
            let (at, depth, is_last) = work.pop()?;
            work.extend(self.children_backwards(at).map(|child| (child, depth + 1, child + 1 == at)));
            Some(Visit { node: self.nodes[at], depth, is_last })
        })
    }
}
