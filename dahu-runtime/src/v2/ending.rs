//! What the parser reads once the source has no more tokens.

use crate::automaton::moves::{Moves, Word};
use crate::automaton::stack::View;
use crate::automaton::tables::Layout;
use crate::automaton::trial::Probe;

/// How many end markers may be shifted beyond one for each symbol on the stack. A yacc grammar can use the end marker
/// in its productions, and one that takes any number of them would otherwise never stop.
const SPARE_ENDS: usize = 64;

#[derive(Default)]
pub(super) struct Ending {
    /// Whether an `EOF` token has been shifted, from the source or from here.
    pub had_eof: bool,
    ends: usize,
    max_ends: Option<usize>,
}

impl Ending {
    /// `EOF` once, where the grammar can take it, and then the end marker. `None` once too many have been shifted.
    #[inline(always)]
    pub fn next<T: Layout, P>(&mut self, tables: &T, stack: View<P>, probe: &mut Probe) -> Option<usize> {
        let moves = tables.moves();
        let eof = moves.eof.filter(|&eof| !self.had_eof && self.ends == 0 && probe.takes(tables, stack, eof));
        let max_ends = *self.max_ends.get_or_insert(stack.frames.len() + SPARE_ENDS);
        eof.or((self.ends < max_ends).then_some(moves.end))
    }

    #[inline(always)]
    pub fn shifted<W: Word>(&mut self, moves: &Moves<W>, column: usize) {
        self.had_eof |= moves.eof == Some(column);
        self.ends += usize::from(moves.shifts_end && column == moves.end);
    }
}
