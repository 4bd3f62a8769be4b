//! A shift that meets several reductions, and loses to precedence.
//!
//! Dahu settles this as Bison does, one reduction after another. Menhir settles it only where each reduction alone would
//! lose to the shift, or each alone would give an error. Otherwise it reports a conflict, and shifts.

use crate::collections::IndexSet;
use crate::diagnostic::Diagnostic;
use crate::explain::pairs::sorted_set;
use crate::grammar::{Associativity, Grammar, ProductionId, TokenId};
use crate::lr::{Automaton, ParserAction};

pub(super) fn find(grammar: &Grammar, automaton: &Automaton) -> Vec<Diagnostic> {
    let (mut warnings, mut seen) = (Vec::new(), IndexSet::new());
    for rulings in automaton.settled.chunk_by(|a, b| (a.state, a.token) == (b.state, b.token)) {
        // The one that removes the shift is the last.
        let last = rulings[rulings.len() - 1];
        let (state, token) = (&automaton.states[last.state], last.token);
        if last.reason.keeps_shift() || state.reductions.len() < 2 {
            continue;
        }
        let remaining = state.reductions.iter().filter(|(_, lookaheads)| lookaheads.contains(token));
        let rivals = sorted_set(rulings.iter().map(|ruling| ruling.production).chain(remaining.map(|&(id, _)| id)));
        if rivals.len() < 2 || rivals.iter().all(|&rival| gives_error(grammar, token, rival)) {
            continue;
        }
        if !seen.insert(rivals.clone()) {
            continue;
        }
        let outcome = match state.action(token) {
            ParserAction::Reduce(production) => format!("reduces `{}`", grammar.show_production(production)),
            _ => "reports a syntax error".into(),
        };
        let shown = grammar.quote_token(token);
        let message = format!("on {shown} a shift meets {} reductions, and the parser {outcome}", rivals.len());
        let warning = Diagnostic::warning(grammar.productions[last.production].span, message)
            .label("its precedence removes the shift")
            .note("Menhir reports a conflict here, and shifts")
            .help(format!(
                "to shift, put each of these productions below {shown}; to reduce, let only one of them match here"
            ));
        let others = rivals.iter().filter(|&&rival| rival != last.production);
        warnings.push(others.fold(warning, |warning, &rival| {
            warning.related(grammar.productions[rival].span, "this could be reduced too")
        }));
    }
    warnings
}

fn gives_error(grammar: &Grammar, token: TokenId, production: ProductionId) -> bool {
    let shared = grammar.tokens[token].level.filter(|&level| grammar.productions[production].level == Some(level));
    shared.is_some_and(|level| grammar.levels[level].associativity == Associativity::Nonassoc)
}
