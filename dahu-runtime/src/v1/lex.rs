//! What generated lexers share.
//!
//! A generated lexer holds its DFA twice. As code, it reads the usual tokens: those that end where the DFA stops. As
//! a table, it reads whatever the code gives up on: text that must be backed out of, characters outside ASCII that
//! need a look-up, trailing context, and errors. [`Scanner`] runs the table, and keeps the position and the modes.

mod dfa;
mod keywords;
mod runs;
mod scanner;

pub use dfa::{CLASS_BITS, Cut, Dfa};
pub use keywords::{Keywords, LONGEST_KEY, keyword_hash, keyword_key};
pub use runs::{after_character, follows, run, run_by_words};
pub use scanner::{END_OF_TEXT, Scanner, UNMATCHED};
