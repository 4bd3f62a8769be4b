//! The value of a right-recursive list that cannot be empty, while it is gathered.

use alloc::vec::Vec;

/// It holds one item apart, so that a list of one gets no spare room, and a longer one is not moved at its second item.
pub struct Backwards<T> {
    first: T,
    /// From the last.
    rest: Vec<T>,
}

impl<T> Backwards<T> {
    #[inline(always)]
    pub fn new(first: T) -> Self {
        Self { first, rest: Vec::new() }
    }

    /// The list with `item` before it.
    #[inline(always)]
    pub fn after(mut self, item: T) -> Self {
        self.rest.push(self.first);
        Self { first: item, rest: self.rest }
    }

    #[inline(always)]
    pub fn into_vec(mut self) -> Vec<T> {
        if self.rest.is_empty() {
            return Vec::from([self.first]);
        }
        self.rest.push(self.first);
        self.rest.reverse();
        self.rest
    }
}
