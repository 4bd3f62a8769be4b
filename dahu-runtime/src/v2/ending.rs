//! Where the input ends: at the end of the source, or at an `EOF` token that it gives.
//!
//! Many scanners answer `EOF` for ever, and one scanner may serve start symbols with and without it. So an `EOF` that
//! the grammar cannot take is the end of the input, and nothing is read after one unless the grammar can take more.

use crate::automaton::moves::{Moves, Word};
use crate::automaton::stack::View;
use crate::automaton::tables::Layout;
use crate::automaton::trial::Probe;

/// After so many `EOF` tokens in a row the next is the end of the input, even in a grammar that takes any number.
const MAX_EOFS_IN_A_ROW: usize = 1000;

#[derive(Default)]
pub(super) struct Ending {
    /// Whether an `EOF` token has been shifted, from the source or from here.
    pub had_eof: bool,
    /// Whether a trial has shown that end markers lead to acceptance. A yacc grammar can shift any number of them, and
    /// trying each anew would take quadratic time. It holds until recovery changes the stack.
    pub will_accept: bool,
    /// Whether an `EOF` has ended the input.
    pub is_closed: bool,
    /// How many of the last tokens from the source were `EOF`.
    eofs: usize,
    /// The column that could follow the last `EOF`. It is tried first after the next, since a column that cannot follow
    /// may be refused only after the whole stack has been reduced.
    follower: usize,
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

    /// What an `EOF` from the source is here: itself, or the end marker. It has been tried on the states, and is `None`
    /// where neither can come.
    #[cold]
    pub fn meaning_of_eof<T: Layout, P>(&mut self, tables: &T, stack: View<P>, probe: &mut Probe) -> Option<usize> {
        let moves = tables.moves();
        let eof = moves.eof.filter(|&eof| self.eofs < MAX_EOFS_IN_A_ROW && probe.takes(tables, stack, eof));
        if eof.is_none() && probe.takes(tables, stack, moves.end) {
            (self.is_closed, self.will_accept) = (true, true);
            return Some(moves.end);
        }
        eof
    }

    /// Whether nothing has shown yet that the input is ending.
    #[inline(always)]
    pub fn is_far(&self) -> bool {
        self.eofs == 0 && !self.is_closed && !self.will_accept
    }

    /// Whether the source may be asked for another token.
    #[inline(always)]
    pub fn may_read<T: Layout, P>(&mut self, tables: &T, stack: View<P>, probe: Option<&mut Probe>) -> bool {
        let follows_eof = tables.moves().eof.is_some() && (self.eofs > 0 || self.is_closed);
        !follows_eof || self.takes_more(tables, stack, probe)
    }

    #[cold]
    #[inline(never)]
    fn takes_more<T: Layout, P>(&mut self, tables: &T, stack: View<P>, probe: Option<&mut Probe>) -> bool {
        let mut own = Probe::default();
        let probe = probe.unwrap_or(&mut own);
        let may_go_on = !self.is_closed && self.eofs <= MAX_EOFS_IN_A_ROW;
        let mut columns = (self.follower..tables.moves().end).chain(0..self.follower);
        match columns.find(|&column| may_go_on && probe.takes(tables, stack, column)) {
            Some(column) => self.follower = column,
            None => self.is_closed = true,
        }
        !self.is_closed
    }

    #[inline(always)]
    pub fn shifted<W: Word>(&mut self, moves: &Moves<W>, column: usize, is_from_source: bool) {
        if let Some(eof) = moves.eof {
            self.had_eof |= column == eof;
            if is_from_source {
                self.eofs = if column == eof { self.eofs + 1 } else { 0 };
            }
        }
    }

    /// Whether an `EOF` from the source can still be shifted as a token.
    pub fn has_room_for_eof(&self) -> bool {
        self.eofs < MAX_EOFS_IN_A_ROW
    }
}
