//! `Automaton` to packed `Tables`.
