//! A stack of values with the two methods that nearly every line of a large module calls.

use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

pub struct Pile<T>(Vec<T>);

impl<T> Pile<T> {
    #[inline(always)]
    pub fn take(&mut self) -> T {
        crate::v2::parser::pop(&mut self.0)
    }

    /// Ends a reduction that has this value.
    #[inline(always)]
    pub fn keep<E>(&mut self, value: T) -> Result<(), E> {
        crate::v2::parser::keep(&mut self.0, value)
    }
}

impl<T> Default for Pile<T> {
    #[inline(always)]
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Deref for Pile<T> {
    type Target = Vec<T>;

    #[inline(always)]
    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<T> DerefMut for Pile<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}
