//! Trying tokens on the states alone, with no action run and the real stack left as it is.

use alloc::vec::Vec;
use core::convert::Infallible;

use super::moves::{Step, Transitions};
use super::notes::{Note, Phrase, Vocabulary};
use super::shortcuts::{STRIDE, Shortcuts};
use super::stack::{States, View};
use super::tables::Layout;

/// A stack that shares its lowest `depth` frames with the real one.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Trial {
    pub(super) top: usize,
    depth: usize,
    /// The `below` of each frame above those.
    pushed: Vec<u32>,
}

impl Trial {
    pub(super) fn of(stack: &dyn States) -> Self {
        Self::cut(stack, stack.depth())
    }

    /// The real stack with only its lowest `depth` symbols.
    pub(super) fn cut(stack: &dyn States, depth: usize) -> Self {
        Self { top: stack.state(depth), depth, pushed: Vec::new() }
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

    /// How many of its symbols lie in frames of the real stack.
    pub(super) fn shared(&self) -> usize {
        self.depth
    }

    /// Whether the two have the same states, however many of those each shares with `stack`.
    pub(super) fn is_same_stack(&self, other: &Self, stack: &dyn States) -> bool {
        let below = |trial: &Self, at: usize| match at.checked_sub(trial.depth) {
            Some(index) => trial.pushed[index] as usize,
            None => stack.state(at),
        };
        (self.top, self.height()) == (other.top, other.height())
            && (self.depth.min(other.depth)..self.height()).all(|at| below(self, at) == below(other, at))
    }

    /// Makes a list of states, which must be the real stack from the bottom up, into this stack.
    pub(super) fn write_over(&self, states: &mut Vec<u32>) {
        states.truncate(self.depth);
        states.extend(self.pushed.iter().chain([&(self.top as u32)]));
    }

    /// Reduces on `column` and shifts it, and calls `moved` after each move. It gives `None` where the moves would
    /// never end. A trial that does not take the token is left anywhere.
    ///
    /// The end of the input is still there after it has been shifted, so the end marker is taken only by accepting.
    #[inline(always)]
    pub(super) fn run<S: States + ?Sized, X>(
        &mut self,
        moves: &impl Transitions,
        stack: &S,
        column: usize,
        mut moved: impl FnMut(&mut Self, Step) -> Result<(), X>,
    ) -> Result<Option<Verdict>, X> {
        let mut guard = moves.loop_bound(column).map(|states| LoopGuard::new(self, states));
        loop {
            let (state, step) = (self.top, moves.step(self.top, column));
            match step {
                Step::Shift(target) => {
                    self.pushed.push(state as u32);
                    self.top = target;
                    moved(self, step)?;
                    if column != moves.end() {
                        return Ok(Some(Verdict::Shifted(state)));
                    }
                }
                Step::Reduce(reduction) => {
                    self.reduce(moves, stack, reduction);
                    moved(self, step)?;
                }
                Step::Accept => return Ok(Some(Verdict::Accepted)),
                Step::Error => return Ok(Some(Verdict::Refused)),
            }
            if let Some(guard) = &mut guard
                && guard.loops(self)
            {
                return Ok(None);
            }
        }
    }

    /// [`run`](Self::run) for the verdict alone, which lets it jump over reductions that an earlier trial has made.
    fn advance<T: Layout, S: States + ?Sized>(
        &mut self,
        tables: &T,
        stack: &S,
        column: usize,
        shortcuts: &mut Shortcuts,
    ) -> Verdict {
        // The floor is the lowest place on the real stack that the moves have reached.
        let (first_depth, mut floor) = (self.depth, (self.depth, self.top));
        let Ok(verdict) = self.run(
            &tables.moves(),
            stack,
            column,
            #[inline(always)]
            |trial, _| {
                if trial.pushed.is_empty() {
                    let enters_stride = trial.depth / STRIDE != floor.0 / STRIDE;
                    if enters_stride && first_depth - trial.depth > STRIDE {
                        (trial.depth, trial.top) = shortcuts.follow((trial.depth, trial.top), column);
                    }
                    floor = (trial.depth, trial.top);
                }
                Ok::<(), Infallible>(())
            },
        );
        shortcuts.arrive(floor);
        verdict.unwrap_or(Verdict::Refused)
    }

    #[inline(always)]
    fn reduce<S: States + ?Sized>(&mut self, moves: &impl Transitions, stack: &S, reduction: usize) {
        match moves.length(reduction).checked_sub(1) {
            None => self.pushed.push(self.top as u32),
            Some(popped) => {
                self.depth -= popped.saturating_sub(self.pushed.len());
                self.pushed.truncate(self.pushed.len().saturating_sub(popped));
            }
        }
        let below = self.pushed.last().map_or_else(|| stack.state(self.depth - 1), |&below| below as usize);
        self.top = moves.goto(below, reduction);
    }
}

/// Whether the stack shifts this token after a few reductions. It allocates nothing, and gives up on a long run of them.
#[inline(always)]
pub(crate) fn soon_shifts<P>(moves: &impl Transitions, stack: View<P>, column: usize) -> bool {
    const MAX_STEPS: usize = STRIDE;
    // The `below` of each frame that an empty reduction has pushed on the `shared` ones.
    let (mut pushed, mut count) = ([0; 4], 0_usize);
    let (mut shared, mut top) = (stack.depth(), stack.top);
    for _ in 0..MAX_STEPS {
        let reduction = match moves.step(top, column) {
            Step::Reduce(reduction) => reduction,
            step => return matches!(step, Step::Shift(_)),
        };
        match (moves.length(reduction).checked_sub(1), pushed.get_mut(count)) {
            (Some(popped), _) => {
                (shared, count) = (shared - popped.saturating_sub(count), count.saturating_sub(popped))
            }
            (None, Some(below)) => (*below, count) = (top, count + 1),
            (None, None) => return false,
        }
        top = moves.goto(if count > 0 { pushed[count - 1] } else { stack.state(shared - 1) }, reduction);
    }
    false
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    /// With the state that shifted it.
    Shifted(usize),
    Accepted,
    Refused,
}

/// The tables, whatever their layout and their `Word`.
pub(crate) trait Automaton: Sync + core::panic::RefUnwindSafe {
    fn advance(&self, trial: &mut Trial, stack: &dyn States, column: usize, shortcuts: &mut Shortcuts) -> Verdict;
    fn reduce(&self, trial: &mut Trial, stack: &dyn States, reduction: usize);
    /// The reduction of a state that reads no token.
    fn forced(&self, state: usize) -> Option<usize>;
    fn eof(&self) -> Option<usize>;
    fn vocabulary(&self) -> Vocabulary;
    fn note(&self, state: usize) -> Option<Note>;
    fn phrase(&self, index: u32) -> Phrase;
}

impl<T: Layout> Automaton for T {
    fn advance(&self, trial: &mut Trial, stack: &dyn States, column: usize, shortcuts: &mut Shortcuts) -> Verdict {
        trial.advance(self, stack, column, shortcuts)
    }

