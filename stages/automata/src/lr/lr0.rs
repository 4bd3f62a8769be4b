//! The LR(0) states, which every method starts from. Their reductions have no lookaheads yet.
//!
//! What closure adds to a kernel depends only on the nonterminals after its dots. That *prediction* is worked out once
//! for all the states that share it, and remembers where its transitions lead.
//!
//! States are numbered breadth first, gotos before shifts, which is the order of most textbooks.

use std::ops::Range;

use super::limits::{Bounded, Budget, check_states};
use super::{State, StateId, States};
use crate::grammar::graph::Edge;
use crate::grammar::{Grammar, Id, Interner, ItemId, NonterminalId, ProductionId, Symbol, TokenId, TokenSet};

/// A nonterminal's id, or a token's id after those of all nonterminals.
type SymbolCode = u32;

/// Stands after the dot of a complete item, and sorts after every symbol.
const NO_SYMBOL: SymbolCode = SymbolCode::MAX;

/// The first states are those of `Grammar::starts`, in order.
pub(super) fn states(grammar: &Grammar, budget: &Budget) -> Bounded<States> {
    let mut builder = Lr0Builder::new(grammar, budget);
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
    symbol: SymbolCode,
    items: Range<u32>,
    /// Where it leads from a state whose kernel has no item on the symbol, once such a state was seen.
    target: StateId,
}

const UNKNOWN: StateId = StateId(u32::MAX);

struct Lr0Builder<'a> {
    grammar: &'a Grammar,
    budget: &'a Budget,
    /// For each item, the symbol after its dot.
    next: Box<[SymbolCode]>,
    /// The code of the end marker, and so the number of nonterminals.
    end: SymbolCode,
    kernels: Interner<u32>,
    /// The nonterminals that each prediction starts from.
    seeds: Interner<u32>,
    predictions: Vec<Prediction>,
    /// For each nonterminal, the last prediction that reached it.
    reached_by: Box<[u32]>,
    /// The transitions of the state being built.
    targets: Vec<(SymbolCode, StateId)>,
}

/// An item under the symbol after its dot, as one integer that sorts by both.
#[inline(always)]
fn keyed(symbol: SymbolCode, item: u32) -> u64 {
    (symbol as u64) << 32 | item as u64
}

#[inline(always)]
fn symbol_of(keyed: u64) -> SymbolCode {
    (keyed >> 32) as SymbolCode
}

impl<'a> Lr0Builder<'a> {
    fn new(grammar: &'a Grammar, budget: &'a Budget) -> Self {
        let end = grammar.nonterminals.len() as SymbolCode;
        let next = grammar.items.iter().map(|item| match item.next {
            Some(Symbol::Nonterminal(nonterminal)) => nonterminal.0,
            Some(Symbol::Token(token)) => end + token.0,
            None => NO_SYMBOL,
        });
        let (kernels, seeds) = (Interner::new(), Interner::new());
        let reached_by = vec![u32::MAX; end as usize].into();
        Self {
            grammar,
            budget,
            next: next.collect(),
            end,
            kernels,
            seeds,
            predictions: Vec::new(),
            reached_by,
            targets: Vec::new(),
        }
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
    fn add_transitions(&mut self, state: &mut State, own: &[u64], prediction: usize) {
        let Prediction { transitions, items, .. } = &mut self.predictions[prediction];
        let items_of = |transition: &Transition| &items[transition.items.start as usize..transition.items.end as usize];
        let (targets, mut kernel) = (&mut self.targets, Vec::new());
        targets.clear();
        let mut groups = own.chunk_by(|a, b| symbol_of(*a) == symbol_of(*b));
        let mut predicted = transitions.as_mut_slice();
        // Accepting takes the place of shifting the end marker.
        let accepted = if state.accepts { self.end } else { NO_SYMBOL };
        loop {
            let group = groups.next();
            let symbol = group.map_or(NO_SYMBOL, |group| symbol_of(group[0]));
            // The predicted transitions on earlier symbols have no kernel item, so their targets can be remembered.
            let mut at = 0;
            while at < predicted.len() && predicted[at].symbol < symbol {
                let transition = &mut predicted[at];
                if transition.symbol != accepted {
                    if transition.target.0 == UNKNOWN.0 {
                        transition.target = StateId(self.kernels.intern(items_of(transition)));
                    }
                    targets.push((transition.symbol, transition.target));
                }
                at += 1;
            }
            let Some(group) = group else { break };
            // The kernel items on this symbol advance, and so do the predicted ones, if there are any.
            kernel.clear();
            kernel.extend(group.iter().map(|&item| item as u32 + 1));
            if at < predicted.len() && predicted[at].symbol == symbol {
                kernel.extend_from_slice(items_of(&predicted[at]));
                kernel.sort_unstable();
                at += 1;
            }
            if symbol != accepted {
                targets.push((symbol, StateId(self.kernels.intern(&kernel))));
            }
            predicted = &mut predicted[at..];
        }
        let (gotos, shifts) = targets.split_at(targets.partition_point(|&(symbol, _)| symbol < self.end));
        state.gotos = gotos.iter().map(|&(symbol, target)| (NonterminalId(symbol), target)).collect();
        state.shifts = shifts.iter().map(|&(symbol, target)| (TokenId(symbol - self.end), target)).collect();
    }

    /// The number of the prediction for a kernel, whose items are keyed and sorted.
    fn predict(&mut self, kernel: &[u64]) -> Bounded<usize> {
        let mut seeds: Vec<SymbolCode> =
            kernel.iter().map(|&item| symbol_of(item)).take_while(|&s| s < self.end).collect();
        seeds.dedup();
        let id = self.seeds.intern(&seeds);
        if id as usize == self.predictions.len() {
            let prediction = self.close(seeds, id);
            self.budget.spend::<Transition>(prediction.transitions.len())?;
            self.predictions.push(prediction);
        }
        Ok(id as usize)
    }

    fn close(&mut self, mut work: Vec<SymbolCode>, id: u32) -> Prediction {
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
        Prediction::new(&moving, empty_productions)
    }
}

impl Prediction {
    /// `moving` has the advanced items, keyed by the symbol that they moved over, and sorted.
    fn new(moving: &[u64], empty_productions: Vec<ProductionId>) -> Self {
        let (mut transitions, mut start) = (Vec::with_capacity(moving.len()), 0);
        while start < moving.len() {
            let (symbol, mut end) = (symbol_of(moving[start]), start + 1);
            while end < moving.len() && symbol_of(moving[end]) == symbol {
                end += 1;
            }
            transitions.push(Transition { symbol, items: start as u32..end as u32, target: UNKNOWN });
            start = end;
        }
        transitions.shrink_to_fit();
        Self { transitions, items: moving.iter().map(|&item| item as u32).collect(), empty_productions }
    }
}
