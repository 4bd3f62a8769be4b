//! The shortest sentences around given places of a state, with one prefix for all.
//!
//! An A* search that walks back to a start state. Each of `N` climbers goes from its place up to the items that use
//! its rule, and all step back over a symbol together. A climber that *waits* has had nothing after it so far, and
//! must meet the conflict's token first. Where the search runs dry, canonical LR(1) has no such conflict.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::derivation::{ParserRun, ParserStep};
use super::hash::Map;
use super::places::{Place, Places};
use crate::collections::CollectVec;
use crate::grammar::{Cost, ItemId, NonterminalId, Symbol, TokenId};
use crate::lr::StateId;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Climber {
    pub place: Place,
    pub waits_for: Option<TokenId>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ClimbPosition<const N: usize> {
    pub state: StateId,
    pub climbers: [Climber; N],
}

pub(super) struct Surroundings<const N: usize> {
    pub start: StateId,
    pub prefix: Vec<Symbol>,
    /// What follows the production of each place.
    pub runs: [ParserRun; N],
}

/// Why a search has no result.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum SearchFailure {
    Impossible,
    OutOfSteps,
}

#[derive(Clone, Copy)]
enum ClimbMove {
    Begin,
    Back(Symbol),
    /// To `item`. Where the wait ends, `giver` stands before the symbol that starts with the token.
    Up {
        climber: usize,
        item: ItemId,
        giver: Option<ItemId>,
    },
}

struct Waypoint<const N: usize> {
    position: ClimbPosition<N>,
    cost: Cost,
    parent: usize,
    by: ClimbMove,
}

struct SurroundingsSearch<'a, const N: usize> {
    places: &'a Places<'a>,
    nodes: Vec<Waypoint<N>>,
    cheapest: Map<ClimbPosition<N>, Cost>,
    /// By the estimated length of the sentences, then by how much of it is only estimated.
    queue: BinaryHeap<Reverse<(Cost, Cost, usize)>>,
}

/// The best surroundings for any of the `origins`, within so many steps.
pub(super) fn find<const N: usize>(
    places: &Places,
    origins: impl Iterator<Item = ClimbPosition<N>>,
    steps: u64,
) -> Result<Surroundings<N>, SearchFailure> {
    let mut search =
        SurroundingsSearch { places, nodes: Vec::new(), cheapest: Map::default(), queue: BinaryHeap::new() };
    origins.for_each(|origin| search.offer(origin, 0, 0, ClimbMove::Begin));
    let limit = places.facts.steps().saturating_add(steps);
    while let Some(Reverse((_, _, at))) = search.queue.pop() {
        let Waypoint { position, cost, .. } = search.nodes[at];
        if position.climbers.iter().all(|climber| places.is_top(position.state, climber.place)) {
            return Ok(search.surroundings(at));
        } else if places.facts.steps() > limit {
            return Err(SearchFailure::OutOfSteps);
        } else if search.cheapest[&position] == cost {
            search.expand(at);
        }
    }
    Err(SearchFailure::Impossible)
}

