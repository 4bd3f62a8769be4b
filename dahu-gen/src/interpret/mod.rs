//! Runs an automaton on words: trees, traces and samples.

pub(crate) mod text;
