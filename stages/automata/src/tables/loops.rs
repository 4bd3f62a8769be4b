//! Whether a parser could reduce for ever without reading a token.
//!
//! It can only where a nonterminal derives itself, so that the stack comes back to what it was, or where nullable
//! nonterminals lead from a state back to itself, so that the stack grows without end. Either gives a conflict.

use crate::grammar::{Grammar, leading_to_cycle, lone_derivations, nullable};
use crate::lr::{Automaton, State};

pub(super) fn may_loop(grammar: &Grammar, automaton: &Automaton) -> bool {
    if automaton.conflicts.is_empty() && automaton.settled.is_empty() {
        return false;
    }
    let nullable = nullable(grammar);
    let empty_gotos =
        |state: &State| state.gotos.iter().copied().filter(|&(nonterminal, _)| nullable[nonterminal]).collect();
    leading_to_cycle(&lone_derivations(grammar, &nullable)).contains(&true)
        || leading_to_cycle(&automaton.states.iter().map(empty_gotos).collect()).contains(&true)
}
