//! A parser's tables with public fields. Each field means what the `const fn` of its name does in version 2.

use crate::automaton::moves::{ActionTable, GotoTable, Moves, Word};
use crate::automaton::notes::{self, Bracket, Insertion, Vocabulary};
use crate::automaton::tables::Layout;

pub struct Tables<W: Word> {
    pub states: usize,
    pub actions: ActionTable<W>,
    pub gotos: GotoTable<W>,
    pub reductions: &'static [[W; 3]],
    pub end: usize,
    pub eof: Option<usize>,
    pub shifts_end: bool,
    pub has_empty: bool,
    pub may_loop: bool,
    pub reads_ends: bool,
    pub max_depth: usize,
    pub state_notes: &'static [W],
    pub notes: &'static Notes,
}

pub struct Notes {
    pub words: &'static [&'static str],
    pub insertions: &'static [Insertion],
    pub states: &'static [Note],
    pub phrases: &'static [Phrase],
    pub operators: Phrase,
    pub closers: &'static [usize],
}

pub struct Note {
    pub phrases: &'static [u32],
    pub bracket: Bracket,
    pub on_error: Option<u32>,
    pub prolonging: &'static [u32],
}

impl Note {
    pub const fn new(phrases: &'static [u32], bracket: Bracket) -> Self {
        Self { phrases, bracket, on_error: None, prolonging: &[] }
    }

    #[must_use]
    pub const fn on_error(self, on_error: Option<u32>, prolonging: &'static [u32]) -> Self {
        Self { on_error, prolonging, ..self }
    }
}

pub struct Phrase {
    pub name: &'static str,
    pub columns: &'static [u8],
}

impl Phrase {
    fn upgrade(&self) -> notes::Phrase {
        notes::Phrase::new(self.name, self.columns)
    }
}

impl<W: Word> Layout for Tables<W> {
    type Word = W;

    #[inline(always)]
    fn moves(&self) -> Moves<W> {
        let Self {
            states,
            actions,
            gotos,
            reductions,
            end,
            eof,
            shifts_end,
            has_empty,
            may_loop,
            reads_ends,
            max_depth,
            ..
        } = *self;
        Moves {
            states,
            actions,
            gotos,
            reductions,
            end,
            eof,
            shifts_end,
            has_empty,
            may_loop,
            reads_ends,
            max_depth,
            finds_first_tokens: false,
            recovers_only_by_error: false,
        }
    }

    fn vocabulary(&self) -> Vocabulary {
        let Notes { words, insertions, operators, closers, .. } = self.notes;
        Vocabulary { words, insertions, operators: operators.upgrade(), closers }
    }

    fn note(&self, state: usize) -> Option<notes::Note> {
        let Note { phrases, bracket, on_error, prolonging } = self.notes.states[self.state_notes.get(state)?.get()];
        Some(notes::Note { phrases, bracket, on_error, prolonging })
    }

    fn phrase(&self, index: u32) -> notes::Phrase {
        self.notes.phrases[index as usize].upgrade()
    }
}
