//! LALRPOP's build API, with Dahu generating the parsers.
//!
//! A project that uses LALRPOP 0.20 or later keeps its grammars, its build script and `lalrpop-util`, and changes two
//! lines of its manifest:
//!
//! ```toml
//! [build-dependencies]
//! lalrpop = { package = "dahu-lalrpop", version = "0.1" }
//!
//! [dependencies]
//! dahu-runtime = "0.1"
//! ```
//!
//! Where LALRPOP's releases differ, the version of the project's `lalrpop-util` tells which one to follow. The manual
//! is `docs/lalrpop.md` in the repository.
//!
//! ```no_run
//! # use dahu_lalrpop as lalrpop;
//! // in `fn main` of build.rs
//! lalrpop::process_root().unwrap();
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod cargo;
mod configuration;
mod console;
mod failure;
mod layout;
mod manifest;
mod options;
mod output;
mod project;
mod report;
mod run;
mod search;
mod sha3;
mod stamp;

use std::error::Error;

pub use configuration::Configuration;

/// Generates a parser for each `.lalrpop` file under the current directory, which in a build script is the package's.
///
/// # Errors
///
/// As for [`Configuration::process_dir`].
pub fn process_root() -> Result<(), Box<dyn Error>> {
    Configuration::new().process_current_dir()
}

/// Generates a parser for each `.lalrpop` file under `./src`.
///
/// # Errors
///
/// As for [`Configuration::process_dir`].
pub fn process_src() -> Result<(), Box<dyn Error>> {
    Configuration::new().set_in_dir("./src").process()
}

/// Does what [`process_root`] does, even for a parser that is up to date.
///
/// # Errors
///
/// As for [`Configuration::process_dir`].
#[deprecated(note = "call `Configuration::new().force_build(true).process_current_dir()`")]
pub fn process_root_unconditionally() -> Result<(), Box<dyn Error>> {
    Configuration::new().force_build(true).process_current_dir()
}
