//! `Tables`, a DFA and actions to Rust.
