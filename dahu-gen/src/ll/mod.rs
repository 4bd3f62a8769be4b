//! `Grammar` to LL(1) table, and grammar transformations.

mod explain;
mod graph;
pub(crate) mod rounds;
mod sets;
mod table;

pub(crate) use explain::{diagnose, explain};
pub(crate) use sets::Sets;
pub(crate) use table::{Conflict, Table};
