//! The part of `__tables` that is read only after an error.

use dahu_runtime::v2::{Bracket, Insertion};
use proc_macro2::TokenStream;
use quote::quote;

use super::module::{Module, unsigned};
use super::print::Rows;
use crate::grammar::Symbol;
use crate::tables::{Note, Phrase, Tables};

pub(super) fn items(module: &Module, tables: &Tables) -> TokenStream {
    let notes = &tables.notes;
    let array = |doc, name, element: &str, elements: Vec<String>| {
        module.array(doc, name, element, elements.len(), Rows::of(elements))
    };
    let variants = &module.semantics.names.variants;
    let kinds = module.kinds().chain(module.grammar.eof).map(|token| format!("TokenKind::{}", variants[token]));
    let kinds = array(
        "The kind of each column. All from here on is read only after an error.",
        "KINDS",
        "TokenKind",
        kinds.collect(),
    );
    let words = array(
        "What messages call each column.",
        "WORDS",
        "&str",
        notes.words.iter().map(|word| format!("{word:?}")).collect(),
    );
    let insertions =
        (0..notes.insertions.len()).map(|column| format!("__rt::Insertion::{}", insertion(module, tables, column)));
    let insertions =
        array("Whether repair may insert each token.", "INSERTIONS", "__rt::Insertion", insertions.collect());
    let phrases =
        array("Names for sets of tokens.", "PHRASES", "__rt::Phrase", notes.phrases.iter().map(phrase).collect());
    let distinct = array(
        "What a message needs to know of a state.",
        "DISTINCT_NOTES",
        "__rt::Note",
        notes.states.iter().map(note).collect(),
    );
    let (doc, word) = ("For each state, its entry in `DISTINCT_NOTES`.", unsigned(tables.word_bits()));
    let of_states = module.array(doc, "NOTES_OF_STATES", word, notes.of_states.len(), Rows::of(&notes.of_states));
    let (operators, closers) = (module.text(phrase(&notes.operators)), module.printer.array(Rows::of(&notes.closers)));
    quote! {
        #kinds
        #words
        #insertions
        #phrases
        #distinct
        #of_states

        /// All that messages and repair need.
        static NOTES: __rt::Notes = __rt::Notes::new(&WORDS, &INSERTIONS)
            .states(&DISTINCT_NOTES)
            .phrases(&PHRASES)
            .operators(#operators)
            .closers(&#closers);
    }
}

fn insertion(module: &Module, tables: &Tables, column: usize) -> &'static str {
    let token = tables.columns.token(column);
    let needs_payload = module.semantics.stacks.of(Symbol::Token(token)).is_some();
    match tables.notes.insertions[column] {
        _ if needs_payload && !module.header.insertions.iter().any(|&(made, _)| made == token) => "Never",
        Insertion::Joining => "Joining",
        Insertion::Starting => "Starting",
        Insertion::Invented => "Invented",
        Insertion::Never => "Never",
    }
}

fn note(note: &Note) -> String {
    let bracket = match note.bracket {
        Bracket::None => String::new(),
        Bracket::Open(opener, closer) => format!(".bracket(__rt::Bracket::Open({opener}, {closer}))"),
        Bracket::Close => ".bracket(__rt::Bracket::Close)".into(),
    };
    let on_error = note.on_error.map(|reduction| format!(".on_error({reduction})")).unwrap_or_default();
    let prolonging =
        if note.prolonging.is_empty() { String::new() } else { format!(".prolonging(&{:?})", note.prolonging) };
    format!("__rt::Note::new(&{:?}){bracket}{on_error}{prolonging}", note.phrases)
}

fn phrase(phrase: &Phrase) -> String {
    format!("__rt::Phrase::new({:?}, b\"{}\")", phrase.name, phrase.columns.escape_ascii())
}
