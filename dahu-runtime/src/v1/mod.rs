//! Version 1 of the interface between generated code and the runtime, as a layer over [`v2`](crate::v2).
//!
//! Dahu no longer writes it, but generated parsers are checked in, so whatever is public here keeps its name and its
//! meaning for good. Its positions are `usize`, and its tables are struct literals.

mod lex;
mod parser;
mod tables;

pub use lex::{Dfa, Keywords, Scanner};
pub use parser::{Actions, Context, ErrorOf, IntoToken, OwnErrors, Parser, Source, parse, parse_recovering, unbox};
pub use tables::{Note, Notes, Phrase, Tables};

pub use crate::automaton::moves::{ActionTable, GotoTable, Word};
pub use crate::v2::{
    Box, BoxError, Bracket, CLASS_BITS, Clone, Cut, Default, END_OF_TEXT, Err, Error, From, Insertion, Into,
    IntoIterator, Iterator, LONGEST_KEY, Next, None, Ok, Option, PhantomData, Push, Range, Result, Some, String,
    Tokens, UNMATCHED, Vec, after_character, fmt, follows, impl_iterator, keyword_hash, keyword_key,
    lexer_action_error, lexer_items, once, pop, run, run_by_words, top, vec,
};
