//! Sorting, collecting and hash tables that are cheap to compile.
//!
//! Every user's first build compiles these stages, and the standard library's generics were a large part of that: rustc
//! makes a whole sort for each key, a whole table for each type of entry, and a dozen functions for each `collect`.
//! Here a sort or a table exists once, behind `dyn`. The standard ones stay where their speed shows, as in `lr`.

mod collect;
mod map;
mod order;
mod sets;
mod slots;

pub use collect::CollectVec;
pub use map::IndexMap;
pub use order::Order;
pub use sets::{IndexSet, SortedSet};
