//! A nonterminal that derives itself and nothing else, directly or beside nullable symbols.

use crate::diagnostic::Diagnostic;
use crate::grammar::{self, Grammar, IdVec, ProductionId};

/// How many of a cycle's productions a warning shows.
const STEPS_SHOWN: usize = 8;

pub(super) fn find(grammar: &Grammar) -> Vec<Diagnostic> {
    let edges = grammar::lone_derivations(grammar, &grammar::nullable(grammar));
    let leads_to_cycle = grammar::leading_to_cycle(&edges);
    // A walk among those that lead to a cycle ends on itself, or on an earlier walk.
    let mut walked_from = IdVec::filled(edges.len(), None);
    let mut warnings = Vec::new();
    for origin in edges.ids().filter(|&rule| leads_to_cycle[rule]) {
        let (mut rule, mut path) = (origin, Vec::new());
        while walked_from[rule].is_none() {
            walked_from[rule] = Some(origin);
            let edge = edges[rule].iter().find(|edge| leads_to_cycle[edge.1]).expect("a way to a cycle goes on");
            path.push(edge.0);
            rule = edge.1;
        }
        if let Some(from) = path.iter().position(|&production| grammar.productions[production].lhs == rule) {
            warnings.push(warning(grammar, &path[from..]));
        }
    }
    warnings
}

fn warning(grammar: &Grammar, cycle: &[ProductionId]) -> Diagnostic {
    let first = &grammar.productions[cycle[0]];
    let name = &grammar.nonterminals[first.lhs].name;
    let label = |production: ProductionId| {
        let beside = if grammar.productions[production].rhs.len() > 1 { ", where the rest can be empty" } else { "" };
        format!("`{}`{beside}", grammar.show_production(production))
    };
    let message = format!("the grammar has a cycle: `{name}` derives itself");
    let warning = Diagnostic::warning(first.span, message).label(label(cycle[0]));
    let others = cycle.iter().take(STEPS_SHOWN).skip(1);
    others
        .fold(warning, |warning, &production| warning.related(grammar.productions[production].span, label(production)))
        .note(format!("whatever `{name}` matches has infinitely many trees"))
        .help("remove a production of the cycle, or make it read a token")
}
