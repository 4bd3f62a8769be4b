//! The first stages of Dahu, which all the others need: diagnostics, the flat grammar, and the readers.
//!
//! This is no API: it changes in any release, and `dahu-gen` asks for its exact version. Depend on that crate.

#![forbid(unsafe_code)]
#![cfg_attr(not(feature = "lalrpop"), allow(dead_code))]

pub mod collections;
pub mod diagnostic;
pub mod grammar;
pub mod syntax;
