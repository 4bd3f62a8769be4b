//! The stages of Dahu from a syntax tree to the flat grammar and the meaning of its Rust.
//!
//! This is no API: it changes in any release, and `dahu-gen` asks for its exact version. Depend on that crate.

#![forbid(unsafe_code)]
#![cfg_attr(not(feature = "lalrpop"), allow(dead_code, unused_mut))]

pub mod lower;
pub mod rust;

use dahu_grammar::{collections, diagnostic, grammar, syntax};