impl<const N: usize> SurroundingsSearch<'_, N> {
    fn offer(&mut self, position: ClimbPosition<N>, cost: Cost, parent: usize, by: ClimbMove) {
        let places = self.places;
        places.facts.spend(1);
        let estimate = |climber: &Climber| {
            let rule = match climber.place {
                Place::Item(item) => places.facts.lhs(item),
                Place::Rule(rule) => rule,
            };
            let is_hopeless = climber.waits_for.is_some_and(|token| !places.facts.follow(rule).contains(token));
            places.around(position.state, climber.place).filter(|_| !is_hopeless)
        };
        let Some(estimate) = position.climbers.iter().map(estimate).sum::<Option<Cost>>() else { return };
        let cheapest = self.cheapest.entry(position).or_insert(Cost::MAX);
        if cost < *cheapest {
            *cheapest = cost;
            self.queue.push(Reverse((cost + estimate, estimate, self.nodes.len())));
            self.nodes.push(Waypoint { position, cost, parent, by });
        }
    }

    fn expand(&mut self, at: usize) {
        let ClimbPosition { state, climbers } = self.nodes[at].position;
        let can_climb = |(index, climber): (usize, &Climber)| match climber.place {
            Place::Rule(rule) if !self.places.is_top(state, climber.place) => Some((index, rule)),
            _ => None,
        };
        // The climbers step back together, so only once none can go up. One that waits goes first.
        let ready = climbers.iter().enumerate().filter_map(can_climb);
        match ready.min_by_key(|&(index, _)| climbers[index].waits_for.is_none()) {
            Some((climber, rule)) => self.climb(at, climber, rule),
            None => self.step_back(at),
        }
    }

    fn climb(&mut self, at: usize, climber: usize, rule: NonterminalId) {
        let (places, facts) = (self.places, &self.places.facts);
        let Waypoint { position, cost, .. } = self.nodes[at];
        for item in places.users(position.state, rule) {
            let mut offer = |waits_for, added, giver| {
                let mut position = position;
                position.climbers[climber] = Climber { place: Place::of(facts, item), waits_for };
                self.offer(position, cost + added, at, ClimbMove::Up { climber, item, giver });
            };
            let Some(token) = position.climbers[climber].waits_for else {
                offer(None, facts.rest(item.advanced()), None);
                continue;
            };
            if let Some((added, giver)) = facts.rest_from(token, item.advanced()) {
                offer(None, added, Some(giver));
            }
            if facts.rest(item.advanced()) == 0 {
                offer(Some(token), 0, None);
            }
        }
    }

    fn step_back(&mut self, at: usize) {
        let (places, facts) = (self.places, &self.places.facts);
        let Waypoint { position: ClimbPosition { state, mut climbers }, cost, .. } = self.nodes[at];
        let Some(symbol) = places.accessing_symbol(state) else { return };
        for climber in &mut climbers {
            if let Place::Item(item) = climber.place {
                climber.place = Place::of(facts, ItemId(item.0 - 1));
            }
        }
        for &state in &places.predecessors[state] {
            self.offer(
                ClimbPosition { state, climbers },
                cost + N as Cost * facts.length(symbol),
                at,
                ClimbMove::Back(symbol),
            );
        }
    }

    fn surroundings(&self, goal: usize) -> Surroundings<N> {
        let earlier = |&node: &&Waypoint<N>| (!matches!(node.by, ClimbMove::Begin)).then(|| &self.nodes[node.parent]);
        let path = std::iter::successors(Some(&self.nodes[goal]), earlier).collect_vec();
        let prefix =
            path.iter().filter_map(|node| if let ClimbMove::Back(symbol) = node.by { Some(symbol) } else { None });
        let mut runs = std::array::from_fn(|_| ParserRun::default());
        for node in path.iter().rev() {
            if let ClimbMove::Up { climber, item, giver } = node.by {
                let token = self.nodes[node.parent].position.climbers[climber].waits_for;
                self.complete(&mut runs[climber], item.advanced(), token, giver);
            }
        }
        Surroundings { start: path[0].position.state, prefix: prefix.collect_vec(), runs }
    }

    /// Completes `item`, with nothing before the token that is waited for.
    fn complete(&self, run: &mut ParserRun, mut item: ItemId, token: Option<TokenId>, giver: Option<ItemId>) {
        let facts = &self.places.facts;
        while let (Some(token), Some(symbol)) = (token, facts.grammar.items[item].next) {
            if Some(item) == giver {
                run.take_from(facts, token, symbol);
                run.complete(facts, item.advanced());
                return run.0.push(ParserStep::Focus);
            }
            run.0.push(ParserStep::Vanish(symbol));
            item = item.advanced();
        }
        run.complete(facts, item);
    }
}
