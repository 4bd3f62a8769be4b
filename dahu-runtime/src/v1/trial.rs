//! Trying tokens on the states alone, with no action run and the real stack left as it is.

use alloc::vec::Vec;

use super::notes::{Note, Notes};
use super::shortcuts::{STRIDE, Shortcuts};
use super::stack::{Frame, View};
use super::tables::{Step, Tables, Word};

/// A stack that shares its lowest `depth` frames with the real one.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Trial {
    pub(super) top: usize,
    depth: usize,
    /// The `below` of each frame above those.
    pushed: Vec<u32>,
}

impl Trial {
    pub(super) fn of(stack: View) -> Self {
        Self { top: stack.top, depth: stack.frames.len(), pushed: Vec::new() }
    }

    /// Becomes a copy of `other`, in the room that it has.
    #[inline]
    pub(super) fn set(&mut self, other: &Self) {
        (self.top, self.depth) = (other.top, other.depth);
        self.pushed.clone_from(&other.pushed);
    }

    pub(super) fn height(&self) -> usize {
        self.depth + self.pushed.len()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// With the state that shifted it.
    Shifted(usize),
    Accepted,
    Refused,
}

/// The tables, whatever their `Word`, so that the code for errors is compiled once and not for each parser.
pub(crate) trait Automaton: Sync + core::panic::RefUnwindSafe {
    /// Reduces on `column` and shifts it. A trial that refuses it is left anywhere.
    fn advance(&self, trial: &mut Trial, frames: &[Frame], column: usize, shortcuts: &mut Shortcuts) -> Verdict;
    fn reduce(&self, trial: &mut Trial, frames: &[Frame], reduction: usize);
    /// The reduction of a state that reads no token.
    fn forced(&self, state: usize) -> Option<usize>;
    fn note(&self, state: usize) -> Option<&'static Note>;
    fn notes(&self) -> &'static Notes;
    fn eof(&self) -> Option<usize>;
}

impl<W: Word> Automaton for Tables<W> {
    fn advance(&self, trial: &mut Trial, frames: &[Frame], column: usize, shortcuts: &mut Shortcuts) -> Verdict {
        let (first_depth, mut floor) = (trial.depth, (trial.depth, trial.top));
        let mut guard = self.may_loop.then(|| LoopGuard::new(trial, self.states));
        let verdict = loop {
            match self.step(trial.top, column) {
                Step::Shift(target) => {
                    trial.pushed.push(trial.top as u32);
                    break Verdict::Shifted(core::mem::replace(&mut trial.top, target));
                }
                Step::Reduce(reduction) => self.reduce(trial, frames, reduction),
                Step::Accept => break Verdict::Accepted,
                Step::Error => break Verdict::Refused,
            }
            if trial.pushed.is_empty() {
                if trial.depth / STRIDE != floor.0 / STRIDE && first_depth - trial.depth > STRIDE {
                    (trial.depth, trial.top) = shortcuts.follow((trial.depth, trial.top), column);
                }
                floor = (trial.depth, trial.top);
            }
            if guard.as_mut().is_some_and(|guard| guard.loops(trial)) {
                break Verdict::Refused;
            }
        };
        shortcuts.arrive(floor);
        verdict
    }

    #[inline]
    fn reduce(&self, trial: &mut Trial, frames: &[Frame], reduction: usize) {
        match self.length(reduction).checked_sub(1) {
            None => trial.pushed.push(trial.top as u32),
            Some(popped) => {
                trial.depth -= popped.saturating_sub(trial.pushed.len());
                trial.pushed.truncate(trial.pushed.len().saturating_sub(popped));
            }
        }
        let below = trial.pushed.last().copied().unwrap_or_else(|| frames[trial.depth - 1].below);
        trial.top = self.goto(below as usize, reduction);
    }

    fn forced(&self, state: usize) -> Option<usize> {
        state.checked_sub(self.states)
    }

    fn note(&self, state: usize) -> Option<&'static Note> {
        self.state_notes.get(state).map(|note| &self.notes.states[note.get()])
    }

    fn notes(&self) -> &'static Notes {
        self.notes
    }

    fn eof(&self) -> Option<usize> {
        self.eof
    }
}

/// Tells when reductions on one token will never end: the stack comes back to what it was (by Brent's method), or
/// it has grown by more frames than there are states, so that one state has led to itself.
struct LoopGuard {
    seen: Trial,
    steps: usize,
    most_pushed: usize,
}

impl LoopGuard {
    fn new(trial: &Trial, states: usize) -> Self {
        Self { seen: trial.clone(), steps: 0, most_pushed: trial.pushed.len() + states + 1 }
    }

    fn loops(&mut self, trial: &Trial) -> bool {
        let loops = *trial == self.seen || trial.pushed.len() > self.most_pushed;
        self.steps += 1;
        if self.steps.is_power_of_two() {
            self.seen.set(trial);
        }
        loops
    }
}

/// What it takes to try tokens on one real stack, again and again. It must be told of each cut of that stack.
#[derive(Default)]
pub(crate) struct Probe {
    /// The stack after the last token that was tried.
    pub(super) trial: Trial,
    pub(super) shortcuts: Shortcuts,
}

impl Probe {
    #[inline]
    pub(super) fn takes<A: Automaton + ?Sized>(&mut self, automaton: &A, stack: View, column: usize) -> bool {
        (self.trial.top, self.trial.depth) = (stack.top, stack.frames.len());
        self.trial.pushed.clear();
        self.go_on(automaton, stack.frames, column) != Verdict::Refused
    }

    /// The same, for a token that the driver is about to get. One that is shifted at once needs no trial.
    #[inline(always)]
    pub(super) fn admits<W: Word>(&mut self, tables: &Tables<W>, stack: View, column: usize) -> bool {
        matches!(tables.step(stack.top, column), Step::Shift(_)) || self.takes(tables, stack, column)
    }

    /// Tries `column` on a copy of `from`.
    pub(super) fn after(
        &mut self,
        automaton: &dyn Automaton,
        from: &Trial,
        frames: &[Frame],
        column: usize,
    ) -> Verdict {
        self.trial.set(from);
        self.go_on(automaton, frames, column)
    }

    /// Tries `column` after the last token that was tried.
    #[inline]
    pub(super) fn go_on<A: Automaton + ?Sized>(&mut self, automaton: &A, frames: &[Frame], column: usize) -> Verdict {
        automaton.advance(&mut self.trial, frames, column, &mut self.shortcuts)
    }
}
