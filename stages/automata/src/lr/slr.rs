//! The lookaheads of SLR(1) and LR(0), which do not depend on the state.

use super::States;
use super::limits::{Bounded, Budget};
use crate::grammar::{Grammar, Id, ProductionId, TokenId, TokenSet, Tokens, first_sets, follow_sets, nullable};

/// Lets each reduction stand on the FOLLOW set of its nonterminal.
pub(super) fn assign_follow(grammar: &Grammar, states: &mut States, budget: &Budget) -> Bounded {
    budget.spend_sets(grammar, 2 * grammar.nonterminals.len())?;
    let nullable = nullable(grammar);
    let follow = follow_sets(grammar, &nullable, &first_sets(grammar, &nullable));
    assign(grammar, states, budget, |production| follow.row(grammar.productions[production].lhs.index()))
}

/// Lets each reduction stand on every token. `error` is one only in a grammar that uses it.
pub(super) fn assign_all(grammar: &Grammar, states: &mut States, budget: &Budget) -> Bounded {
    let mut all = TokenSet::new(grammar.tokens.len());
    grammar.tokens.ids().for_each(|token| all.insert(token));
    if !grammar.uses_error() {
        all.remove(TokenId::ERROR);
    }
    assign(grammar, states, budget, |_| all.view())
}

fn assign<'a>(
    grammar: &Grammar,
    states: &mut States,
    budget: &Budget,
    lookaheads_of: impl Fn(ProductionId) -> Tokens<'a>,
) -> Bounded {
    budget.spend_sets(grammar, states.iter().map(|state| state.reductions.len()).sum())?;
    for (production, lookaheads) in states.iter_mut().flat_map(|state| &mut state.reductions) {
        *lookaheads = lookaheads_of(*production).to_set();
    }
    Ok(())
}
