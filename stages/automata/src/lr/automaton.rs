//! An LR automaton after precedence, whichever method built it.
//!
//! A choice that lost to precedence is gone from its state, and recorded in `settled`. The choices of a conflict that
//! remains all stay, and [`State::action`] picks among them as yacc does. Every state is reachable.

use super::Method;
use crate::grammar::{Id, IdVec, ItemId, NonterminalId, ProductionId, Symbol, TokenId, TokenSet, ids};

ids! {
    StateId;
}

#[derive(Debug, Clone)]
pub struct Automaton {
    pub method: Method,
    /// The size of the LR(0) automaton, before precedence.
    pub lr0_states: usize,
    pub states: IdVec<StateId, State>,
    /// The first state for each of `Grammar::starts`.
    pub starts: Vec<StateId>,
    /// By state, then by token.
    pub conflicts: Vec<Conflict>,
    /// How many shift/reduce conflicts went with the states that precedence cut off.
    pub unreachable_shift_reduce: usize,
    /// By state.
    pub settled: Vec<Settled>,
}

#[derive(Debug, Clone, Default)]
pub struct State {
    /// Sorted.
    pub kernel: Vec<ItemId>,
    /// Sorted by token.
    pub shifts: Vec<(TokenId, StateId)>,
    /// Sorted by nonterminal.
    pub gotos: Vec<(NonterminalId, StateId)>,
    /// Sorted by production. Precedence may leave a set empty.
    pub reductions: Vec<(ProductionId, TokenSet)>,
    /// The tokens that `%nonassoc` makes errors, whatever else stands on them. Sorted.
    pub errors: Vec<TokenId>,
    /// Whether it has an item `S' → S • $`. It then has no shift of the end marker.
    pub accepts: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ParserAction {
    Shift(StateId),
    Reduce(ProductionId),
    Accept,
    Error,
}

impl State {
    /// What the parser does on `token`: a shift wins over a reduction, and an earlier production over a later one.
    pub fn action(&self, token: TokenId) -> ParserAction {
        if self.errors.binary_search(&token).is_ok() {
            ParserAction::Error
        } else if self.accepts && token == TokenId::END {
            ParserAction::Accept
        } else if let Some(target) = self.shift(token) {
            ParserAction::Shift(target)
        } else {
            let reduction = self.reductions.iter().find(|(_, lookaheads)| lookaheads.contains(token));
            reduction.map_or(ParserAction::Error, |&(production, _)| ParserAction::Reduce(production))
        }
    }

    pub fn shift(&self, token: TokenId) -> Option<StateId> {
        self.shifts.binary_search_by_key(&token, |&(token, _)| token).ok().map(|at| self.shifts[at].1)
    }

    pub fn goto(&self, nonterminal: NonterminalId) -> Option<StateId> {
        self.gotos.binary_search_by_key(&nonterminal, |&(nonterminal, _)| nonterminal).ok().map(|at| self.gotos[at].1)
    }

    pub fn successor(&self, symbol: Symbol) -> Option<StateId> {
        match symbol {
            Symbol::Token(token) => self.shift(token),
            Symbol::Nonterminal(nonterminal) => self.goto(nonterminal),
        }
    }

    /// Its gotos, and then its shifts.
    pub fn transitions(&self) -> impl Iterator<Item = (Symbol, StateId)> {
        let gotos = self.gotos.iter().map(|&(nonterminal, target)| (Symbol::Nonterminal(nonterminal), target));
        gotos.chain(self.shifts.iter().map(|&(token, target)| (Symbol::Token(token), target)))
    }

    /// Where its gotos lead, and then its shifts.
    pub(super) fn targets(&self) -> impl Iterator<Item = StateId> {
        self.gotos.iter().map(|&(_, target)| target).chain(self.shifts.iter().map(|&(_, target)| target))
    }

    /// Replaces each of [`State::targets`] in turn.
    pub(super) fn retarget(&mut self, mut new_target: impl FnMut(StateId) -> StateId) {
        for (_, target) in &mut self.gotos {
            *target = new_target(*target);
        }
        for (_, target) in &mut self.shifts {
            *target = new_target(*target);
        }
    }
}

/// For each state, those with a transition to it, in order.
pub fn predecessors(states: &IdVec<StateId, State>) -> IdVec<StateId, Vec<StateId>> {
    let mut counts: Box<[usize]> = vec![0; states.len()].into();
    states.iter().for_each(|state| state.targets().for_each(|target| counts[target.index()] += 1));
    let mut predecessors: Vec<_> = counts.into_iter().map(Vec::with_capacity).collect();
    let lists = predecessors.as_mut_slice();
    for (id, state) in states.entries() {
        state.targets().for_each(|target| lists[target.index()].push(id));
    }
    predecessors.into()
}

/// A state and a token on which precedence leaves more than one choice.
#[derive(Debug, Clone)]
pub struct Conflict {
    pub state: StateId,
    pub token: TokenId,
    /// Whether shifting, or accepting, is one of the choices.
    pub shift: bool,
    /// Sorted.
    pub reductions: Vec<ProductionId>,
}

/// A shift against a reduction that precedence decided.
#[derive(Debug, Clone, Copy)]
pub struct Settled {
    pub state: StateId,
    pub token: TokenId,
    pub production: ProductionId,
    pub reason: Reason,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Reason {
    /// Shift.
    TokenIsHigher,
    /// Reduce.
    ProductionIsHigher,
    /// Reduce.
    Left,
    /// Shift.
    Right,
    /// Neither.
    Nonassoc,
}

impl Reason {
    pub fn keeps_shift(self) -> bool {
        matches!(self, Self::TokenIsHigher | Self::Right)
    }

    pub fn keeps_reduction(self) -> bool {
        matches!(self, Self::ProductionIsHigher | Self::Left)
    }
}

impl Automaton {
    pub fn conflicts_in(&self, state: StateId) -> &[Conflict] {
        of_state(&self.conflicts, state, |conflict| conflict.state)
    }

    pub fn settled_in(&self, state: StateId) -> &[Settled] {
        of_state(&self.settled, state, |settled| settled.state)
    }

    /// One for each state and token where a shift meets a reduction.
    pub fn shift_reduce_count(&self) -> usize {
        self.conflicts.iter().filter(|conflict| conflict.shift).count()
    }

    /// The reductions on a state and token, less one.
    pub fn reduce_reduce_count(&self) -> usize {
        self.conflicts.iter().map(|conflict| conflict.reductions.len() - 1).sum()
    }
}

/// The part of a list, sorted by state, that is about one state.
fn of_state<T>(list: &[T], id: StateId, state: impl Fn(&T) -> StateId) -> &[T] {
    &list[list.partition_point(|entry| state(entry) < id)..list.partition_point(|entry| state(entry) <= id)]
}
