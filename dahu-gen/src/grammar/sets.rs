//! Nullable nonterminals and FIRST sets, each by a work list.

use super::{Grammar, Id, IdVec, NonterminalId, ProductionId, Symbol, TokenSets};

/// Which nonterminals derive the empty sentence.
pub(crate) fn nullable(grammar: &Grammar) -> IdVec<NonterminalId, bool> {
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
pub(crate) fn first_sets(grammar: &Grammar, nullable: &IdVec<NonterminalId, bool>) -> TokenSets {
    let mut first = TokenSets::new(grammar.nonterminals.len(), grammar.tokens.len());
    let mut feeds: IdVec<NonterminalId, Vec<NonterminalId>> = IdVec::filled(grammar.nonterminals.len(), Vec::new());
    for production in grammar.productions.iter() {
        for &symbol in &production.rhs {
            match symbol {
                Symbol::Token(token) => first.insert(production.lhs.index(), token),
                Symbol::Nonterminal(leading) => feeds[leading].push(production.lhs),
            }
            if !matches!(symbol, Symbol::Nonterminal(leading) if nullable[leading]) {
                break;
            }
        }
    }
    let mut work: Vec<NonterminalId> = grammar.nonterminals.ids().collect();
    while let Some(from) = work.pop() {
        work.extend(feeds[from].iter().filter(|into| first.union_rows(into.index(), from.index())));
    }
    first
}
