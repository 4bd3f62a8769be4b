//! A parser's tables as one value, and the trait through which the runtime reads them.

use core::panic::RefUnwindSafe;

use super::moves::{ActionTable, GotoTable, Moves, Word};
use super::notes::{Note, Notes, Phrase, Vocabulary};

/// Tables as some version of the interface lays them out in memory.
pub trait Layout: Sync + RefUnwindSafe + 'static {
    type Word: Word;

    /// A copy, which costs nothing where the tables are constants.
    fn moves(&self) -> Moves<Self::Word>;
    fn vocabulary(&self) -> Vocabulary;
    /// There is none for a state that cannot stay on the stack.
    fn note(&self, state: usize) -> Option<Note>;
    fn phrase(&self, index: u32) -> Phrase;
}

/// Built by [`new`](Self::new), one method for the actions, one for the gotos, and [`with_notes`](Self::with_notes).
/// The other methods each state a fact that most grammars lack.
pub struct Tables<W: Word> {
    moves: Moves<W>,
    state_notes: &'static [W],
    notes: &'static Notes,
}

impl<W: Word> Tables<W> {
    /// `states` is how many states read a token, and `end` the column of the end marker. A reduction is
    /// `[length, goto row, default goto]`.
    pub const fn new(states: usize, end: usize, reductions: &'static [[W; 3]]) -> Self {
        let moves = Moves {
            states,
            actions: ActionTable::Dense { height: 0, cells: &[] },
            gotos: GotoTable::Dense { width: 0, cells: &[] },
            reductions,
            end,
            eof: None,
            shifts_end: false,
            has_empty: false,
            may_loop: false,
            reads_ends: false,
            finds_first_tokens: false,
            recovers_only_by_error: false,
            max_depth: usize::MAX,
        };
        Self { moves, state_notes: &[], notes: const { &Notes::new(&[], &[]) } }
    }

    /// See [`ActionTable::Dense`].
    pub const fn dense_actions(mut self, height: usize, cells: &'static [W]) -> Self {
        self.moves.actions = ActionTable::Dense { height, cells };
        self
    }

    /// See [`ActionTable::Packed`].
    pub const fn packed_actions(
        mut self,
        rows: &'static [[W; 3]],
        cells: &'static [[W; 2]],
        templates: &'static [W],
    ) -> Self {
        self.moves.actions = ActionTable::Packed { rows, cells, templates };
        self
    }

    /// See [`GotoTable::Dense`].
    pub const fn dense_gotos(mut self, width: usize, cells: &'static [W]) -> Self {
        self.moves.gotos = GotoTable::Dense { width, cells };
        self
    }

    /// See [`GotoTable::Packed`].
    pub const fn packed_gotos(mut self, cells: &'static [[W; 2]]) -> Self {
        self.moves.gotos = GotoTable::Packed { cells };
        self
    }

    /// `state_notes` has, for each state that can stay on the stack, its index among the states of `notes`.
    pub const fn with_notes(self, state_notes: &'static [W], notes: &'static Notes) -> Self {
        Self { state_notes, notes, ..self }
    }

    /// The column of a token `EOF`, which is supplied at the end of the input.
    pub const fn eof(mut self, column: usize) -> Self {
        self.moves.eof = Some(column);
        self
    }

    /// The end marker stands in a production, so that it can be shifted.
    pub const fn shifts_end(mut self) -> Self {
        self.moves.shifts_end = true;
        self
    }

    /// Some production is empty.
    pub const fn has_empty(mut self) -> Self {
        self.moves.has_empty = true;
        self
    }

    /// Reductions could go on for ever, as settled conflicts allow in a cyclic grammar. Every state must then read a
    /// token, and each token is tried before it is used.
    pub const fn may_loop(mut self) -> Self {
        self.moves.may_loop = true;
        self
    }

    /// An action reads where a symbol ends, other than the last one.
    pub const fn reads_ends(mut self) -> Self {
        self.moves.reads_ends = true;
        self
    }

    /// A symbol may start before its first token does, and an action or its failure needs the place of that token.
    pub const fn finds_first_tokens(mut self) -> Self {
        self.moves.finds_first_tokens = true;
        self
    }

    /// `%recovery error`.
    pub const fn recovers_only_by_error(mut self) -> Self {
        self.moves.recovers_only_by_error = true;
        self
    }

    /// The limit on the stack's depth.
    pub const fn max_depth(mut self, max_depth: usize) -> Self {
        self.moves.max_depth = max_depth;
        self
    }
}

impl<W: Word> Layout for Tables<W> {
    type Word = W;

    #[inline(always)]
    fn moves(&self) -> Moves<W> {
        self.moves
    }

    fn vocabulary(&self) -> Vocabulary {
        self.notes.vocabulary
    }

    fn note(&self, state: usize) -> Option<Note> {
        self.state_notes.get(state).map(|note| self.notes.states[note.get()])
    }

    fn phrase(&self, index: u32) -> Phrase {
        self.notes.phrases[index as usize]
    }
}
