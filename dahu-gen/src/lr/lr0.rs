//! The LR(0) states, which every method starts from. Their reductions have no lookaheads yet.
//!
//! What closure adds to a kernel depends only on the nonterminals after its dots. That *prediction* is worked out once
//! for all the states that share it, and remembers where its transitions lead.
//!
//! States are numbered breadth first, gotos before shifts, which is the order of most textbooks.

use std::ops::Range;

use super::digraph::Edge;
use super::interner::Interner;
use super::limits::{Bounded, Budget, check_states};
use super::{State, StateId, States};
use crate::grammar::{Grammar, Id, ItemId, NonterminalId, ProductionId, Symbol, TokenId, TokenSet};

/// A nonterminal's id, or a token's id after those of all nonterminals.
type Code = u32;

/// Stands after the dot of a complete item, and sorts after every symbol.
const NO_SYMBOL: Code = Code::MAX;

/// The first states are those of `Grammar::starts`, in order.
pub(super) fn states(grammar: &Grammar, budget: &Budget) -> Bounded<States> {
    let mut builder = Builder::new(grammar, budget);
    for start in &grammar.starts {
        builder.kernels.intern(&[grammar.first_items[start.production].0]);
    }
    let mut states = States::default();
    while states.len() < builder.kernels.len() {
        check_states(builder.kernels.len())?;
        let state = builder.state(states.len() as u32)?;
        states.push(state);
    }
    Ok(states)
}

/// The items that closure adds to a kernel.
struct Prediction {
    /// Sorted by symbol.
    transitions: Vec<Transition>,
    /// The kernel items that the transitions lead to.
    items: Vec<u32>,
    empty_productions: Vec<ProductionId>,
}

struct Transition {
    symbol: Code,
    items: Range<usize>,
    /// Where it leads from a state whose kernel has no item on the symbol, once such a state was seen.
    target: Option<StateId>,
}

struct Builder<'a> {
    grammar: &'a Grammar,
    budget: &'a Budget,
    /// For each item, the symbol after its dot.
    next: Box<[Code]>,
    /// The code of the end marker, and so the number of nonterminals.
    end: Code,
    kernels: Interner<u32>,
    /// The nonterminals that each prediction starts from.
    seeds: Interner<u32>,
    predictions: Vec<Prediction>,
    /// For each nonterminal, the last prediction that reached it.
    reached_by: Box<[u32]>,
}

/// An item under the symbol after its dot, as one integer that sorts by both.
#[inline(always)]
fn keyed(symbol: Code, item: u32) -> u64 {
    (symbol as u64) << 32 | item as u64
}

#[inline(always)]
fn symbol_of(keyed: u64) -> Code {
    (keyed >> 32) as Code
}

impl<'a> Builder<'a> {
    fn new(grammar: &'a Grammar, budget: &'a Budget) -> Self {
        let end = grammar.nonterminals.len() as Code;
        let next = grammar.items.iter().map(|item| match item.next {
            Some(Symbol::Nonterminal(nonterminal)) => nonterminal.0,
            Some(Symbol::Token(token)) => end + token.0,
            None => NO_SYMBOL,
        });
        let (kernels, seeds) = (Interner::new(), Interner::new());
        let reached_by = vec![u32::MAX; end as usize].into();
        Self { grammar, budget, next: next.collect(), end, kernels, seeds, predictions: Vec::new(), reached_by }
    }

    fn state(&mut self, id: u32) -> Bounded<State> {
        let kernel = self.kernels.get(id);
        let mut state = State { kernel: kernel.iter().map(|&item| ItemId(item)).collect(), ..State::default() };
        let mut items: Vec<u64> = kernel.iter().map(|&item| keyed(self.next[item as usize], item)).collect();
        items.sort_unstable();
        let prediction = self.predict(&items)?;

        let (moving, complete) = items.split_at(items.partition_point(|&item| symbol_of(item) != NO_SYMBOL));
        let predicted = &self.predictions[prediction];
        let mut reductions = predicted.empty_productions.clone();
        reductions.extend(complete.iter().map(|&item| self.grammar.items[ItemId(item as u32)].production));
        reductions.sort_unstable();
        state.reductions = reductions.into_iter().map(|production| (production, TokenSet::new(0))).collect();

        // Each item of the closure becomes an edge when lookaheads are computed.
        self.budget.spend::<Edge>(2 * items.len() + predicted.items.len())?;
        // The item `S' → S • $` sorts after all those of the user.
        state.accepts = state.kernel.last().is_some_and(|&item| {
            self.grammar.is_added(self.grammar.items[item].production) && self.next[item.index()] == self.end
        });
        self.add_transitions(&mut state, moving, prediction);
        self.budget.spend::<(TokenId, StateId)>(state.shifts.len() + state.gotos.len())?;
        Ok(state)
    }

