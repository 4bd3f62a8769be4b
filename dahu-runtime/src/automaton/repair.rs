//! The cheapest insertions and deletions after which parsing goes on, after Diekmann and Tratt's CPCT+ (2020).
//!
//! Each edit costs one. The search takes the costs in turn, and a repair succeeds once three tokens are shifted after
//! its last edit, or the input is accepted. Of the successes at the lowest cost, the one that parses furthest wins.
//! The search is bounded by the number of tokens that it tries, so its answer is the same on every run.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::notes::Insertion;
use super::stack::States;
use super::trial::{Automaton, Probe, Trial, Verdict};

/// How many tokens must be shifted for parsing to count as going on.
pub(crate) const SHIFTS: usize = 3;
/// How far ahead repairs of equal cost are compared.
const HORIZON: usize = 100;
/// The most edits in one repair.
pub(crate) const MAX_COST: usize = 16;
/// After so many edits a token is inserted only where it finishes a production, as a closing bracket does. That keeps
/// the search narrow enough to reach the long repairs of an input that was cut short.
const OPEN_COST: usize = 3;

/// The input from the bad token on, by index. It is read only as far as it is asked for.
pub(crate) type Ahead<'a> = &'a mut dyn FnMut(usize) -> Upcoming;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Upcoming {
    Token(usize),
    /// The lexer failed here.
    Invalid,
    End,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Edit {
    Insert(usize),
    Delete,
    Keep,
}

/// The stack at an error, and the input after it.
pub(crate) struct Scene<'a> {
    pub automaton: &'a dyn Automaton,
    pub stack: &'a dyn States,
    pub probe: &'a mut Probe,
    pub ahead: Ahead<'a>,
    /// Whether `EOF` can still be supplied.
    pub supplies_eof: bool,
    /// Whether one from the source can still be shifted.
    pub has_room_for_eof: bool,
    /// How many more tokens may be tried.
    pub budget: usize,
}

impl Scene<'_> {
    pub(super) fn attempt(&mut self, from: &Trial, column: usize) -> Verdict {
        self.budget = self.budget.saturating_sub(1);
        self.probe.after(self.automaton, from, self.stack, column)
    }

    /// Tries the input at `index` after `from`, and leaves the stack in the probe. Nothing is read ahead past an `EOF`,
    /// so one that can be shifted counts as accepted.
    pub fn read(&mut self, from: &Trial, index: usize) -> Verdict {
        let eof = self.automaton.eof();
        let takes_eof = match (self.ahead)(index) {
            Upcoming::Token(column) if Some(column) == eof => self.has_room_for_eof,
            Upcoming::Token(column) => return self.attempt(from, column),
            Upcoming::Invalid => return Verdict::Refused,
            Upcoming::End => self.supplies_eof,
        };
        let mut ends = eof.filter(|_| takes_eof).into_iter().chain([self.automaton.vocabulary().end()]);
        let can_end = ends.any(|column| self.attempt(from, column) != Verdict::Refused);
        if can_end { Verdict::Accepted } else { Verdict::Refused }
    }

    /// Whether the real stack cut to `depth` takes `column`.
    pub fn takes(&mut self, depth: usize, column: usize) -> bool {
        self.attempt(&Trial::cut(self.stack, depth), column) != Verdict::Refused
    }

    /// Whether parsing goes on from the real stack cut to `depth`, with the input from `index`.
    pub fn goes_on(&mut self, depth: usize, index: usize) -> bool {
        let mut trial = Trial::cut(self.stack, depth);
        for index in index..index + SHIFTS {
            match self.read(&trial, index) {
                Verdict::Shifted(_) => trial.set(&self.probe.trial),
                verdict => return verdict == Verdict::Accepted,
            }
        }
        true
    }
}

/// A stack and a place in the input, with the edits that lead there.
#[derive(Clone)]
struct Candidate {
    trial: Trial,
    index: usize,
    edits: Vec<Edit>,
    /// Lower is better, among repairs that parse equally far: making something up is worse than losing a token, and
    /// that is worse than inserting one that joins. An insertion that finishes more phrases, as `;` does, wins.
    rank: Rank,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    invented: usize,
    deleted: usize,
    height: usize,
    unfinished: bool,
}

