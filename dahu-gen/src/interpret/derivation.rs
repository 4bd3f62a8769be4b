//! The sentential forms that lead from the start symbol to a sentence.

use super::tree::{Tree, TreeNode};
use crate::grammar::{Grammar, Symbol};

/// A form shows so many symbols on each side of the last change, which keeps a derivation linear in size.
pub(crate) const MOST_AROUND: usize = 100;

/// Which nonterminal each step rewrites.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Side {
    #[value(alias = "leftmost")]
    Left,
    #[value(alias = "rightmost")]
    Right,
}

/// The forms in order, from the start symbol on. In each, `None` stands for symbols that are left out.
pub(crate) fn forms(grammar: &Grammar, tree: &Tree, side: Side) -> impl Iterator<Item = Vec<Option<Symbol>>> {
    // Seen from `side`, a form is the nodes that are `done`, and then those `pending` from the last to the first.
    let (mut done, mut pending) = (Vec::new(), vec![tree.root()]);
    let mut finished = false;
    std::iter::from_fn(move || {
        if finished {
            return None;
        }
        let symbol = |&node: &usize| Some(tree.nodes[node].symbol(grammar));
        let hidden = done.len().saturating_sub(MOST_AROUND);
        let mut form: Vec<_> = (hidden > 0).then_some(None).into_iter().collect();
        form.extend(done[hidden..].iter().chain(pending.iter().rev().take(MOST_AROUND)).map(symbol));
        form.extend((pending.len() > MOST_AROUND).then_some(None));
        if side == Side::Right {
            form.reverse();
        }

        while let Some(token) = pending.pop_if(|node| matches!(tree.nodes[*node], TreeNode::Token(..))) {
            done.push(token);
        }
        match pending.pop() {
            Some(rewritten) => {
                let first = pending.len();
                pending.extend(tree.children_backwards(rewritten));
                if side == Side::Right {
                    pending[first..].reverse();
                }
            }
            None => finished = true,
        }
        Some(form)
    })
}
