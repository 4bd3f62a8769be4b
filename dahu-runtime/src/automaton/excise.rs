//! What to give up after an action has failed.
//!
//! The input was right up to there, so the states can go on as if the action had succeeded. That *course* shows where
//! the phrase around the failure ends. The phrase is cut out whole, and all that follows it is parsed as it would have
//! been.

use alloc::vec::Vec;

use super::notes::Insertion;
use super::repair::{Scene, Upcoming};
use super::trial::{Trial, Verdict};

/// How many tokens may finish an `error` production, and how many ways to do so are tried.
const MAX_TAIL: usize = 3;
const MAX_TAILS: usize = 16;
/// How far two parses are compared where they have yet to reach the same stack.
const HORIZON: usize = 100;
/// What a token adds to the budget when the course is the first to read it. That happens once for each token, so a phrase
/// of any length is followed to its end, and the time stays linear.
const TRIES_PER_NEW_TOKEN: usize = 32;

pub(crate) struct Excision {
    /// How many symbols stay on the stack.
    pub depth: usize,
    /// How many tokens are skipped.
    pub skipped: usize,
    /// The columns that finish the `error` production, where the phrase has no such tokens left to give.
    pub tail: Vec<usize>,
}

/// The parse that would have been.
struct Course {
    trial: Trial,
    /// Whether its last step accepted, after which its stack says nothing.
    is_accepted: bool,
}

impl Course {
    fn of(trial: Trial) -> Self {
        Self { trial, is_accepted: false }
    }

    /// Takes the input at `index`, of which `known` tokens had been read before. `None` where it is wrong, or the budget
    /// is spent. The stack is not copied, since a long phrase can make it deep.
    fn follow(mut self, scene: &mut Scene, index: usize, known: usize) -> Option<Self> {
        scene.budget = if index < known { scene.budget.checked_sub(1)? } else { scene.budget + TRIES_PER_NEW_TOKEN };
        match (scene.ahead)(index) {
            Upcoming::Token(column) if Some(column) != scene.automaton.eof() => {
                let verdict = scene.automaton.advance(&mut self.trial, scene.stack, column, &mut scene.probe.shortcuts);
                (verdict != Verdict::Refused).then_some(Self { is_accepted: verdict == Verdict::Accepted, ..self })
            }
            _ => Self::step(scene, &self.trial, index),
        }
    }

    /// `None` where the input at `index` is wrong.
    fn step(scene: &mut Scene, from: &Trial, index: usize) -> Option<Self> {
        let verdict = scene.read(from, index);
        (verdict != Verdict::Refused)
            .then(|| Self { trial: scene.probe.trial.clone(), is_accepted: verdict == Verdict::Accepted })
    }

    fn meets(&self, other: &Self, scene: &Scene) -> bool {
        self.is_accepted == other.is_accepted
            && (self.is_accepted || self.trial.is_same_stack(&other.trial, scene.stack))
    }
}

/// How an `error` token on the lowest `depth` symbols can stand for the phrase that failed, and for no more.
/// `known` tokens have been read ahead already.
pub(crate) fn by_error(scene: &mut Scene, depth: usize, error: usize, known: usize) -> Option<Excision> {
    scene.attempt(&Trial::cut(scene.stack, depth), error);
    let after_error = scene.probe.trial.clone();
    let tails = tails(scene, &after_error);
    let mut course = Course::of(Trial::of(scene.stack));
    for index in 0.. {
        course = course.follow(scene, index, known)?;
        // The phrase's own last tokens are the best end for the production.
        for skipped in (index.saturating_sub(MAX_TAIL)..=index).rev() {
            let start = Course::of(after_error.clone());
            let other = (skipped..=index).try_fold(start, |other, at| Course::step(scene, &other.trial, at));
            if other.is_some_and(|other| other.meets(&course, scene)) {
                return Some(Excision { depth, skipped, tail: Vec::new() });
            }
        }
        for (tail, finished) in &tails {
            if Course::step(scene, finished, index).is_some_and(|other| other.meets(&course, scene)) {
                return Some(Excision { depth, skipped: index, tail: tail.clone() });
            }
        }
        // The course has left every phrase that starts at `depth`.
        if course.is_accepted || course.trial.shared() <= depth {
            break;
        }
    }
    None
}

/// The sequences of tokens that can follow `error` in its own production, each with the stack after it.
fn tails(scene: &mut Scene, after_error: &Trial) -> Vec<(Vec<usize>, Trial)> {
    let insertions = scene.automaton.vocabulary().insertions;
    let mut tails = alloc::vec![(Vec::new(), after_error.clone())];
    let mut next = 0;
    while let Some((tail, trial)) = tails.get(next).cloned() {
        next += 1;
        let goes_on = tail.len() < MAX_TAIL && scene.automaton.forced(trial.top).is_none();
        for column in (0..insertions.len()).filter(|&column| goes_on && insertions[column] == Insertion::Joining) {
            if tails.len() <= MAX_TAILS && scene.attempt(&trial, column) == Verdict::Shifted(trial.top) {
                tails.push(([&tail[..], &[column]].concat(), scene.probe.trial.clone()));
            }
        }
    }
    tails.split_off(1)
}

/// The smallest phrase around the failure that the input can do without, such as an element of a list. At most
/// `highest` symbols stay. The one at the height `last_token` is the last that holds a token of the source.
pub(crate) fn by_omission(scene: &mut Scene, highest: usize, last_token: usize, known: usize) -> Option<Excision> {
    let mut course = Course::of(Trial::of(scene.stack));
    for index in 0.. {
        let highest = highest.min(course.trial.shared());
        course = course.follow(scene, index, known)?;
        // Before this token, all since the failure is one symbol, or that and a separator.
        let (phrase, after) = (course.trial.shared(), course.trial.height() - course.trial.shared());
        if course.is_accepted || after <= 2 {
            // A list may have taken the phrase in, hold it as a symbol of its own, or have a separator before it.
            let lowest = if course.is_accepted { 0 } else { phrase.saturating_sub(2) };
            // To leave out no token at all would only lead to the same failure.
            let mut depths = (lowest..=highest).filter(|&depth| index > 0 || depth < last_token);
            let depth = depths.rfind(|&depth| scene.budget > 0 && goes_alike(scene, depth, index, &course));
            if let Some(depth) = depth {
                return Some(Excision { depth, skipped: index, tail: Vec::new() });
            }
        }
        if course.is_accepted {
            break;
        }
    }
    None
}

/// Whether the stack cut to `depth` takes the token at `index` as the course does. The same state may lie on stacks that
/// need different endings, so the two run on until they meet.
fn goes_alike(scene: &mut Scene, depth: usize, index: usize, course: &Course) -> bool {
    // A state that only reduces would run its action a second time.
    let can_resume = depth == 0 || scene.automaton.forced(scene.stack.state(depth)).is_none();
    let Some(mut other) = Course::step(scene, &Trial::cut(scene.stack, depth), index).filter(|_| can_resume) else {
        return false;
    };
    if course.is_accepted || other.is_accepted {
        return course.is_accepted == other.is_accepted;
    }
    if other.trial.top != course.trial.top || other.meets(course, scene) {
        return other.trial.top == course.trial.top;
    }
    let mut trial = course.trial.clone();
    for index in index + 1..index + HORIZON {
        let Some(course) = Course::step(scene, &trial, index) else { break };
        let Some(next) = Course::step(scene, &other.trial, index) else { return false };
        if next.meets(&course, scene) {
            break;
        }
        (trial, other) = (course.trial, next);
    }
    true
}
