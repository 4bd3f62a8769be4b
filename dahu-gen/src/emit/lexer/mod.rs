//! A DFA and its actions to Rust.
