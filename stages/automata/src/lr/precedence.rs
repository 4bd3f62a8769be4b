//! Settles shifts against reductions as Bison does, and lists the conflicts that remain.
//!
//! The reductions on a token meet its shift one by one, in the order of their productions. Once one has removed the
//! shift, the later ones stay, even those that would have lost to it. Precedence never decides between reductions.

use std::cmp::Ordering;

use super::limits::{Bounded, Budget};
use super::{Automaton, Conflict, Reason, Settled, State, StateId};
use crate::grammar::{Associativity, Grammar, ProductionId, TokenId, TokenSet};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Precedence {
    Applied,
    Ignored,
}

impl Precedence {
    /// What decides between shifting `token` and reducing `production`, if anything does.
    pub fn reason(self, grammar: &Grammar, token: TokenId, production: ProductionId) -> Option<Reason> {
        if self == Self::Ignored {
            return None;
        }
        let level = grammar.tokens[token].level?;
        match level.cmp(&grammar.productions[production].level?) {
            Ordering::Greater => Some(Reason::TokenIsHigher),
            Ordering::Less => Some(Reason::ProductionIsHigher),
            Ordering::Equal => match grammar.levels[level].associativity {
                Associativity::Left => Some(Reason::Left),
                Associativity::Right => Some(Reason::Right),
                Associativity::Nonassoc => Some(Reason::Nonassoc),
                Associativity::Unspecified => None,
            },
        }
    }
}

/// The tokens of a state on which there is more than one choice.
pub(super) struct Contest {
    pub tokens: TokenSet,
    /// The tokens that the state shifts or accepts.
    pub shifted: TokenSet,
}

impl Contest {
    pub fn of(grammar: &Grammar, state: &State) -> Option<Self> {
        let shifts = state.accepts || !state.shifts.is_empty();
        if state.reductions.len() + usize::from(shifts) < 2 {
            return None;
        }
        let mut shifted = TokenSet::new(grammar.tokens.len());
        let mut tokens = shifted.clone();
        state.shifts.iter().for_each(|&(token, _)| shifted.insert(token));
        if state.accepts {
            shifted.insert(TokenId::END);
        }
        let mut seen = shifted.clone();
        for (_, lookaheads) in &state.reductions {
            for word in 0..seen.0.len() {
                tokens.0[word] |= seen.0[word] & lookaheads.0[word];
                seen.0[word] |= lookaheads.0[word];
            }
        }
        (!tokens.view().is_empty()).then_some(Self { tokens, shifted })
    }
}

pub(super) fn settle(grammar: &Grammar, automaton: &mut Automaton, precedence: Precedence, budget: &Budget) -> Bounded {
    let Automaton { states, conflicts, settled, .. } = automaton;
    for (id, state) in (0..).map(StateId).zip(states.iter_mut()) {
        let Some(Contest { tokens, mut shifted }) = Contest::of(grammar, state) else { continue };
        let settled_before = settled.len();
        for token in tokens.iter() {
            let mut shift = shifted.contains(token);
            let mut reductions = Vec::new();
            for (production, lookaheads) in state.reductions.iter_mut().filter(|(_, set)| set.contains(token)) {
                let Some(reason) = precedence.reason(grammar, token, *production).filter(|_| shift) else {
                    reductions.push(*production);
                    continue;
                };
                settled.push(Settled { state: id, token, production: *production, reason });
                shift = reason.keeps_shift();
                if reason.keeps_reduction() {
                    reductions.push(*production);
                } else {
                    lookaheads.remove(token);
                }
                if reason == Reason::Nonassoc {
                    state.errors.push(token);
                }
            }
            if !shift {
                shifted.remove(token);
            }
            if reductions.len() + usize::from(shift) > 1 {
                budget.spend::<u8>(2 * size_of::<Conflict>() + size_of_val(reductions.as_slice()))?;
                conflicts.push(Conflict { state: id, token, shift, reductions });
            }
        }
        budget.spend::<Settled>(settled.len() - settled_before)?;
        state.shifts.retain(|&(token, _)| shifted.contains(token));
        state.accepts &= shifted.contains(TokenId::END);
    }
    Ok(())
}
