//! What the parser reads once the source has no more tokens.

use crate::automaton::moves::{Moves, Word};
use crate::automaton::stack::View;
use crate::automaton::tables::Layout;
use crate::automaton::trial::Probe;

#[derive(Default)]
pub(super) struct Ending {
    /// Whether an `EOF` token has been shifted, from the source or from here.
    pub had_eof: bool,
    /// Whether a trial has shown that end markers lead to acceptance. A yacc grammar can shift any number of them, and
    /// trying each anew would take quadratic time. It holds until recovery changes the stack.
    pub will_accept: bool,
}

impl Ending {
    /// `EOF` once, where the grammar can take it, and then the end marker. It has been tried on the states, and is
    /// `None` where the input cannot end here.
    #[inline(always)]
    pub fn next<T: Layout, P>(&mut self, tables: &T, stack: View<P>, probe: &mut Probe) -> Option<usize> {
        let moves = tables.moves();
        if !self.will_accept {
            if let Some(eof) = moves.eof
                && !self.had_eof
                && probe.takes(tables, stack, eof)
            {
                return Some(eof);
            }
            self.will_accept = probe.takes(tables, stack, moves.end);
        }
        self.will_accept.then_some(moves.end)
    }

    #[inline(always)]
    pub fn shifted<W: Word>(&mut self, moves: &Moves<W>, column: usize) {
        self.had_eof |= moves.eof == Some(column);
    }
}
