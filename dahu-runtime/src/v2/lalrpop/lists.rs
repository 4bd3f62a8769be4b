//! The actions of `X+`.

use alloc::vec::Vec;

#[inline]
pub fn one<T>(item: T) -> Vec<T> {
    Vec::from([item])
}

#[inline]
pub fn more<T>(mut items: Vec<T>, item: T) -> Vec<T> {
    items.push(item);
    items
}
