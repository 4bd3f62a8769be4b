//! What the searches ask of an automaton: its transitions backwards, and the shortest sentence around each item.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::facts::Facts;
use crate::grammar::{Cost, IdVec, ItemId, NonterminalId, Symbol};
use crate::lr::{self, Automaton, StateId};

/// A point of a derivation within a state. The items that a state predicts for one rule are one place.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Place {
    /// Inside a production, past its first symbol.
    Item(ItemId),
    /// Before a nonterminal.
    Rule(NonterminalId),
}

impl Place {
    pub fn of(facts: &Facts, item: ItemId) -> Self {
        if facts.grammar.dot(item) == 0 { Self::Rule(facts.lhs(item)) } else { Self::Item(item) }
    }
}

pub(super) struct Places<'a> {
    pub facts: Facts<'a>,
    pub automaton: &'a Automaton,
    pub predecessors: IdVec<StateId, Vec<StateId>>,
    /// Where each state's entries start in `around`: one for each kernel item, then one for each goto.
    offsets: IdVec<StateId, usize>,
    around: Vec<Cost>,
}

impl<'a> Places<'a> {
    pub fn new(facts: Facts<'a>, automaton: &'a Automaton) -> Self {
        let predecessors = lr::predecessors(&automaton.states);
        let (mut offsets, mut count) = (IdVec::default(), 0);
        for state in automaton.states.iter() {
            offsets.push(count);
            count += state.kernel.len() + state.gotos.len();
        }
        let mut places = Self { facts, automaton, predecessors, offsets, around: vec![Cost::MAX; count] };
        places.measure();
        places
    }

    /// Dijkstra's algorithm, from the start items.
    fn measure(&mut self) {
        let (grammar, states) = (self.facts.grammar, &self.automaton.states);
        let starts = self.automaton.starts.iter().map(|&state| (state, Place::Item(states[state].kernel[0])));
        let mut queue: BinaryHeap<_> = starts.map(|(state, place)| Reverse((0, state, place))).collect();
        while let Some(Reverse((cost, state, place))) = queue.pop() {
            let slot = self.slot(state, place).expect("only places that exist are queued");
            if self.around[slot] < cost {
                continue;
            }
            self.around[slot] = cost;
            match place {
                Place::Item(item) => self.leave(state, item, cost, &mut queue),
                Place::Rule(rule) => grammar.rules[rule]
                    .iter()
                    .for_each(|&production| self.leave(state, grammar.first_items[production], cost, &mut queue)),
            }
        }
    }

    /// Follows an item over its next symbol, and into it.
    fn leave(
        &mut self,
        state: StateId,
        item: ItemId,
        cost: Cost,
        queue: &mut BinaryHeap<Reverse<(Cost, StateId, Place)>>,
    ) {
        let Some(next) = self.facts.grammar.items[item].next else { return };
        let (over, into) = (cost + self.facts.length(next), cost + self.facts.rest(item.advanced()));
        let target = self.automaton.states[state].successor(next);
        let mut reach = |state, place, cost| {
            if let Some(slot) = self.slot(state, place).filter(|&slot| cost < self.around[slot]) {
                self.around[slot] = cost;
                queue.push(Reverse((cost, state, place)));
            }
        };
        if let Some(target) = target {
            reach(target, Place::Item(item.advanced()), over);
        }
        if let Symbol::Nonterminal(rule) = next {
            reach(state, Place::Rule(rule), into);
        }
    }

    fn slot(&self, id: StateId, place: Place) -> Option<usize> {
        let state = &self.automaton.states[id];
        let within = match place {
            Place::Item(item) => state.kernel.binary_search(&item).ok()?,
            Place::Rule(rule) => state.kernel.len() + state.gotos.binary_search_by_key(&rule, |goto| goto.0).ok()?,
        };
        Some(self.offsets[id] + within)
    }

    /// The fewest tokens that a sentence through this place has before it, and after its production. `None` where the
    /// state has no such place.
    pub fn around(&self, state: StateId, place: Place) -> Option<Cost> {
        if self.is_top(state, place) {
            return Some(0);
        }
        self.slot(state, place).map(|slot| self.around[slot]).filter(|&cost| cost != Cost::MAX)
    }

    /// Whether the place is before an added production, in its start state.
    pub fn is_top(&self, state: StateId, place: Place) -> bool {
        let item = self.automaton.states[state].kernel[0];
        self.facts.grammar.dot(item) == 0 && place == Place::Rule(self.facts.lhs(item))
    }

    /// The items of a state whose dot stands before `rule`.
    pub fn users(&self, state: StateId, rule: NonterminalId) -> impl Iterator<Item = ItemId> {
        let (grammar, state) = (self.facts.grammar, &self.automaton.states[state]);
        let symbol = Symbol::Nonterminal(rule);
        let in_kernel = state.kernel.iter().filter(move |&&item| grammar.items[item].next == Some(symbol));
        let is_predicted =
            move |item: &&ItemId| grammar.dot(**item) == 0 && state.goto(self.facts.lhs(**item)).is_some();
        in_kernel.chain(self.facts.uses(symbol).leading.iter().filter(is_predicted)).copied()
    }

    /// The symbol by which a state is entered.
    pub fn accessing_symbol(&self, state: StateId) -> Option<Symbol> {
        self.facts.before(self.automaton.states[state].kernel[0]).last().copied()
    }
}
