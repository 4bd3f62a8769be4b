//! Runs an automaton on words: trees, traces and samples.
