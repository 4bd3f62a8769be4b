//! What direct code asks of a feed.
//!
//! It runs only while the feed is *calm*: nothing is queued, and no `EOF` has just come. A feed
//! then passes on most tokens just as its source gives them, so the code reads the source itself. What it finds
//! unusual goes through [`Feed::next`] after all.

use super::driver::Feed;
use super::parser::Parser;
use crate::automaton::stack::View;

pub(super) trait Calm<G: Parser>: Feed<G> {
    /// It stays so for as long as only the source's own tokens are shifted, and no `EOF`.
    fn is_calm(&self) -> bool;

    /// `None` for a feed whose `next` is quick enough.
    fn source(&mut self) -> Option<&mut Self::Source>;

    /// Whether `next` would pass on a token of this column, which ends at `end` and is no `EOF`. It may deny that.
    #[inline(always)]
    fn passes(&mut self, _: &G::Tables, _stack: View<G::Position>, _column: usize, _end: &G::Position) -> bool {
        true
    }

    /// These two stand for [`Feed::shifted`] and [`Feed::reduced`].
    #[inline(always)]
    fn shifted_calmly(&mut self, _depth: usize) {}

    #[inline(always)]
    fn reduced_calmly(&mut self, _depth: usize) {}

    /// Makes up for what those have left out.
    #[inline(always)]
    fn catch_up(&mut self) {}
}
