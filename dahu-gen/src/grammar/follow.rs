//! FOLLOW sets, by a work list.

use super::{Grammar, Id, IdVec, NonterminalId, Symbol, TokenSet, TokenSets};

/// FOLLOW, with a row for each nonterminal. The end marker follows each start symbol.
pub(crate) fn follow_sets(grammar: &Grammar, nullable: &IdVec<NonterminalId, bool>, first: &TokenSets) -> TokenSets {
    let mut follow = TokenSets::new(grammar.nonterminals.len(), grammar.tokens.len());
    let mut feeds: IdVec<NonterminalId, Vec<NonterminalId>> = IdVec::filled(grammar.nonterminals.len(), Vec::new());
    let mut after = TokenSet::new(grammar.tokens.len());
    for production in grammar.productions.iter() {
        after.clear();
        let mut at_end = true;
        for &symbol in production.rhs.iter().rev() {
            if let Symbol::Nonterminal(used) = symbol {
                follow.union(used.index(), after.view());
                if at_end {
                    feeds[production.lhs].push(used);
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
    let mut work: Vec<NonterminalId> = grammar.nonterminals.ids().rev().collect();
    while let Some(from) = work.pop() {
        work.extend(feeds[from].iter().filter(|into| follow.union_rows(into.index(), from.index())));
    }
    follow
}
