//! The lookaheads that an automaton would have if one of its start symbols were the only one.

use super::flow::Flow;
use super::lalr::Lookaheads;
use super::limits::{Budget, MAX_BYTES, MAX_STEPS};
use super::{Automaton, State, StateId, States};
use crate::grammar::{Grammar, Id, IdVec, TokenSet};

/// Each state that the start symbol at index `start` leads to and that reduces, with the tokens on which it does.
pub fn reducing_tokens(grammar: &Grammar, automaton: &Automaton, start: usize) -> Vec<(StateId, TokenSet)> {
    let (originals, mut states) = part_from(automaton, automaton.starts[start]);
    if automaton.starts.len() > 1 {
        let budget = Budget::new(MAX_BYTES, MAX_STEPS);
        let assigned = Flow::new(grammar, &budget)
            .and_then(|mut flow| Lookaheads::of(&mut flow, &states)?.assign(&flow, &mut states));
        // Past a limit, the states keep the lookaheads of all start symbols, which give the same language.
        _ = assigned;
    }
    let union = |state: &State| {
        let mut all = TokenSet::new(grammar.tokens.len());
        for (_, lookaheads) in &state.reductions {
            all.0.iter_mut().zip(&lookaheads.0).for_each(|(word, own)| *word |= own);
        }
        all
    };
    let reducing = originals.into_iter().zip(states.iter()).filter(|(_, state)| !state.reductions.is_empty());
    reducing.map(|(id, state)| (id, union(state))).collect()
}

/// The states that `first` leads to, and a copy of them with numbers of its own.
fn part_from(automaton: &Automaton, first: StateId) -> (Vec<StateId>, States) {
    let (mut originals, mut states) = (vec![first], States::default());
    let mut numbers = IdVec::filled(automaton.states.len(), None);
    numbers[first] = Some(StateId::new(0));
    while let Some(&original) = originals.get(states.len()) {
        let mut state = automaton.states[original].clone();
        state.retarget(|target| {
            *numbers[target].get_or_insert_with(|| {
                originals.push(target);
                StateId::new(originals.len() - 1)
            })
        });
        states.push(state);
    }
    (originals, states)
}
