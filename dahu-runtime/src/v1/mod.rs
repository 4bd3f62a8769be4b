//! Version 1 of the interface between generated code and the runtime. It is no API for programs.
//!
//! Generated parsers are checked in, so whatever is public here keeps its name and its meaning for good. A change
//! that cannot keep them goes into a new module `v2`, and into `use_interface!`.

pub(crate) mod diagnose;
mod driver;
mod ending;
mod lex;
mod notes;
mod parser;
mod pull;
mod push;
mod queue;
mod recover;
mod repair;
mod shortcuts;
mod source;
mod stack;
mod tables;
mod trial;

// Generated code reaches the prelude through here, so that a user's own `Vec` or `Ok` changes nothing.
pub use alloc::{boxed::Box, string::String, vec, vec::Vec};
pub use core::clone::Clone;
pub use core::convert::{From, Into};
pub use core::default::Default;
pub use core::fmt;
pub use core::iter::{IntoIterator, Iterator};
pub use core::marker::PhantomData;
pub use core::ops::Range;
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};

pub use lex::*;
pub use notes::{Bracket, Insertion, Note, Notes, Phrase};
pub use parser::{Actions, Context, ErrorOf, Parser, once, pop, top};
pub use pull::parse;
pub use push::Push;
pub use recover::parse_recovering;
pub use source::{BoxError, IntoToken, Next, OwnErrors, Source, Tokens, lexer_action_error, unbox};
pub use tables::{ActionTable, GotoTable, Tables, Word};

pub use crate::Error;
