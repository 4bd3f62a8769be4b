//! Warnings that need the flat grammar or the automaton. Each takes one pass over them.

mod cycles;
mod idle_precedence;
mod local_expect;
mod never_reduced;
mod three_way;

pub(super) use never_reduced::reduced;

use super::inquiry::Inquiry;
use crate::diagnostic::{Diagnostic, Diagnostics, Sources};

/// How many warnings one lint gives.
pub(super) const MAX_WARNINGS: usize = 50;

pub(super) fn all(sources: &Sources, inquiry: Inquiry, diagnostics: &mut Diagnostics) {
    let Inquiry { grammar, automaton, conventions, expect } = inquiry;
    for found in [
        cycles::find(grammar),
        local_expect::find(grammar, automaton, &expect.local),
        if conventions.warns_of_three_way { three_way::find(grammar, automaton) } else { Vec::new() },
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
