//! What direct code asks of a feed.
//!
//! It runs only while the feed is *calm*: nothing is queued, and no `EOF` has just come. A feed
//! then passes on most tokens just as its source gives them, so the code reads the source itself. What it finds
//! unusual goes through [`Feed::next`] after all.

use super::driver::Feed;
use super::parser::Parser;

pub(super) trait Calm<G: Parser>: Feed<G> {
    /// Whether it passes on only tokens that the stack will shift.
    const TRIES_TOKENS: bool = false;

    /// It stays so for as long as only the source's own tokens are shifted, and no `EOF`.
    fn is_calm(&self) -> bool;

    /// `None` for a feed whose `next` is quick enough.
    fn source(&mut self) -> Option<&mut Self::Source>;

    /// The source has given a token that ends here.
    #[inline(always)]
    fn read_calmly(&mut self, _end: &G::Position) {}

    /// These two stand for [`Feed::shifted`] and [`Feed::reduced`].
    #[inline(always)]
    fn shifted_calmly(&mut self, _depth: usize) {}

    #[inline(always)]
    fn reduced_calmly(&mut self, _depth: usize) {}

    /// Makes up for what those have left out.
    #[inline(always)]
    fn catch_up(&mut self) {}
}
