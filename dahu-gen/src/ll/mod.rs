//! `Grammar` to LL(1) table, and grammar transformations.
