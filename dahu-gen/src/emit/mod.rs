//! `Tables`, a DFA and actions to Rust.

mod lexer;
