//! Whether a parser could reduce for ever without reading a token.
//!
//! It can only where a nonterminal derives itself, so that the stack comes back to what it was, or where nullable
//! nonterminals lead from a state back to itself, so that the stack grows without end. Either gives a conflict.

use crate::grammar::{Grammar, Id, Symbol, nullable};
use crate::lr::Automaton;

pub(super) fn may_loop(grammar: &Grammar, automaton: &Automaton) -> bool {
    if automaton.conflicts.is_empty() && automaton.settled.is_empty() {
        return false;
    }
    let nullable = nullable(grammar);
    let vanishes = |symbol: &Symbol| matches!(symbol, Symbol::Nonterminal(nonterminal) if nullable[*nonterminal]);

    let mut derives = vec![Vec::new(); grammar.nonterminals.len()];
    for production in grammar.productions.iter() {
        let solid = production.rhs.iter().filter(|symbol| !vanishes(symbol)).count();
        for symbol in &production.rhs {
            if let Symbol::Nonterminal(alone) = symbol
                && solid == usize::from(!vanishes(symbol))
            {
                derives[production.lhs.index()].push(alone.index());
            }
        }
    }
    let empty_gotos = automaton.states.iter().map(|state| {
        state.gotos.iter().filter(|&&(nonterminal, _)| nullable[nonterminal]).map(|&(_, to)| to.index()).collect()
    });
    has_cycle(&derives) || has_cycle(&empty_gotos.collect::<Vec<_>>())
}

/// Takes away nodes with no edge into them. What is left has a cycle.
fn has_cycle(edges: &[Vec<usize>]) -> bool {
    let mut incoming = vec![0; edges.len()];
    edges.iter().flatten().for_each(|&to| incoming[to] += 1);
    let mut free: Vec<usize> = (0..edges.len()).filter(|&node| incoming[node] == 0).collect();
    while let Some(node) = free.pop() {
        for &to in &edges[node] {
            incoming[to] -= 1;
            free.extend((incoming[to] == 0).then_some(to));
        }
    }
    incoming.iter().any(|&count| count > 0)
}
