//! What explaining starts from.

use crate::grammar::{Expect, Grammar};
use crate::lr::Automaton;
use crate::syntax::Conventions;

/// An automaton, with all that its file says about conflicts. It holds nothing of the user's Rust.
#[derive(Clone, Copy)]
pub struct Inquiry<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    pub conventions: &'static Conventions,
    pub expect: &'a Expect,
}
