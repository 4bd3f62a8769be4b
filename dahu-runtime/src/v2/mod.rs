//! Version 2 of the interface between generated code and the runtime. It is no API for programs.
//!
//! Generated parsers are checked in, so whatever is public here keeps its name and its meaning for good. It can still
//! grow: values are built by `const fn`s and have private fields, and a new method of a trait has a default.
//! `tests/interface.rs` is its specification. That of direct code is the frozen parsers of the package `dahu-tests`.

mod backwards;
mod calm;
mod context;
pub mod conversions;
mod direct;
mod driver;
mod dropped;
mod ending;
pub mod lalrpop;
mod lex;
mod log;
mod macros;
mod params;
mod parser;
mod pull;
mod push;
mod queue;
mod recover;
mod source;

// Generated code reaches the prelude through here, so that a user's own `Vec` or `Ok` changes nothing.
pub use alloc::{boxed::Box, string::String, vec, vec::Vec};
pub use core::clone::Clone;
pub use core::convert::{From, Into, identity};
pub use core::default::Default;
pub use core::fmt;
pub use core::iter::{IntoIterator, Iterator};
pub use core::marker::PhantomData;
pub use core::mem::size_of;
pub use core::ops::{Fn, Range};
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};

pub use backwards::Backwards;
pub(crate) use context::Surroundings;
pub use conversions::{expose, own_errors, reclaim};
pub use direct::{
    Machine, Reads, among, is_too_heavy, other_token, parse_by_code, parse_recovering_by_code, release, turn,
};
pub use dropped::Dropped;
pub use lex::*;
pub use macros::{action, actions, apart, assigning, bind, generated, nothing, range, unreached};
pub use params::{Held, Lending, Lent, LentLexer};
pub use parser::{Actions, Context, ErrorOf, Outcome, Parser, keep, once, pop, top};
pub use pull::parse;
pub use push::Push;
pub use recover::parse_recovering;
pub(crate) use source::IntoError;
pub use source::{BoxError, IntoToken, Next, NextOf, Source, Tokens, lexer_action_error};

pub use crate::Error;
pub use crate::automaton::notes::{Bracket, Insertion, Note, Notes, Phrase};
pub use crate::automaton::tables::Tables;

/// What `dahu parse` runs an automaton with. Generated code does not use it.
pub mod stepping {
    pub use crate::automaton::moves::{Step, Transitions};
    pub use crate::automaton::stepper::{Fate, Moved, Stepper};
}
