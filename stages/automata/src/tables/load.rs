//! Tables as the runtime's own values, so that a grammar runs on the real driver with nothing compiled.

use dahu_runtime::v2 as rt;

use super::notes::Note;
use super::{ActionTable, GotoTable, Phrase, Tables};

impl Tables {
    /// The runtime takes only `static` tables, so these live until the process ends.
    pub fn load(self) -> &'static rt::Tables<u32> {
        let notes = self.notes;
        let words = leak_each(notes.words, |word| &*word.leak());
        let loaded_notes = rt::Notes::new(words, notes.insertions.leak())
            .states(leak_each(notes.states, note))
            .phrases(leak_each(notes.phrases, phrase))
            .operators(phrase(notes.operators))
            .closers(notes.closers.leak());

        let mut tables = rt::Tables::new(self.reading, self.columns.end, self.reductions.leak())
            .with_notes(notes.of_states.leak(), Box::leak(Box::new(loaded_notes)));
        tables = match self.actions {
            ActionTable::Dense { height, cells } => tables.dense_actions(height, cells.leak()),
            ActionTable::Packed { rows, cells, templates } => {
                tables.packed_actions(rows.leak(), cells.leak(), templates.leak())
            }
        };
        tables = match self.gotos {
            GotoTable::Dense { width, cells } => tables.dense_gotos(width, cells.leak()),
            GotoTable::Packed { cells } => tables.packed_gotos(cells.leak()),
        };
        if let Some(column) = self.eof {
            tables = tables.eof(column);
        }
        if self.shifts_end {
            tables = tables.shifts_end();
        }
        if self.has_empty {
            tables = tables.has_empty();
        }
        if self.may_loop {
            tables = tables.may_loop();
        }
        if self.recovers_only_by_error {
            tables = tables.recovers_only_by_error();
        }
        Box::leak(Box::new(tables))
    }
}

fn leak_each<T, U>(items: Vec<T>, load: impl FnMut(T) -> U) -> &'static [U] {
    Vec::from_iter(items.into_iter().map(load)).leak()
}

fn phrase(phrase: Phrase) -> rt::Phrase {
    rt::Phrase::new(phrase.name.leak(), phrase.columns.leak())
}

fn note(note: Note) -> rt::Note {
    let loaded = rt::Note::new(note.phrases.leak()).bracket(note.bracket).prolonging(note.prolonging.leak());
    note.on_error.map_or(loaded, |reduction| loaded.on_error(reduction))
}
