//! The tables, as `static` arrays in the narrowest integer that holds them.

use std::fmt::{self, Display};

use dahu_runtime::v1::{Bracket, Insertion};

use super::writer::{Writer, line};
use super::{Actions, Scope, tokens};
use crate::grammar::Symbol;
use crate::tables::{ActionTable, GotoTable, Notes, Phrase, Tables};

/// `[1,2,3]`, with no spaces, since most of a large file is these.
struct Cell<'a>(&'a [u32]);

impl Display for Cell<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            [a, b] => write!(f, "[{a},{b}]"),
            [a, b, c] => write!(f, "[{a},{b},{c}]"),
            cell => write!(f, "{cell:?}"),
        }
    }
}

pub(super) fn array<T: Display>(out: &mut Writer, name: &str, ty: &str, elements: impl ExactSizeIterator<Item = T>) {
    out.block(&format!("static {name}: [{ty}; {}] = [", elements.len()), "];", |out| out.list(elements));
}

fn cells<const N: usize>(out: &mut Writer, name: &str, word: &str, cells: &[[u32; N]]) {
    array(out, name, &format!("[{word}; {N}]"), cells.iter().map(|cell| Cell(cell)));
}

/// A row on each line.
fn matrix(out: &mut Writer, name: &str, word: &str, width: usize, cells: &[u32]) {
    let open = format!("static {name}: [{word}; {}] = [", cells.len());
    out.block(&open, "];", |out| cells.chunks(width).for_each(|row| out.list(row)));
}

pub(super) fn items(out: &mut Writer, scope: &Scope, tables: &Tables, actions: &Actions) {
    let word = &format!("u{}", tables.word_bits());
    let (states, reductions) = (tables.reading, tables.reductions.len());
    line!(
        out,
        "// An action below {states} shifts to that state. One of the next {reductions} shifts and then reduces,"
    );
    line!(out, "// and one of the {reductions} after those reduces. The last two accept and refuse.");
    let action_table = match &tables.actions {
        ActionTable::Dense { height, cells } => {
            matrix(out, "__ACTION", word, *height, cells);
            format!("Dense {{ height: {height}, cells: &__ACTION }}")
        }
        ActionTable::Packed { rows, cells: own, templates } => {
            cells(out, "__ACTION_ROWS", word, rows);
            cells(out, "__ACTION", word, own);
            matrix(out, "__ACTION_TEMPLATES", word, tables.columns.count(), templates);
            "Packed { rows: &__ACTION_ROWS, cells: &__ACTION, templates: &__ACTION_TEMPLATES }".into()
        }
    };
    let goto_table = match &tables.gotos {
        GotoTable::Dense { width, cells } => {
            matrix(out, "__GOTO", word, *width, cells);
            format!("Dense {{ width: {width}, cells: &__GOTO }}")
        }
        GotoTable::Packed { cells: own } => {
            cells(out, "__GOTO", word, own);
            "Packed { cells: &__GOTO }".into()
        }
    };
    out.line("// The length, the goto row and the default goto of each reduction.");
    cells(out, "__REDUCTIONS", word, &tables.reductions);
    out.blank();
    out.block(&format!("const __TABLES: __rt::Tables<{word}> = __rt::Tables {{"), "};", |out| {
        line!(out, "states: {states},");
        line!(out, "actions: __rt::ActionTable::{action_table},");
        line!(out, "gotos: __rt::GotoTable::{goto_table},");
        out.line("reductions: &__REDUCTIONS,");
        line!(out, "end: {},", tables.columns.end);
        line!(out, "eof: {},", option(tables.eof));
        line!(out, "shifts_end: {},", tables.shifts_end);
        line!(out, "has_empty: {},", tables.has_empty);
        line!(out, "may_loop: {},", tables.may_loop);
        line!(out, "reads_ends: {},", actions.reads_ends);
        line!(out, "max_depth: {},", scope.max_depth.map_or("usize::MAX".into(), |depth| depth.to_string()));
        out.line("state_notes: &__STATE_NOTES,");
        out.line("notes: &__NOTES,");
    });

    out.blank();
    out.line("// What follows is read only after an error.");
    let kinds: Vec<_> = tokens::kinds(scope).chain(scope.grammar.eof).collect();
    array(out, "__KINDS", "TokenKind", kinds.iter().map(|&token| format!("TokenKind::{}", scope.variants[token])));
    array(out, "__STATE_NOTES", word, tables.notes.of_states.iter());
    out.block("static __NOTES: __rt::Notes = {", "};", |out| {
        out.line("use __rt::{Bracket, Insertion, Note};");
        out.block("__rt::Notes {", "}", |out| notes(out, scope, tables, &tables.notes));
    });
}

fn option(value: Option<impl Display>) -> String {
    value.map_or("__rt::None".into(), |value| format!("__rt::Some({value})"))
}

fn notes(out: &mut Writer, scope: &Scope, tables: &Tables, notes: &Notes) {
    out.block("words: &[", "],", |out| out.list(notes.words.iter().map(|word| format!("{word:?}"))));
    let insertion = |(column, &insertion)| {
        let token = tables.columns.token(column);
        let needs_payload = scope.stack(Symbol::Token(token)).is_some();
        match insertion {
            _ if needs_payload && !scope.semantics.insertions.iter().any(|&(made, _)| made == token) => {
                "Insertion::Never"
            }
            Insertion::Joining => "Insertion::Joining",
            Insertion::Starting => "Insertion::Starting",
            Insertion::Invented => "Insertion::Invented",
            Insertion::Never => "Insertion::Never",
        }
    };
    out.block("insertions: &[", "],", |out| out.list(notes.insertions.iter().enumerate().map(insertion)));
    out.block("states: &[", "],", |out| {
        out.list(notes.states.iter().map(|note| {
            let bracket = match note.bracket {
                Bracket::None => "None".into(),
                Bracket::Open(opener, closer) => format!("Open({opener}, {closer})"),
                Bracket::Close => "Close".into(),
            };
            let plain = format!("Note::new(&{:?}, Bracket::{bracket})", note.phrases);
            if note.on_error.is_none() && note.prolonging.is_empty() {
                return plain;
            }
            format!("{plain}.on_error({}, &{:?})", option(note.on_error), note.prolonging)
        }));
    });
    out.block("phrases: &[", "],", |out| notes.phrases.iter().for_each(|each| line!(out, "{},", phrase(each))));
    line!(out, "operators: {},", phrase(&notes.operators));
    line!(out, "closers: &{:?},", notes.closers);
}

fn phrase(phrase: &Phrase) -> String {
    format!("__rt::Phrase {{ name: {:?}, columns: b\"{}\" }}", phrase.name, phrase.columns.escape_ascii())
}
