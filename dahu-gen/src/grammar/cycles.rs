//! Cycles, for the lint that reports them and for the tables that must not loop on them.

use super::{Grammar, Id, IdVec, NonterminalId, ProductionId, Symbol};

/// For each nonterminal, the productions by which it derives just one other, directly or beside nullable symbols.
pub(crate) fn lone_derivations(
    grammar: &Grammar,
    nullable: &IdVec<NonterminalId, bool>,
) -> IdVec<NonterminalId, Vec<(ProductionId, NonterminalId)>> {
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

/// Which nodes lead to a cycle: those left after the ones with no edge out are removed, again and again.
/// An edge is a label and a target.
pub(crate) fn leading_to_cycle<I: Id, L>(edges: &IdVec<I, Vec<(L, I)>>) -> IdVec<I, bool> {
    let mut sources: IdVec<I, Vec<I>> = IdVec::filled(edges.len(), Vec::new());
    for (from, targets) in edges.entries() {
        targets.iter().for_each(|edge| sources[edge.1].push(from));
    }
    let mut degrees: IdVec<I, usize> = edges.iter().map(Vec::len).collect();
    let mut ends: Vec<I> = degrees.ids().filter(|&node| degrees[node] == 0).collect();
    while let Some(end) = ends.pop() {
        for &source in &sources[end] {
            degrees[source] -= 1;
            ends.extend((degrees[source] == 0).then_some(source));
        }
    }
    degrees.iter().map(|&degree| degree > 0).collect()
}
