//! The stages of Dahu that build automata, explain their conflicts and pack their tables.
//!
//! This is no API: it changes in any release, and `dahu-gen` asks for its exact version. Depend on that crate.

#![forbid(unsafe_code)]
// The stages also record what only the command line shows. The build with `cli` checks for dead code.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

pub mod explain;
pub mod lexer;
pub mod lr;
pub mod tables;

use dahu_grammar::{collections, diagnostic, grammar, syntax};
