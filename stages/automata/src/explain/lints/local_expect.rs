//! An `%expect` or `%expect-rr` inside an alternative whose count is wrong, counted as Bison counts.

use crate::collections::{CollectVec, IndexMap};
use crate::diagnostic::Diagnostic;
use crate::explain::pairs::ConflictKind;
use crate::explain::wording::count;
use crate::grammar::{Grammar, IdVec, LocalExpect, Origin};
use crate::lr::Automaton;

pub(super) fn find(grammar: &Grammar, automaton: &Automaton, expects: &[LocalExpect]) -> Vec<Diagnostic> {
    if expects.is_empty() {
        return Vec::new();
    }
    let mut shifts_met = IdVec::filled(grammar.productions.len(), 0);
    let mut reductions_met = shifts_met.clone();
    for conflict in &automaton.conflicts {
        for &production in &conflict.reductions {
            shifts_met[production] += usize::from(conflict.shift);
            reductions_met[production] += conflict.reductions.len() - 1;
        }
    }
    let place = |id| {
        let production = &grammar.productions[id];
        ((production.span, grammar.nonterminals[production.lhs].origin == Origin::MidRule), id)
    };
    let productions: IndexMap<_, _> = grammar.user_productions().map(place).collect();
    let warning = |expect: &LocalExpect| {
        // A useless alternative has no production, and a warning of its own.
        let production = *productions.get(&(expect.production, expect.is_mid_rule))?;
        let (kind, directive, found) = match expect.is_reduce_reduce {
            true => (ConflictKind::ReduceReduce, "%expect-rr", reductions_met[production]),
            false => (ConflictKind::ShiftReduce, "%expect", shifts_met[production]),
        };
        (found != expect.count).then(|| {
            let (shown, conflicts) =
                (grammar.show_production(production), count(found, &format!("{} conflict", kind.title())));
            let remedy = if found == 0 { "remove it".into() } else { format!("write `{directive} {found}`") };
            let message = format!("`{shown}` has {conflicts}, but its `{directive}` says {}", expect.count);
            Diagnostic::warning(expect.span, message).help(remedy)
        })
    };
    expects.iter().filter_map(warning).collect_vec()
}
