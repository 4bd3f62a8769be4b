//! The search for one sentence with two derivations, which part at a given conflict.
//!
//! As in Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts" (2015), two derivations grow
//! outwards from the conflict's items and are kept to the same symbols, until one nonterminal covers both. Here the
//! left context is a set of states and not one path, and nonterminals are derived by their left corners, so that
//! configurations which differ only in their past are one.
//!
//! The first pass is an A* search for the shortest whole sentence. Where that runs out of steps, a second one follows
//! the configurations whose sides differ least, which reaches much further.

mod left;
mod moves;
mod replay;
mod right;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::derivation::{ParserRun, ParserStep};
use super::hash::Map;
use super::pairs::Pair;
use super::places::{Place, Places};
use super::precedence;
use super::surroundings::{self, ClimbPosition, Climber, SearchFailure};
use crate::collections::CollectVec;
use crate::grammar::{Cost, IdVec, NonterminalId, Symbol};
use moves::{Config, ProofMove, ProofMoves, Successor};

/// The first pass has one in so many of the steps.
const SHORTEST_SHARE: u64 = 4;

/// How much later than the others the unlikely successors of a configuration are looked at.
const LOWER_DELAY: Cost = 3;

/// In the second pass, a token by which the sides differ counts as so many on which they agree.
const DIFFERENCE_WEIGHT: Cost = 2;

/// Climbing towards the conflict's token adds to the difference, and must still count as progress.
const DISTANCE_WEIGHT: Cost = 2;

/// Two runs from one prefix over the same tokens.
pub(super) struct Proof {
    pub prefix: Vec<Symbol>,
    pub runs: [ParserRun; 2],
    /// Whether precedence leaves both possible.
    pub is_allowed: bool,
}

#[derive(Clone, Copy)]
enum Order {
    Shortest,
    Closest,
}

struct ProofNode {
    config: Config,
    /// The tokens that the sides have covered.
    length: Cost,
    origin: Option<(usize, ProofMove)>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Task {
    priority: Cost,
    difference: Cost,
    /// Whether it is the second visit to the node, for its unlikely successors.
    is_lower: bool,
    node: usize,
}

struct ProofSearch<'a> {
    places: &'a Places<'a>,
    pair: &'a Pair,
    moves: ProofMoves<'a>,
    distances: IdVec<NonterminalId, Option<Cost>>,
    nodes: Vec<ProofNode>,
    shortest: Map<Config, Cost>,
    queue: BinaryHeap<Reverse<Task>>,
    /// The first proof that precedence does not allow, for want of a better one.
    fallback: Option<Proof>,
}

pub(super) fn find(places: &Places, pair: &Pair, steps: u64) -> Option<Proof> {
    let now = places.facts.steps();
    let (moves, first) = ProofMoves::new(places, pair);
    let distances = left::distances_to(&places.facts, &pair.tokens());
    let (nodes, shortest, queue, fallback) = Default::default();
    let mut search = ProofSearch { places, pair, moves, distances, nodes, shortest, queue, fallback };
    let proof = match search.run(first, Order::Shortest, now + steps / SHORTEST_SHARE) {
        Err(SearchFailure::OutOfSteps) => search.run(first, Order::Closest, now + steps),
        result => result,
    };
    proof.ok().or(search.fallback)
}

