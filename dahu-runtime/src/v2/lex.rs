//! What generated lexers share.
//!
//! A generated lexer holds its DFA twice. As code, it reads the usual tokens: those that end where the DFA stops. As
//! a table, it reads whatever the code gives up on: text that must be backed out of, characters outside ASCII that
//! need a look-up, trailing context, and errors. [`Scanner`] runs the table, and keeps the position and the modes.

mod dfa;
mod keywords;
mod longest;
mod runs;
mod scanner;

pub use dfa::{CLASS_BITS, Cut, Dfa};
pub use keywords::{Keywords, LONGEST_KEY, keyword_hash, keyword_key};
pub use longest::UNMATCHED;
pub use runs::{after_character, follows, run, run_by_words};
pub use scanner::{END_OF_TEXT, Scanner};

use super::source::Next;

/// The return type of `lex`. Written in this crate's edition, it captures the lifetimes of the `%param`s in a crate of
/// any edition, also those that have no name. With a list of generic parameters, it captures only those.
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_iterator {
    ($item:ty) => { impl ::core::iter::Iterator<Item = $item> };
    ($item:ty, $($captured:tt),+) => { impl ::core::iter::Iterator<Item = $item> + use<$($captured),+> };
}
pub use __impl_iterator as impl_iterator;

/// A lexer as an iterator.
#[inline(always)]
pub fn lexer_items<T, E>(next: impl FnMut() -> Next<T, E>) -> impl Iterator<Item = Result<(usize, T, usize), E>> {
    Items(next)
}

/// Unlike `core::iter::FromFn`, it is always inlined.
struct Items<F>(F);

impl<T, E, F: FnMut() -> Next<T, E>> Iterator for Items<F> {
    type Item = Result<(usize, T, usize), E>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        match self.0() {
            Next::Token(start, token, end) => Some(Ok((start, token, end))),
            Next::Error(error) => Some(Err(error)),
            Next::End => None,
        }
    }
}