    fn reduce(&self, trial: &mut Trial, stack: &dyn States, reduction: usize) {
        trial.reduce(&self.moves(), stack, reduction);
    }

    fn forced(&self, state: usize) -> Option<usize> {
        state.checked_sub(self.moves().states)
    }

    fn eof(&self) -> Option<usize> {
        self.moves().eof
    }

    fn vocabulary(&self) -> Vocabulary {
        Layout::vocabulary(self)
    }

    fn note(&self, state: usize) -> Option<Note> {
        Layout::note(self, state)
    }

    fn phrase(&self, index: u32) -> Phrase {
        Layout::phrase(self, index)
    }
}

/// Tells when the moves on one token will never end: the stack comes back to what it was (by Brent's method), or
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
    pub trial: Trial,
    pub shortcuts: Shortcuts,
}

impl Probe {
    /// Whether the stack can take `column` next.
    #[inline]
    pub fn takes<T: Layout, P>(&mut self, tables: &T, stack: View<P>, column: usize) -> bool {
        (self.trial.top, self.trial.depth) = (stack.top, stack.depth());
        self.trial.pushed.clear();
        self.trial.advance(tables, &stack, column, &mut self.shortcuts) != Verdict::Refused
    }

    /// The same, for a token other than the end marker that the driver is about to get. One that is shifted at once
    /// needs no trial.
    #[inline(always)]
    pub fn admits<T: Layout, P>(&mut self, tables: &T, stack: View<P>, column: usize) -> bool {
        matches!(tables.moves().step(stack.top, column), Step::Shift(_)) || self.takes(tables, stack, column)
    }

    /// Whether the stack, cut to `depth`, takes the two columns in turn.
    pub fn takes_both(
        &mut self,
        automaton: &dyn Automaton,
        stack: &dyn States,
        depth: usize,
        columns: [usize; 2],
    ) -> bool {
        self.trial = Trial::cut(stack, depth);
        columns
            .iter()
            .all(|&column| automaton.advance(&mut self.trial, stack, column, &mut self.shortcuts) != Verdict::Refused)
    }

    /// Tries `column` on a copy of `from`.
    pub(super) fn after(
        &mut self,
        automaton: &dyn Automaton,
        from: &Trial,
        stack: &dyn States,
        column: usize,
    ) -> Verdict {
        self.trial.set(from);
        automaton.advance(&mut self.trial, stack, column, &mut self.shortcuts)
    }
}
