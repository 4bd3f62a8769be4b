//! `Grammar` to `Automaton`: a file for each construction, and precedence.

mod automaton;
mod canonical;
mod digraph;
mod flow;
mod ielr;
mod items;
mod lalr;
mod limits;
mod lr0;
mod per_start;
mod pool;
mod precedence;
mod reachable;
mod slr;
#[cfg(test)]
mod tests;

pub use automaton::*;
pub use items::{ItemLookaheads, closure};
pub use per_start::reducing_tokens;

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, IdVec};
use flow::Flow;
use limits::{Bounded, Budget, MAX_BYTES, MAX_STEPS};
use precedence::Precedence;

/// The states of an automaton. The first ones are those of `Grammar::starts`, in order.
type States = IdVec<StateId, State>;

/// How the LR automaton is built.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// LR(0): a reduction stands on every token.
    Lr0,
    /// SLR(1): a reduction stands on the FOLLOW set of its nonterminal.
    Slr,
    /// LALR(1), as yacc builds it.
    Lalr,
    /// IELR(1): the language of canonical LR(1), at nearly the size of LALR(1).
    Ielr,
    /// Canonical LR(1).
    Canonical,
}

impl Method {
    #[doc(hidden)]
    pub const ALL: [Self; 5] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Canonical];

    /// Its name for `--method` and in JSON.
    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Canonical => "canonical",
        }
    }

    #[doc(hidden)]
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|method| method.name().eq_ignore_ascii_case(name))
    }

    /// Its name in prose.
    #[doc(hidden)]
    pub fn title(self) -> &'static str {
        match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Ielr => "IELR(1)",
            Self::Canonical => "canonical LR(1)",
        }
    }
}

/// Fails only where the automaton is past the limit on its size.
pub fn build(grammar: &Grammar, method: Method) -> Result<Automaton, Box<Diagnostic>> {
    construct(grammar, method, Precedence::Applied, &Budget::new(MAX_BYTES, MAX_STEPS))
}

/// The automaton of the grammar as if it declared no precedence. IELR(1) then has a conflict only where
/// canonical LR(1) has one, so it tells cheaply whether the grammar is LR(1).
pub fn build_without_precedence(grammar: &Grammar, method: Method) -> Result<Automaton, Box<Diagnostic>> {
    construct(grammar, method, Precedence::Ignored, &Budget::new(MAX_BYTES, MAX_STEPS))
}

fn construct(
    grammar: &Grammar,
    method: Method,
    precedence: Precedence,
    budget: &Budget,
) -> Result<Automaton, Box<Diagnostic>> {
    let cores = lr0::states(grammar, budget).map_err(|excess| excess.diagnostic(grammar, Method::Lr0))?;
    let refuse = |excess: limits::Excess| excess.diagnostic(grammar, method);
    let lr0_states = cores.len();
    let states = add_lookaheads(grammar, cores, method, precedence, budget).map_err(refuse)?;
    let starts = states.ids().take(grammar.starts.len()).collect();
    let mut automaton = Automaton {
        method,
        lr0_states,
        states,
        starts,
        conflicts: Vec::new(),
        unreachable_shift_reduce: 0,
        settled: Vec::new(),
    };
    precedence::settle(grammar, &mut automaton, precedence, budget).map_err(refuse)?;
    reachable::prune(&mut automaton);
    Ok(automaton)
}

/// From the LR(0) states to those of `method`, before precedence.
fn add_lookaheads(
    grammar: &Grammar,
    mut states: States,
    method: Method,
    precedence: Precedence,
    budget: &Budget,
) -> Bounded<States> {
    match method {
        Method::Lr0 => slr::assign_all(grammar, &mut states, budget)?,
        Method::Slr => slr::assign_follow(grammar, &mut states, budget)?,
        Method::Lalr | Method::Ielr => {
            let mut flow = Flow::new(grammar, budget)?;
            let lookaheads = lalr::Lookaheads::of(&mut flow, &states)?;
            lookaheads.assign(&flow, &mut states)?;
            if method == Method::Ielr {
                ielr::refine(&mut flow, &mut states, lookaheads, precedence)?;
            }
        }
        Method::Canonical => states = canonical::states(&mut Flow::new(grammar, budget)?, &states)?,
    }
    Ok(states)
}