impl ProofSearch<'_> {
    fn run(&mut self, first: Config, order: Order, limit: u64) -> Result<Proof, SearchFailure> {
        (self.nodes, self.shortest, self.queue) = Default::default();
        let facts = &self.places.facts;
        let length = self.pair.items.iter().fold(0, |most, &item| facts.total(facts.before(item)).max(most));
        self.offer(ProofNode { config: first, length, origin: None }, order);
        while let Some(Reverse(task)) = self.queue.pop() {
            let ProofNode { config, length, .. } = self.nodes[task.node];
            if facts.steps() > limit {
                return Err(SearchFailure::OutOfSteps);
            } else if config.is_unified() {
                match self.prove(task.node, limit) {
                    Some(proof) if proof.is_allowed => return Ok(proof),
                    proof => self.fallback = self.fallback.take().or(proof),
                }
            } else if self.shortest[&config] == length {
                self.expand(&task, order);
            }
        }
        Err(SearchFailure::Impossible)
    }

    fn expand(&mut self, task: &Task, order: Order) {
        let ProofNode { config, length, .. } = self.nodes[task.node];
        if task.is_lower {
            self.moves.expand_lower(config);
        } else if self.moves.expand(config) {
            self.queue.push(Reverse(Task { priority: task.priority + LOWER_DELAY, is_lower: true, ..*task }));
        }
        let mut successors = std::mem::take(&mut self.moves.successors);
        for Successor { config, by, added } in successors.drain(..) {
            self.offer(ProofNode { config, length: length + added, origin: Some((task.node, by)) }, order);
        }
        self.moves.successors = successors;
    }

    fn offer(&mut self, node: ProofNode, order: Order) {
        self.places.facts.spend(1 + self.moves.gap(&node.config).len() / moves::ITEMS_PER_STEP);
        let shortest = self.shortest.entry(node.config).or_insert(Cost::MAX);
        // Another way to a unified configuration is another proof, which precedence may allow.
        if node.length >= *shortest && !node.config.is_unified() {
            return;
        }
        *shortest = node.length;
        let Some(difference) = self.difference(&node.config) else { return };
        let priority = match order {
            Order::Shortest => self.estimate(&node),
            Order::Closest => DIFFERENCE_WEIGHT * difference + node.length,
        };
        self.queue.push(Reverse(Task { priority, difference, is_lower: false, node: self.nodes.len() }));
        self.nodes.push(node);
    }

    /// A lower bound on the length of the whole sentence.
    fn estimate(&mut self, node: &ProofNode) -> Cost {
        let gap = self.places.facts.total(self.moves.gap(&node.config));
        let for_side = |(index, side): (u8, moves::ProofSide)| {
            let around = self.moves.left.around(side.root).unwrap_or(0);
            let counted_twice = if index == node.config.wider { 0 } else { gap };
            self.moves.right.stacks[side.pending].length + around.saturating_sub(counted_twice)
        };
        node.length + (0..).zip(node.config.sides).map(for_side).fold(0, Cost::max)
    }

    /// How much one side has that the other lacks. `None` where a side can never meet the conflict's token.
    fn difference(&self, config: &Config) -> Option<Cost> {
        let gap = self.moves.gap(config);
        let mut difference = self.places.facts.total(gap) + gap.len() as Cost;
        for side in config.sides {
            let stack = self.moves.right.stacks[side.pending];
            difference += stack.length + stack.frames;
            if !config.past_token && stack.top.is_none() {
                difference += DISTANCE_WEIGHT * self.distances[side.root.rule]?;
            }
        }
        Some(difference)
    }

    /// Puts a unified configuration into a whole sentence.
    fn prove(&self, goal: usize, limit: u64) -> Option<Proof> {
        let (places, facts) = (self.places, &self.places.facts);
        let Config { sides: [side, _], past_token, .. } = self.nodes[goal].config;
        let tokens = if past_token { vec![None] } else { self.pair.tokens().into_iter().map(Some).collect_vec() };
        let origins = self.moves.left.states(side.root).iter().flat_map(|&state| {
            let place = Place::Rule(side.root.rule);
            tokens.iter().map(move |&waits_for| ClimbPosition { state, climbers: [Climber { place, waits_for }] })
        });
        let steps = if past_token { u64::MAX } else { limit.saturating_sub(facts.steps()) };
        let surroundings = surroundings::find(places, origins, steps).ok()?;

        let trail = std::iter::successors(self.nodes[goal].origin, |&(at, _)| self.nodes[at].origin).collect_vec();
        let (inner, mut runs) = replay::replay(facts, self.pair.items, trail.iter().rev().map(|origin| origin.1));
        for run in &mut runs {
            run.0.push(ParserStep::Focus);
            run.0.extend(&surroundings.runs[0].0);
        }
        let prefix = [surroundings.prefix, inner].concat();
        let is_allowed = runs.iter().all(|run| precedence::allows(places, surroundings.start, &prefix, run));
        Some(Proof { prefix, runs, is_allowed })
    }
}
