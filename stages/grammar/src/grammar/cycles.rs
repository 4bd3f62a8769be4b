//! Cycles, for the lint that reports them and for the tables that must not loop on them.

use super::graph::DirectedGraph;
use super::{Grammar, Id, IdVec, NonterminalId, ProductionId, Symbol};

/// For each nonterminal, the productions by which it derives just one other, directly or beside nullable symbols.
pub fn lone_derivations(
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

/// Which nodes lead to a cycle. An edge is a label and a target.
pub fn leading_to_cycle<I: Id, L>(edges: &IdVec<I, Vec<(L, I)>>) -> IdVec<I, bool> {
    let mut graph = DirectedGraph::new(edges.len());
    for (from, edges) in (0..).zip(edges.iter()) {
        edges.iter().for_each(|(_, target)| graph.add_edge(from, target.index() as u32));
    }
    let mut leads = vec![false; edges.len()];
    graph.for_each_component(graph.nodes(), |members| {
        if graph.is_cyclic(members) || graph.successors(members[0]).any(|target| leads[target as usize]) {
            members.iter().for_each(|&member| leads[member as usize] = true);
        }
    });
    leads.into()
}
