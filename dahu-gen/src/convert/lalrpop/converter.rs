//! What is known of the original, and what is gathered while the result is written.

use std::collections::{HashMap, HashSet};

use super::groups::{GroupShape, Simplified};
use super::locations::Locations;
use super::names::Names;
use super::terms::Mark;
use super::tokens::Terminals;
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::syntax::ast::{Ast, Rule};

pub(super) struct Converter<'a> {
    pub source: &'a Source,
    pub ast: &'a Ast,
    /// Those of the result, by their names.
    pub rules: HashMap<&'a str, &'a Rule>,
    pub terminals: &'a Terminals,
    pub locations: &'a Locations,
    pub location_type: &'a str,
    pub has_lexer: bool,
    /// The patterns that never win, which a `%lexer` would refuse.
    pub hidden: &'a HashSet<(bool, String)>,
    /// Whether there is a `=>?`.
    pub has_fallible: bool,
    /// Whether the errors of actions are the user's own, with no `ParseError::User` around them.
    pub unwraps: bool,
    /// Whether each of several `<>` may stand for one value.
    pub deals: bool,
    pub names: Names,
    pub simplified: Simplified,
    pub helpers: Vec<Helper>,
    /// The first action that uses the text of the built-in lexer.
    pub input_use: Option<Span>,
    /// The first `!`.
    pub error_use: Option<Span>,
    pub warnings: Vec<Diagnostic>,
}

/// A rule that the result needs and the original did not have.
pub(super) struct Helper {
    /// That of its groups. `Err` for a mark that is an argument.
    pub shape: Result<GroupShape, Mark>,
    pub name: String,
    pub text: String,
}

impl Converter<'_> {
    pub fn warn(&mut self, warning: Diagnostic) {
        self.warnings.push(warning);
    }
}
