//! Conflicts to examples and remedies, and lints.

use crate::diagnostic::{Diagnostics, Source};
use crate::lower::Lowered;
use crate::lr::Automaton;

/// Reports the conflicts that remain, as the dialect and `%expect` require, and the lints.
pub(crate) fn diagnose(_: &Source, _: &Lowered, _: &Automaton, _allow_conflicts: bool, _: &mut Diagnostics) {}

/// The text of the `.automaton` file.
pub(crate) fn automaton_listing(_: &Source, _: &Lowered, _: &Automaton) -> String {
    String::new()
}

/// The text of the `.conflicts` file.
pub(crate) fn conflicts_listing(_: &Source, _: &Lowered, _: &Automaton) -> String {
    String::new()
}
