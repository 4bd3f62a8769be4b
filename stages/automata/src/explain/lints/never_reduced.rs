//! A production that loses wherever it could be reduced, or that precedence has put out of reach.

use crate::collections::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, IdVec, ProductionId};
use crate::lr::{Automaton, ParserAction};

pub(super) fn find(grammar: &Grammar, automaton: &Automaton) -> Vec<Diagnostic> {
    if automaton.conflicts.is_empty() && automaton.settled.is_empty() {
        return Vec::new();
    }
    let is_reduced = reduced(grammar, automaton);
    let idle = grammar.user_productions().filter(|&production| !is_reduced[production]).collect_vec();
    if idle.is_empty() {
        return Vec::new();
    }
    let mut reasons = IdVec::filled(grammar.productions.len(), "precedence always turns the parser away before it");
    automaton.settled.iter().for_each(|settled| reasons[settled.production] = "precedence always decides against it");
    for &production in automaton.conflicts.iter().flat_map(|conflict| &conflict.reductions) {
        reasons[production] = "it loses each of its conflicts";
    }
    let warning = |production: ProductionId| {
        let message = format!("`{}` is never reduced", grammar.show_production(production));
        Diagnostic::warning(grammar.productions[production].span, message)
            .label(reasons[production])
            .help("settle a conflict in its favour, or remove it")
    };
    idle.into_iter().map(warning).collect_vec()
}

/// Which productions are the action of some state on some token.
pub(in crate::explain) fn reduced(grammar: &Grammar, automaton: &Automaton) -> IdVec<ProductionId, bool> {
    let mut is_reduced = IdVec::filled(grammar.productions.len(), false);
    for state in automaton.states.iter() {
        for &(production, ref lookaheads) in &state.reductions {
            let wins = |token| state.action(token) == ParserAction::Reduce(production);
            is_reduced[production] = is_reduced[production] || lookaheads.iter().any(wins);
        }
    }
    is_reduced
}
