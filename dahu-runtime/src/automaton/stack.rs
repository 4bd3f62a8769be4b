//! The stack of states and positions.
//!
//! The top state is kept apart, and each frame holds the state *below* its symbol. A reduction then writes nothing:
//! the frame of the production's first symbol already has the state for the goto, and the left side's start.

use alloc::vec::Vec;

/// How many frames a parse can hold before it allocates.
const INLINE: usize = 24;

/// One symbol on the stack, with positions of the type `P`.
#[derive(Clone, Default)]
pub(crate) struct Frame<P> {
    /// Where the symbol starts.
    pub start: P,
    /// Where the symbol before it ends. It is kept only for `Moves::reads_ends`.
    pub before: P,
    /// The state that the symbol was pushed on.
    pub below: u32,
    /// `below` as it was before an empty reduction wrote over it. See [`Checkpoint`].
    pub saved: u32,
    /// Where its first token starts. It is kept only for `Moves::finds_first_tokens`.
    pub lead: Lead<P>,
}

/// A symbol that starts with an empty one starts at the end of the token before it, which may be lines away.
#[derive(Clone, Default)]
pub(crate) enum Lead<P> {
    #[default]
    AtStart,
    At(P),
    NoToken,
}

impl<P> Frame<P> {
    #[inline(always)]
    pub fn first_token(&self) -> Option<&P> {
        match &self.lead {
            Lead::AtStart => Some(&self.start),
            Lead::At(start) => Some(start),
            Lead::NoToken => None,
        }
    }
}

/// Where the first token of these symbols starts.
#[inline(always)]
pub(crate) fn first_token<P: Clone>(frames: &[Frame<P>]) -> Option<P> {
    frames.iter().find_map(Frame::first_token).cloned()
}

/// The left side of a reduction takes over the first of these frames. This comes after the action, which may have read
/// that symbol's own lead.
#[inline(always)]
pub(crate) fn join_leads<P: Clone>(frames: &mut [Frame<P>]) {
    if let [first, rest @ ..] = frames
        && matches!(first.lead, Lead::NoToken)
        && let Some(start) = first_token(rest)
    {
        first.lead = Lead::At(start);
    }
}

/// The states of a stack, whatever its positions are.
pub(crate) trait States {
    /// How many symbols it has.
    fn depth(&self) -> usize;
    /// The state that is on top where only the lowest `depth` symbols are left.
    fn state(&self, depth: usize) -> usize;
}

/// A stack, to look at.
pub(crate) struct View<'a, P> {
    pub frames: &'a [Frame<P>],
    pub top: usize,
}

impl<P> Clone for View<'_, P> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for View<'_, P> {}

impl<P> States for View<'_, P> {
    #[inline(always)]
    fn depth(&self) -> usize {
        self.frames.len()
    }

    #[inline(always)]
    fn state(&self, depth: usize) -> usize {
        match self.frames.get(depth) {
            Some(frame) => frame.below as usize,
            None => self.top,
        }
    }
}

/// The stack as it was when the lookahead was read, which is what the exact expected set is computed from.
///
/// Only an empty reduction writes over a frame. Before it does, the frames from there up to `depth` save their state.
#[derive(Clone, Copy)]
pub(crate) struct Checkpoint {
    pub depth: usize,
    pub top: usize,
    /// The frames from here up to `depth` have been saved.
    pub intact: usize,
}

impl Checkpoint {
    /// Moves it to this stack. Where no production is empty, nothing is ever saved.
    #[inline(always)]
    pub fn mark(&mut self, depth: usize, top: usize, has_empty: bool) {
        (self.depth, self.top) = (depth, top);
        if has_empty {
            self.intact = depth;
        }
    }

    /// Saves its states from `depth` up.
    #[inline(always)]
    pub fn save<P>(&mut self, frames: &mut [Frame<P>], depth: usize) {
        while self.intact > depth {
            self.intact -= 1;
            let frame = &mut frames[self.intact];
            frame.saved = frame.below;
        }
    }
}

pub(crate) struct Storage<P> {
    inline: [Frame<P>; INLINE],
    heap: Vec<Frame<P>>,
    pub max_depth: usize,
}

impl<P: Clone + Default> Storage<P> {
    /// All the frames that there is room for, which is never more than the limit.
    #[inline(always)]
    pub fn room(&mut self) -> &mut [Frame<P>] {
        if self.heap.is_empty() { &mut self.inline[..INLINE.min(self.max_depth)] } else { &mut self.heap }
    }

    /// More room, unless the limit is reached.
    #[cold]
    #[inline(never)]
    pub fn grow(&mut self) -> &mut [Frame<P>] {
        if self.max_depth > INLINE {
            let (max_depth, frames) = (self.max_depth, self.on_heap());
            frames.resize_with(max_depth.min(frames.len() + frames.len().max(3 * INLINE)), Frame::default);
        }
        self.room()
    }

    /// The same frames as [`room`](Self::room) gives, where they can grow.
    #[inline]
    pub fn on_heap(&mut self) -> &mut Vec<Frame<P>> {
        if self.heap.is_empty() {
            self.heap.reserve(4 * INLINE);
            self.heap.extend_from_slice(&self.inline[..INLINE.min(self.max_depth)]);
        }
        &mut self.heap
    }

    /// Gives back the frames that were taken from [`on_heap`](Self::on_heap).
    #[inline(always)]
    pub fn put_back(&mut self, frames: Vec<Frame<P>>) {
        self.heap = frames;
    }
}

pub(crate) struct Stack<P> {
    pub storage: Storage<P>,
    pub depth: usize,
    pub top: usize,
    /// Where the last token that was shifted ends.
    pub end: P,
}

impl<P: Clone + Default> Stack<P> {
    #[inline(always)]
    pub fn new(start: usize, max_depth: usize) -> Self {
        let storage = Storage { inline: Default::default(), heap: Vec::new(), max_depth };
        Self { storage, depth: 0, top: start, end: P::default() }
    }

    pub fn view(&self) -> View<'_, P> {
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

    /// Takes off the top symbol, and gives its frame.
    pub fn pop(&mut self) -> Frame<P> {
        self.depth -= 1;
        let frame = &self.storage.room()[self.depth];
        self.top = frame.below as usize;
        frame.clone()
    }
}