pub(crate) fn search(scene: &mut Scene) -> Option<Vec<Edit>> {
    let start = Candidate { trial: Trial::of(scene.stack), index: 0, edits: Vec::new(), rank: Rank::default() };
    let mut seen = BTreeSet::new();
    let mut level = alloc::vec![start];
    for cost in 0..=MAX_COST {
        let (mut successes, mut stuck) = (Vec::new(), Vec::new());
        for candidate in level {
            successes.extend(shift_on(scene, candidate, &mut stuck));
        }
        if !successes.is_empty() {
            return Some(furthest(scene, successes));
        }
        level = Vec::new();
        // The better of two ways to the same place must come first, since only that one is kept.
        stuck.sort_by_key(|candidate| (candidate.rank.invented, candidate.rank.deleted));
        for candidate in &stuck {
            if scene.budget == 0 {
                break;
            }
            edit(scene, candidate, cost < OPEN_COST, &mut seen, &mut level);
        }
    }
    None
}

/// Shifts the input after a candidate's last edit. Gives it back if it succeeds, and otherwise adds each place that
/// it passed to `stuck`, as a place for the next edit.
fn shift_on(scene: &mut Scene, mut candidate: Candidate, stuck: &mut Vec<Candidate>) -> Option<Candidate> {
    let edits = candidate.edits.len();
    for shifts in 0..SHIFTS {
        match scene.read(&candidate.trial, candidate.index) {
            Verdict::Accepted => break,
            // What the lexer refuses further on is an error of its own.
            Verdict::Refused if shifts > 0 && (scene.ahead)(candidate.index) == Upcoming::Invalid => break,
            Verdict::Refused => {
                stuck.push(candidate);
                return None;
            }
            Verdict::Shifted(_) => {
                stuck.push(candidate.clone());
                candidate.trial.set(&scene.probe.trial);
                candidate.index += 1;
                candidate.edits.push(Edit::Keep);
            }
        }
    }
    candidate.edits.truncate(edits);
    Some(candidate)
}

/// Adds to `level` what one more edit makes of `from`.
fn edit(
    scene: &mut Scene,
    from: &Candidate,
    open: bool,
    seen: &mut BTreeSet<(usize, Trial)>,
    level: &mut Vec<Candidate>,
) {
    let mut add = |key: &(usize, Trial), edit, rank| {
        if !seen.contains(key) {
            seen.insert(key.clone());
            let edits = from.edits.iter().copied().chain([edit]).collect();
            level.push(Candidate { trial: key.1.clone(), index: key.0, edits, rank });
        }
    };
    // An insertion after a deletion gives nothing that the other order does not.
    if from.edits.last() != Some(&Edit::Delete) {
        let insertions = scene.automaton.vocabulary().insertions;
        let mut key = (from.index, Trial::default());
        let sorts = [Insertion::Joining, Insertion::Starting, Insertion::Invented];
        for (badness, sort) in sorts.into_iter().enumerate().take(if open { sorts.len() } else { 1 }) {
            for column in (0..insertions.len()).filter(|&column| insertions[column] == sort) {
                if scene.attempt(&from.trial, column) != Verdict::Refused
                    && (open || scene.automaton.forced(scene.probe.trial.top).is_some())
                {
                    key.1.set(&scene.probe.trial);
                    let invented = from.rank.invented + badness;
                    let unfinished = scene.automaton.forced(key.1.top).is_none();
                    add(&key, Edit::Insert(column), Rank { invented, height: key.1.height(), unfinished, ..from.rank });
                }
            }
        }
    }
    let next = (scene.ahead)(from.index);
    if next != Upcoming::End && scene.automaton.eof().is_none_or(|eof| next != Upcoming::Token(eof)) {
        add(&(from.index + 1, from.trial.clone()), Edit::Delete, Rank { deleted: from.rank.deleted + 1, ..from.rank });
    }
}

/// The edits of the success that parses furthest. They run side by side, so that the input is read only as far as it
/// takes to tell them apart, and two that reach the same stack go on as one.
fn furthest(scene: &mut Scene, mut alive: Vec<Candidate>) -> Vec<Edit> {
    alive.sort_by_key(|candidate| candidate.rank);
    let first = alive.iter().map(|candidate| candidate.index).min().unwrap_or(0);
    for index in first..first + HORIZON {
        if alive.len() == 1 {
            break;
        }
        let mut next: Vec<Candidate> = Vec::new();
        let mut stacks = BTreeSet::new();
        for candidate in &alive {
            if candidate.index > index {
                next.push(candidate.clone());
                continue;
            }
            match scene.read(&candidate.trial, index) {
                Verdict::Accepted => return candidate.edits.clone(),
                Verdict::Shifted(_) if stacks.insert(scene.probe.trial.clone()) => {
                    next.push(Candidate { trial: scene.probe.trial.clone(), ..candidate.clone() });
                }
                _ => {}
            }
        }
        if next.is_empty() {
            break;
        }
        alive = next;
    }
    alive.swap_remove(0).edits
}
