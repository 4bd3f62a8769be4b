//! Tables as the runtime's own values, so that a grammar runs on the real driver with nothing compiled.

use dahu_runtime::v1 as rt;

use super::{ActionTable, GotoTable, Phrase, Tables};

impl Tables {
    /// The runtime takes only `static` tables, so these live until the process ends.
    pub fn load(self) -> &'static rt::Tables<u32> {
        let phrase = |phrase: Phrase| rt::Phrase { name: phrase.name.leak(), columns: phrase.columns.leak() };
        let note = |note: super::notes::Note| {
            rt::Note::new(note.phrases.leak(), note.bracket).on_error(note.on_error, note.prolonging.leak())
        };
        let notes = rt::Notes {
            words: self.notes.words.into_iter().map(|word| &*word.leak()).collect::<Vec<_>>().leak(),
            insertions: self.notes.insertions.leak(),
            states: self.notes.states.into_iter().map(note).collect::<Vec<_>>().leak(),
            phrases: self.notes.phrases.into_iter().map(phrase).collect::<Vec<_>>().leak(),
            operators: phrase(self.notes.operators),
            closers: self.notes.closers.leak(),
        };
        Box::leak(Box::new(rt::Tables {
            states: self.reading,
            actions: match self.actions {
                ActionTable::Dense { height, cells } => rt::ActionTable::Dense { height, cells: cells.leak() },
                ActionTable::Packed { rows, cells, templates } => {
                    rt::ActionTable::Packed { rows: rows.leak(), cells: cells.leak(), templates: templates.leak() }
                }
            },
            gotos: match self.gotos {
                GotoTable::Dense { width, cells } => rt::GotoTable::Dense { width, cells: cells.leak() },
                GotoTable::Packed { cells } => rt::GotoTable::Packed { cells: cells.leak() },
            },
            reductions: self.reductions.leak(),
            end: self.columns.end,
            eof: self.eof,
            shifts_end: self.shifts_end,
            has_empty: self.has_empty,
            may_loop: self.may_loop,
            reads_ends: false,
            max_depth: usize::MAX,
            state_notes: self.notes.of_states.leak(),
            notes: Box::leak(Box::new(notes)),
        }))
    }
}
