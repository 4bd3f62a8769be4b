//! From the moves of a search back to the parser's steps on each side.

use super::moves::ProofMove;
use crate::explain::derivation::{ParserRun, ParserStep};
use crate::explain::facts::Facts;
use crate::grammar::{ItemId, Symbol};

enum Open {
    /// A production, with its dot and the item of its first symbol that does not vanish.
    Production {
        dot: ItemId,
        first: ItemId,
    },
    Corner,
}

#[derive(Default)]
struct ReplayedSide {
    run: ParserRun,
    open: Vec<Open>,
    /// How many symbols it covers to the left of the conflict.
    width: usize,
}

impl ReplayedSide {
    /// Opens the production of `item`, whose symbols before the dot are on the parser's stack.
    fn enter(&mut self, facts: &Facts, item: ItemId, dot: ItemId, leftwards: &mut Vec<Symbol>) {
        let before = facts.before(item);
        leftwards.extend(before.iter().rev().skip(leftwards.len() - self.width));
        self.width += before.len();
        let first = facts.grammar.first_items[facts.grammar.items[item].production];
        self.open.push(Open::Production { dot, first });
    }

    /// Moves the dot over the next symbol, and gives that.
    fn advance(&mut self, facts: &Facts) -> Symbol {
        let Some(Open::Production { dot, .. }) = self.open.last_mut() else { unreachable!("only an item advances") };
        let item = std::mem::replace(dot, dot.advanced());
        facts.grammar.items[item].next.expect("a complete item is reduced at once")
    }

    fn reduce_complete(&mut self, facts: &Facts) {
        while let Some(&Open::Production { dot, first }) = self.open.last()
            && facts.grammar.items[dot].next.is_none()
        {
            self.run.0.push(ParserStep::Reduce(first));
            self.open.pop();
        }
    }
}

/// The symbols to the left of the conflict, and the run of each side.
pub(super) fn replay(
    facts: &Facts,
    items: [ItemId; 2],
    moves: impl Iterator<Item = ProofMove>,
) -> (Vec<Symbol>, [ParserRun; 2]) {
    let mut leftwards = Vec::new();
    let mut sides = items.map(|item| {
        let mut side = ReplayedSide::default();
        side.enter(facts, item, item, &mut leftwards);
        side.reduce_complete(facts);
        side
    });
    for by in moves {
        match by {
            ProofMove::Climb(side, item) => sides[side as usize].enter(facts, item, item.advanced(), &mut leftwards),
            ProofMove::Grow(side, item) => {
                sides[side as usize].open.push(Open::Production { dot: item.advanced(), first: item });
            }
            ProofMove::Close(side) => _ = sides[side as usize].open.pop(),
            ProofMove::Skip(side) => {
                let symbol = sides[side as usize].advance(facts);
                sides[side as usize].run.0.push(ParserStep::Vanish(symbol));
            }
            ProofMove::Read(corner, token) => {
                for side in &mut sides {
                    if let Symbol::Nonterminal(_) = side.advance(facts) {
                        side.open.push(Open::Corner);
                    }
                    match token {
                        Some(token) => side.run.take_from(facts, token, corner),
                        None => side.run.0.push(ParserStep::Leaf(corner)),
                    }
                }
            }
        }
        sides.iter_mut().for_each(|side| side.reduce_complete(facts));
    }
    leftwards.reverse();
    (leftwards, sides.map(|side| side.run))
}
