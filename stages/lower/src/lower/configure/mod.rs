//! `Ast` to `Ast`: what a grammar is under some features, and what LALRPOP's shorthands stand for.
//!
//! The result has only the declarations and the rules that every dialect has, with groups and conditions in them.

mod features;
#[cfg(feature = "lalrpop")]
mod lalrpop;

#[cfg(feature = "lalrpop")]
pub use lalrpop::split_levels;

use crate::diagnostic::Diagnostics;
use crate::syntax::{Ast, Faults};

/// What a grammar depends on besides its text.
#[derive(Debug, Clone, Default)]
pub struct Configuration {
    /// Those that `#[cfg]` finds enabled.
    pub features: Vec<String>,
    /// The minor number of the release of LALRPOP to follow, where that is known.
    pub release: Option<u32>,
    /// Whether the classes in the patterns of LALRPOP's lexer know only ASCII.
    pub is_ascii: bool,
}

pub fn configure(mut ast: Ast, configuration: &Configuration, diagnostics: &mut Diagnostics) -> Option<Ast> {
    let mut faults = Faults::default();
    features::keep_enabled(&mut ast, &configuration.features);
    #[cfg(feature = "lalrpop")]
    if ast.conventions.api == crate::syntax::Api::Lalrpop {
        lalrpop::spell_out(&mut ast, configuration.release, configuration.is_ascii, &mut faults);
    }
    faults.finish(diagnostics).then_some(ast)
}
