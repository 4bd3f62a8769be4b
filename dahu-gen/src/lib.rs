//! Dahu turns a grammar with Rust actions into a Rust parser.
//!
//! A build script calls [`build()`], or [`Builder`] where it needs options, and the program takes the parser in with
//! `dahu_runtime::include_parser!`. Depend on this crate with `default-features = false` there: the default feature
//! `cli` is the `dahu` command. A tool can give [`Builder::from_text`] a string, and have the parser or each
//! [`Diagnostic`] as data. The manual is the folder `docs` of the repository.

#![forbid(unsafe_code)]
#![warn(missing_docs)]
// The stages also record what only the command line shows. The build with `cli` checks for dead code.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod build;
#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod convert;
mod emit;
#[cfg(feature = "cli")]
mod interpret;
#[cfg(test)]
mod lexer_tests;
#[cfg(feature = "cli")]
mod ll;
mod pipeline;
#[cfg(feature = "cli")]
mod report;

use dahu_automata::{explain, lexer, lr, tables};
use dahu_grammar::{collections, diagnostic, grammar, syntax};
use dahu_lower::{lower, rust};

pub use build::{Builder, Diagnostic, Error, Generated, Location, Related, build};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run_command_line;
pub use diagnostic::Severity;
pub use lr::Method;
pub use syntax::{Backend, Dialect, Host};
