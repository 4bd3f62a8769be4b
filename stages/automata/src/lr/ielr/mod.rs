//! IELR(1), by Denny and Malloy (2010): LALR(1), with a state split only where merging changes what the parser does.
//!
//! Each choice between actions is traced back through the states, as an *annotation* that says which kernel items
//! decide it. Where no annotation survives, the LALR(1) states are the answer. Otherwise lookaheads are carried forward
//! again, and two paths share a state only if they decide each of its annotations alike.

mod annotation;
mod split;
mod trace;

use super::States;
use super::flow::{Flow, GotoFollow};
use super::lalr::Lookaheads;
use super::limits::Bounded;
use super::precedence::Precedence;
use super::reachable::keep_reachable;
use super::{State, StateId};
use crate::grammar::IdVec;

/// Splits LALR(1) states, whose reductions have their `lookaheads`, and gives the reductions their new ones.
pub(super) fn refine(flow: &mut Flow, states: &mut States, lookaheads: Lookaheads, precedence: Precedence) -> Bounded {
    let choices = trace::choices(flow.grammar, states, precedence);
    if choices.is_empty() {
        return Ok(());
    }
    let certain = Lookaheads::certain(flow, states)?;
    let mut follows = Follows { known: IdVec::filled(states.len(), None), possible: lookaheads, certain };
    let annotations = trace::annotations(flow, states, &mut follows, choices)?;
    if annotations.is_empty() {
        return Ok(());
    }
    let cores = states.len();
    split::split(flow, states, &mut follows, annotations)?;
    drop(follows);
    if states.len() > cores {
        keep_reachable(states, flow.grammar.starts.len());
        Lookaheads::of(flow, states)?.assign(flow, states)?;
    }
    Ok(())
}

/// What is known of the lookaheads in each LALR(1) state, whatever the path to it.
struct Follows {
    /// What follows its gotos, worked out for the few states that need it.
    known: IdVec<StateId, Option<Vec<GotoFollow>>>,
    /// The lookaheads on some path.
    possible: Lookaheads,
    /// Some of those on every path. They decide most choices between operators with no tracing, which the paper
    /// would trace through every state that has an operand.
    certain: Lookaheads,
}

impl Follows {
    /// What follows a goto of `state`, which is the LALR(1) state `core` or a copy of it.
    fn get(&mut self, flow: &mut Flow, core: StateId, state: &State, goto: usize) -> Bounded<&GotoFollow> {
        let follows = match &mut self.known[core] {
            Some(follows) => follows,
            unknown => unknown.insert(flow.goto_follows(state, &self.possible.reads)?),
        };
        Ok(&follows[goto])
    }
}
