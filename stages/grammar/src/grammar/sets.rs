//! Nullable nonterminals, and FIRST and FOLLOW sets.

use super::graph::DirectedGraph;
use super::{Grammar, Id, IdVec, NonterminalId, ProductionId, Symbol, TokenSet, TokenSets};

/// Which nonterminals derive the empty sentence.
pub fn nullable(grammar: &Grammar) -> IdVec<NonterminalId, bool> {
    let mut uses: IdVec<NonterminalId, Vec<ProductionId>> = IdVec::filled(grammar.nonterminals.len(), Vec::new());
    let mut missing: IdVec<ProductionId, usize> = grammar.productions.iter().map(|p| p.rhs.len()).collect();
    let mut work = Vec::new();
    for (id, production) in grammar.productions.entries() {
        for symbol in &production.rhs {
            if let Symbol::Nonterminal(used) = symbol {
                uses[*used].push(id);
            }
        }
        if production.rhs.is_empty() {
            work.push(production.lhs);
        }
    }
    let mut nullable = IdVec::filled(grammar.nonterminals.len(), false);
    while let Some(nonterminal) = work.pop() {
        if !std::mem::replace(&mut nullable[nonterminal], true) {
            for &production in &uses[nonterminal] {
                missing[production] -= 1;
                if missing[production] == 0 {
                    work.push(grammar.productions[production].lhs);
                }
            }
        }
    }
    nullable
}

/// FIRST, with a row for each nonterminal.
pub fn first_sets(grammar: &Grammar, nullable: &IdVec<NonterminalId, bool>) -> TokenSets {
    let mut first = TokenSets::new(grammar.nonterminals.len(), grammar.tokens.len());
    let mut includes = DirectedGraph::new(grammar.nonterminals.len());
    for production in grammar.productions.iter() {
        for &symbol in &production.rhs {
            match symbol {
                Symbol::Token(token) => first.insert(production.lhs.index(), token),
                Symbol::Nonterminal(leading) => includes.add_edge(production.lhs.0, leading.0),
            }
            if !matches!(symbol, Symbol::Nonterminal(leading) if nullable[leading]) {
                break;
            }
        }
    }
    close(&mut first, &includes);
    first
}

/// FOLLOW, with a row for each nonterminal. The end marker follows each start symbol.
pub fn follow_sets(grammar: &Grammar, nullable: &IdVec<NonterminalId, bool>, first: &TokenSets) -> TokenSets {
    let mut follow = TokenSets::new(grammar.nonterminals.len(), grammar.tokens.len());
    let mut includes = DirectedGraph::new(grammar.nonterminals.len());
    // FIRST of the symbols to the right of the current one, and whether they are all nullable.
    let mut after = TokenSet::new(grammar.tokens.len());
    for production in grammar.productions.iter() {
        after.clear();
        let mut at_end = true;
        for &symbol in production.rhs.iter().rev() {
            if let Symbol::Nonterminal(used) = symbol {
                follow.union(used.index(), after.view());
                if at_end {
                    includes.add_edge(used.0, production.lhs.0);
                }
            }
            if !matches!(symbol, Symbol::Nonterminal(used) if nullable[used]) {
                after.clear();
                at_end = false;
            }
            match symbol {
                Symbol::Token(token) => after.insert(token),
                Symbol::Nonterminal(used) => _ = after.union(first.row(used.index())),
            }
        }
    }
    close(&mut follow, &includes);
    follow
}

/// Adds to each row all the rows that it includes, directly or not.
fn close(sets: &mut TokenSets, includes: &DirectedGraph) {
    includes.for_each_component(includes.nodes(), |members| {
        // Where there are several members, each is included by another, so this gathers their own rows too.
        let gatherer = members[0] as usize;
        for &member in members {
            for included in includes.successors(member) {
                sets.union_rows(gatherer, included as usize);
            }
        }
        for &member in &members[1..] {
            sets.union_rows(member as usize, gatherer);
        }
    });
}
