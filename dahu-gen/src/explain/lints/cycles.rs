//! A nonterminal that derives itself and nothing else, directly or beside nullable symbols.

use crate::diagnostic::Diagnostic;
use crate::grammar::{self, Grammar, IdVec, NonterminalId, ProductionId, Symbol};

/// How many of a cycle's productions a warning shows.
const STEPS_SHOWN: usize = 8;

/// For each nonterminal, the productions by which it derives just one other.
type Edges = IdVec<NonterminalId, Vec<(ProductionId, NonterminalId)>>;

pub(super) fn find(grammar: &Grammar) -> Vec<Diagnostic> {
    let edges = edges(grammar);
    let leads_to_cycle = peel(&edges);
    // A walk among those that lead to a cycle ends on itself, or on an earlier walk.
    let mut walked_from = IdVec::filled(edges.len(), None);
    let mut warnings = Vec::new();
    for origin in edges.ids().filter(|&rule| leads_to_cycle[rule]) {
        let (mut rule, mut path) = (origin, Vec::new());
        while walked_from[rule].is_none() {
            walked_from[rule] = Some(origin);
            let edge = edges[rule].iter().find(|edge| leads_to_cycle[edge.1]).expect("peeling leaves no dead end");
            path.push(edge.0);
            rule = edge.1;
        }
        if let Some(from) = path.iter().position(|&production| grammar.productions[production].lhs == rule) {
            warnings.push(warning(grammar, &path[from..]));
        }
    }
    warnings
}

fn edges(grammar: &Grammar) -> Edges {
    let nullable = grammar::nullable(grammar);
    let is_solid = |symbol: &&Symbol| !matches!(**symbol, Symbol::Nonterminal(rule) if nullable[rule]);
    let mut edges = IdVec::filled(grammar.nonterminals.len(), Vec::new());
    for (id, production) in grammar.productions.entries() {
        let mut solid = production.rhs.iter().filter(is_solid);
        let alone = match (solid.next(), solid.next()) {
            (None, _) => production.rhs.as_slice(),
            (Some(only), None) => std::slice::from_ref(only),
            _ => continue,
        };
        for &symbol in alone {
            if let Symbol::Nonterminal(target) = symbol {
                edges[production.lhs].push((id, target));
            }
        }
    }
    edges
}

/// Which nonterminals are left after those with no edge out are removed, again and again.
fn peel(edges: &Edges) -> IdVec<NonterminalId, bool> {
    let mut sources = IdVec::filled(edges.len(), Vec::new());
    for (from, targets) in edges.entries() {
        targets.iter().for_each(|edge| sources[edge.1].push(from));
    }
    let mut degrees: IdVec<NonterminalId, usize> = edges.iter().map(Vec::len).collect();
    let mut ends: Vec<NonterminalId> = degrees.ids().filter(|&rule| degrees[rule] == 0).collect();
    while let Some(end) = ends.pop() {
        for &source in &sources[end] {
            degrees[source] -= 1;
            ends.extend((degrees[source] == 0).then_some(source));
        }
    }
    degrees.iter().map(|&degree| degree > 0).collect()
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
