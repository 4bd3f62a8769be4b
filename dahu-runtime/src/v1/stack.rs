//! The stack of states and positions.
//!
//! The top state is kept apart, and each frame holds the state *below* its symbol. A reduction then writes nothing:
//! the frame of the production's first symbol already has the state for the goto, and the left side's start.

use alloc::vec::Vec;

/// How many frames a parse can hold before it allocates.
const INLINE: usize = 24;

/// One symbol on the stack.
#[derive(Clone, Copy)]
pub struct Frame {
    /// Where the symbol starts.
    pub(super) start: usize,
    /// Where the symbol before it ends. It is kept only for `Tables::reads_ends`.
    pub(super) before: usize,
    /// The state that the symbol was pushed on.
    pub(super) below: u32,
    /// `below` as it was before an empty reduction wrote over it. See [`Checkpoint`].
    pub(super) saved: u32,
}

const BLANK: Frame = Frame { start: 0, before: 0, below: 0, saved: 0 };

/// The states of a stack, to look at.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub(super) frames: &'a [Frame],
    pub(super) top: usize,
}

impl View<'_> {
    /// The same stack with only its lowest `depth` symbols.
    pub(super) fn cut(self, depth: usize) -> Self {
        let top = self.frames.get(depth).map_or(self.top, |frame| frame.below as usize);
        Self { frames: &self.frames[..depth], top }
    }
}

/// The stack as it was when the lookahead was read, which is what the exact expected set is computed from.
///
/// Only an empty reduction writes over a frame. Before it does, the frames from there up to `depth` save their state.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint {
    pub depth: usize,
    pub top: usize,
    /// The frames from here up to `depth` have been saved.
    pub intact: usize,
}

pub(super) struct Storage {
    inline: [Frame; INLINE],
    heap: Vec<Frame>,
    pub max_depth: usize,
}

impl Storage {
    /// All the frames that there is room for, which is never more than the limit.
    #[inline(always)]
    pub fn room(&mut self) -> &mut [Frame] {
        if self.heap.is_empty() { &mut self.inline[..INLINE.min(self.max_depth)] } else { &mut self.heap }
    }

    /// More room, unless the limit is reached.
    #[cold]
    #[inline(never)]
    pub fn grow(&mut self) -> &mut [Frame] {
        if self.max_depth > INLINE {
            if self.heap.is_empty() {
                self.heap.reserve(4 * INLINE);
                self.heap.extend_from_slice(&self.inline);
            }
            self.heap.resize(self.max_depth.min(self.heap.len() + self.heap.len().max(3 * INLINE)), BLANK);
        }
        self.room()
    }
}

pub(super) struct Stack {
    pub storage: Storage,
    pub depth: usize,
    pub top: usize,
    /// Where the last token that was shifted ends.
    pub end: usize,
}

impl Stack {
    #[inline(always)]
    pub fn new(start: usize, max_depth: usize) -> Self {
        let storage = Storage { inline: [BLANK; INLINE], heap: Vec::new(), max_depth };
        Self { storage, depth: 0, top: start, end: 0 }
    }

    pub fn view(&self) -> View<'_> {
        let Storage { inline, heap, .. } = &self.storage;
        let frames = if heap.is_empty() { inline.as_slice() } else { heap };
        View { frames: &frames[..self.depth], top: self.top }
    }

    /// Undoes the reductions since the checkpoint, for the states alone.
    pub fn rewind(&mut self, checkpoint: Checkpoint) {
        for frame in &mut self.storage.room()[checkpoint.intact..checkpoint.depth] {
            frame.below = frame.saved;
        }
        (self.depth, self.top) = (checkpoint.depth, checkpoint.top);
    }

    /// Takes off the top symbol, and gives its start.
    pub fn pop(&mut self) -> usize {
        self.depth -= 1;
        let frame = self.storage.room()[self.depth];
        self.top = frame.below as usize;
        frame.start
    }
}
