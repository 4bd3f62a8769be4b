//! A DFA and its actions to Rust.

use super::{Scope, Writer};
use crate::lexer::Lexer;

pub(super) fn items(_: &mut Writer, _: &Scope, _: &Lexer) {}
