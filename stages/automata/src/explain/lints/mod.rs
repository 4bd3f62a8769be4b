//! Warnings that need the flat grammar or the automaton. Each takes one pass over them.

mod cycles;
mod idle_precedence;
mod never_reduced;

pub(super) use never_reduced::reduced;

use crate::diagnostic::{Diagnostic, Diagnostics, Sources};
use crate::grammar::Grammar;
use crate::lr::Automaton;

/// How many warnings one lint gives.
pub(super) const MAX_WARNINGS: usize = 50;

pub(super) fn all(sources: &Sources, grammar: &Grammar, automaton: &Automaton, diagnostics: &mut Diagnostics) {
    for found in [
        cycles::find(grammar),
        idle_precedence::find(sources, grammar, automaton),
        never_reduced::find(grammar, automaton),
    ] {
        let warnings = capped(diagnostics.unsilenced(found));
        diagnostics.extend(warnings);
    }
}

fn capped(mut warnings: Vec<Diagnostic>) -> Vec<Diagnostic> {
    if warnings.len() > MAX_WARNINGS {
        let note = format!("{} more like this are not shown", warnings.len() - MAX_WARNINGS);
        warnings.truncate(MAX_WARNINGS);
        warnings[MAX_WARNINGS - 1].notes.push(note);
    }
    warnings
}
