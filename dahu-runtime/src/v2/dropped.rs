//! The tokens that recovery has skipped for each `error` token, which are kept only where an action asks for them.

use alloc::vec::Vec;

pub struct Dropped<T> {
    /// Those for the `error` token that is shifted next.
    pending: Vec<T>,
    /// Those of each `error` token that may still be on the stack, from the bottom up, with its depth.
    held: Vec<(usize, Vec<T>)>,
}

impl<T> Dropped<T> {
    #[allow(clippy::new_without_default)]
    pub const fn new() -> Self {
        Self { pending: Vec::new(), held: Vec::new() }
    }

    /// Those of the `error` token at `depth`.
    pub fn take(&mut self, depth: usize) -> Vec<T> {
        let index = self.held.binary_search_by_key(&depth, |&(depth, _)| depth);
        index.map_or_else(|_| Vec::new(), |index| core::mem::take(&mut self.held[index].1))
    }

    pub(super) fn add(&mut self, token: T) {
        self.pending.push(token);
    }

    /// The `error` token at `depth` is given up, so its tokens pass to the next.
    pub(super) fn hand_on(&mut self, depth: usize) {
        let mut tokens = self.take(depth);
        tokens.append(&mut self.pending);
        self.pending = tokens;
    }

    /// No `error` token will stand for what has been skipped.
    pub(super) fn forget(&mut self) {
        self.pending.clear();
    }

    /// An `error` token has become the symbol at `depth`.
    pub(super) fn shifted(&mut self, depth: usize) {
        self.held.truncate(self.held.partition_point(|&(below, _)| below < depth));
        self.held.push((depth, core::mem::take(&mut self.pending)));
    }
}
