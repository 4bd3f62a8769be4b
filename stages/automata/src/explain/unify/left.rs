//! What can stand to the left of a conflict. A row of symbols is known by the set of states from which it leads to
//! one of the conflict's states, so one search covers all paths through the automaton.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use crate::collections::CollectVec;
use crate::explain::facts::Facts;
use crate::explain::hash::Map;
use crate::explain::pairs::sorted_set;
use crate::explain::places::{Place, Places};
use crate::grammar::{Cost, IdVec, Interner, ItemId, NonterminalId, Symbol, TokenId};
use crate::lr::StateId;

/// A nonterminal that is being derived, and where it may start.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Root {
    pub rule: NonterminalId,
    /// The number of a set of states.
    states: u32,
}

const NO_STATES: u32 = 0;

pub(super) struct Left<'a> {
    places: &'a Places<'a>,
    sets: Interner<StateId>,
    back: Map<(u32, Symbol), u32>,
    around: Map<Root, Option<Cost>>,
    parents: Map<Root, Rc<[(ItemId, Root)]>>,
}

impl<'a> Left<'a> {
    pub fn new(places: &'a Places<'a>) -> Self {
        let (back, around, parents) = Default::default();
        Self { places, sets: Interner::with_empty(), back, around, parents }
    }

    /// The root for an item of `states`.
    pub fn root(&mut self, states: &[StateId], item: ItemId) -> Root {
        let states = self.sets.intern(states);
        self.rewind(states, item)
    }

    pub fn states(&self, root: Root) -> &[StateId] {
        self.sets.get(root.states)
    }

    fn rewind(&mut self, mut states: u32, item: ItemId) -> Root {
        for &symbol in self.places.facts.before(item).iter().rev() {
            if states != NO_STATES {
                states = self.back(states, symbol);
            }
        }
        Root { rule: self.places.facts.lhs(item), states }
    }

    fn back(&mut self, states: u32, symbol: Symbol) -> u32 {
        let (places, sets) = (self.places, &mut self.sets);
        *self.back.entry((states, symbol)).or_insert_with(|| {
            let entered = sets.get(states).iter().filter(|&&state| places.accessing_symbol(state) == Some(symbol));
            let earlier = sorted_set(entered.flat_map(|&state| places.predecessors[state].iter().copied()));
            places.facts.spend(1 + (sets.get(states).len() + earlier.len()) / STATES_PER_STEP);
            sets.intern(&earlier)
        })
    }

    /// The fewest tokens that a sentence has outside the root. `None` where none of its states predicts it.
    pub fn around(&mut self, root: Root) -> Option<Cost> {
        let (places, states) = (self.places, self.sets.get(root.states));
        *self.around.entry(root).or_insert_with(|| {
            places.facts.spend(1 + states.len() / STATES_PER_STEP);
            states.iter().filter_map(|&state| places.around(state, Place::Rule(root.rule))).min()
        })
    }

    /// The items that can use the root, each with its own root.
    pub fn parents(&mut self, root: Root) -> Rc<[(ItemId, Root)]> {
        if let Some(parents) = self.parents.get(&root) {
            return parents.clone();
        }
        let uses = &self.places.facts.uses(Symbol::Nonterminal(root.rule)).all;
        self.places.facts.spend(uses.len());
        let parent = |&item: &ItemId| {
            let parent = self.rewind(root.states, item);
            self.around(parent).map(|_| (item, parent))
        };
        let parents: Rc<[_]> = uses.iter().filter_map(parent).collect();
        self.parents.insert(root, parents.clone());
        parents
    }
}

/// Looking at a state is this much cheaper than a move of the search.
const STATES_PER_STEP: usize = 16;

/// For each nonterminal, how many tokens must be added around it before one of `tokens` comes right after it.
pub(super) fn distances_to(facts: &Facts, tokens: &[TokenId]) -> IdVec<NonterminalId, Option<Cost>> {
    let grammar = facts.grammar;
    facts.spend(grammar.items.len() / STATES_PER_STEP);
    let whole = |item: ItemId| facts.rest(grammar.first_items[grammar.items[item].production]);
    let mut queue = BinaryHeap::new();
    // A starter is a symbol that can start with one of the tokens. What can stand just before one is a seed, at the
    // length of the rest of their production.
    let mut starters = tokens.iter().map(|&token| Symbol::Token(token)).collect_vec();
    let mut is_starter = IdVec::filled(grammar.nonterminals.len(), false);
    while let Some(starter) = starters.pop() {
        for &item in &facts.uses(starter).all {
            queue.extend(trailing(facts, facts.before(item)).map(|(rule, own)| Reverse((whole(item) - own, rule))));
        }
        for &item in &facts.uses(starter).leading {
            let rule = facts.lhs(item);
            if !is_starter[rule] {
                is_starter[rule] = true;
                starters.push(Symbol::Nonterminal(rule));
            }
        }
    }
    // Dijkstra's algorithm then goes down from each nonterminal to those that can end it.
    let mut distances = IdVec::filled(grammar.nonterminals.len(), None);
    while let Some(Reverse((distance, rule))) = queue.pop() {
        if distances[rule].is_none() {
            distances[rule] = Some(distance);
            for &production in &grammar.rules[rule] {
                let total = distance + facts.rest(grammar.first_items[production]);
                let last = trailing(facts, &grammar.productions[production].rhs);
                queue.extend(last.map(|(rule, own)| Reverse((total - own, rule))));
            }
        }
    }
    distances
}

/// The nonterminals that can end `symbols`, each with its length.
fn trailing(facts: &Facts, symbols: &[Symbol]) -> impl Iterator<Item = (NonterminalId, Cost)> {
    let from = symbols.iter().rposition(|&symbol| facts.length(symbol) > 0).unwrap_or(0);
    symbols[from..].iter().filter_map(|&symbol| match symbol {
        Symbol::Nonterminal(rule) => Some((rule, facts.length(symbol))),
        Symbol::Token(_) => None,
    })
}
