//! What a derivation still has to produce to the right of a conflict, as a stack that shares its tail with others.
//!
//! A nonterminal is derived from its left corner upwards, so left recursion never piles up frames.

use std::rc::Rc;

use crate::collections::CollectVec;
use crate::explain::facts::Facts;
use crate::explain::hash::Map;
use crate::grammar::{Cost, IdVec, ItemId, NonterminalId, Symbol, ids};

ids! {
    /// Equal stacks have one id.
    StackId;
}

pub(super) const EMPTY: StackId = StackId(0);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Frame {
    /// The symbols after the dot. There is at least one.
    Item(ItemId),
    /// What is missing from `corner` to make a `goal`.
    Corner { goal: NonterminalId, corner: Symbol },
}

#[derive(Clone, Copy)]
pub(super) struct PendingStack {
    pub top: Option<Frame>,
    pub below: StackId,
    /// The fewest tokens that it produces.
    pub length: Cost,
    pub frames: Cost,
}

/// The symbols that can start two others.
#[derive(Default)]
pub(super) struct Meetings {
    /// Those where the two derivations part of necessity.
    pub highest: Vec<Symbol>,
    /// Those further down, where they may also part.
    pub lower: Vec<Symbol>,
}

pub(super) struct Right<'a> {
    facts: &'a Facts<'a>,
    pub stacks: IdVec<StackId, PendingStack>,
    ids: Map<(StackId, Frame), StackId>,
    meetings: Map<[Symbol; 2], Rc<Meetings>>,
}

impl<'a> Right<'a> {
    pub fn new(facts: &'a Facts<'a>) -> Self {
        let stacks = vec![PendingStack { top: None, below: EMPTY, length: 0, frames: 0 }].into();
        Self { facts, stacks, ids: Map::default(), meetings: Map::default() }
    }

    fn push(&mut self, below: StackId, frame: Frame, length: Cost) -> StackId {
        *self.ids.entry((below, frame)).or_insert_with(|| {
            let tail = self.stacks[below];
            self.stacks.add(PendingStack {
                top: Some(frame),
                below,
                length: tail.length + length,
                frames: tail.frames + 1,
            })
        })
    }

    pub fn push_item(&mut self, below: StackId, item: ItemId) -> StackId {
        match self.facts.grammar.items[item].next {
            Some(_) => self.push(below, Frame::Item(item), self.facts.rest(item)),
            None => below,
        }
    }

    /// `None` where `corner` cannot start `goal`.
    pub fn push_corner(&mut self, below: StackId, goal: Symbol, corner: Symbol) -> Option<StackId> {
        let Symbol::Nonterminal(goal) = goal else { return (goal == corner).then_some(below) };
        let length = self.facts.corners(goal).distance(corner)?;
        Some(self.push(below, Frame::Corner { goal, corner }, length))
    }

    pub fn meetings(&mut self, goals: [Symbol; 2]) -> Rc<Meetings> {
        let facts = self.facts;
        self.meetings.entry(goals).or_insert_with(|| Rc::new(Meetings::of(facts, goals))).clone()
    }
}

impl Meetings {
    fn of(facts: &Facts, goals: [Symbol; 2]) -> Self {
        let starts = |corner: Symbol, goal: Symbol| match goal {
            Symbol::Nonterminal(goal) => facts.corners(goal).distance(corner).is_some(),
            Symbol::Token(_) => corner == goal,
        };
        let candidates = match goals {
            [token @ Symbol::Token(_), _] | [_, token @ Symbol::Token(_)] => &[token],
            [Symbol::Nonterminal(goal), _] => facts.corners(goal).symbols.as_slice(),
        };
        facts.spend(candidates.len());
        let mut meetings = Self::default();
        for &corner in candidates.iter().filter(|&&corner| goals.iter().all(|&goal| starts(corner, goal))) {
            // For each use of the corner at the start of a production, which goals that production can start.
            let parents = facts.uses(corner).leading.iter().map(|&item| Symbol::Nonterminal(facts.lhs(item)));
            let within: Vec<[bool; 2]> = parents.map(|parent| goals.map(|goal| starts(parent, goal))).collect_vec();
            let has_parent_of_one_goal = within.iter().any(|[first, second]| first != second);
            let parents_of_both = within.iter().filter(|&&[first, second]| first && second).count();
            if goals.contains(&corner) || has_parent_of_one_goal {
                meetings.highest.push(corner);
            } else if parents_of_both > 1 {
                meetings.lower.push(corner);
            }
        }
        meetings
    }
}