    /// Merges the transitions of the kernel's items with those of the prediction.
    fn add_transitions(&mut self, state: &mut State, mut own: &[u64], prediction: usize) {
        let Prediction { transitions, items, .. } = &mut self.predictions[prediction];
        let gotos = transitions.partition_point(|transition| transition.symbol < self.end);
        state.gotos.reserve_exact(gotos);
        state.shifts.reserve_exact(transitions.len() - gotos);
        let mut predicted = transitions.as_mut_slice();
        let mut kernel = Vec::new();
        loop {
            let own_symbol = if let [item, ..] = own { symbol_of(*item) } else { NO_SYMBOL };
            let mut shared = None;
            if matches!(predicted, [first, ..] if first.symbol <= own_symbol) {
                let [first, rest @ ..] = predicted else { unreachable!("the slice has just been matched") };
                (shared, predicted) = (Some(first), rest);
            }
            let symbol = if let Some(shared) = &shared { shared.symbol } else { own_symbol };
            if symbol == NO_SYMBOL {
                break;
            }
            let accepting = state.accepts && symbol == self.end;
            let target = match shared {
                Some(_) if symbol < own_symbol && accepting => continue,
                Some(Transition { target: Some(target), .. }) if symbol < own_symbol => *target,
                Some(shared) if symbol < own_symbol => {
                    *shared.target.insert(StateId(self.kernels.intern(&items[shared.items.clone()])))
                }
                _ => {
                    kernel.clear();
                    while let [item, rest @ ..] = own
                        && symbol_of(*item) == symbol
                    {
                        kernel.push(*item as u32 + 1);
                        own = rest;
                    }
                    if accepting {
                        continue;
                    }
                    if let Some(shared) = shared {
                        kernel.extend_from_slice(&items[shared.items.clone()]);
                        kernel.sort_unstable();
                    }
                    StateId(self.kernels.intern(&kernel))
                }
            };
            if symbol < self.end {
                state.gotos.push((NonterminalId(symbol), target));
            } else {
                state.shifts.push((TokenId(symbol - self.end), target));
            }
        }
        state.shifts.shrink_to_fit();
    }

    /// The number of the prediction for a kernel, whose items are keyed and sorted.
    fn predict(&mut self, kernel: &[u64]) -> Bounded<usize> {
        let mut seeds: Vec<Code> = kernel.iter().map(|&item| symbol_of(item)).take_while(|&s| s < self.end).collect();
        seeds.dedup();
        let id = self.seeds.intern(&seeds);
        if id as usize == self.predictions.len() {
            let prediction = self.close(seeds, id);
            self.budget.spend::<Transition>(prediction.transitions.len())?;
            self.predictions.push(prediction);
        }
        Ok(id as usize)
    }

    fn close(&mut self, mut work: Vec<Code>, id: u32) -> Prediction {
        let (mut moving, mut empty_productions) = (Vec::new(), Vec::new());
        while let Some(nonterminal) = work.pop() {
            if std::mem::replace(&mut self.reached_by[nonterminal as usize], id) == id {
                continue;
            }
            for &production in &self.grammar.rules[NonterminalId(nonterminal)] {
                let item = self.grammar.first_items[production].0;
                match self.next[item as usize] {
                    NO_SYMBOL => empty_productions.push(production),
                    symbol => {
                        moving.push(keyed(symbol, item + 1));
                        if symbol < self.end && self.reached_by[symbol as usize] != id {
                            work.push(symbol);
                        }
                    }
                }
            }
        }
        moving.sort_unstable();
        let mut start = 0;
        let transitions = moving.chunk_by(|a, b| symbol_of(*a) == symbol_of(*b)).map(|group| {
            start += group.len();
            Transition { symbol: symbol_of(group[0]), items: start - group.len()..start, target: None }
        });
        let items = moving.iter().map(|&item| item as u32).collect();
        Prediction { transitions: transitions.collect(), items, empty_productions }
    }
}
