//! What the module of a `.lalrpop` grammar has, besides all that any generated parser does.

use alloc::string::String;
use alloc::vec::Vec;

use crate::automaton::moves::Word;
use crate::v2::parser::Parser;

/// A token between its two locations.
pub type Triple<G> = (<G as Parser>::Position, <G as Parser>::Token, <G as Parser>::Position);

/// A syntax error, with the terminals that could have come.
pub enum Fault<T, P> {
    Token((P, T, P), Vec<String>),
    /// With the end of the last token.
    End(P, Vec<String>),
}

/// A grammar whose `User` is LALRPOP's `ParseError`.
pub trait Grammar: Parser {
    /// How an error spells the token of each column.
    const TERMINALS: &'static [&'static str];

    fn error(fault: Fault<Self::Token, Self::Position>) -> Self::User;

    /// Pushes the value of `!`.
    fn recovered(&mut self, _error: Self::User, _dropped: Vec<Triple<Self>>) {}
}

/// Where the parse of one start symbol begins, and the tokens on which its states reduce.
#[derive(Clone, Copy)]
pub struct Start<W: Word> {
    pub(super) state: usize,
    guards: &'static [W],
    sets: &'static [u64],
}

impl<W: Word> Start<W> {
    /// `guards` has the index of each state's set. A set takes as many words of `sets` as a bit for each column needs.
    pub const fn new(state: usize, guards: &'static [W], sets: &'static [u64]) -> Self {
        Self { state, guards, sets }
    }

    /// Whether the state may reduce on this one of so many columns.
    #[inline(always)]
    pub(super) fn allows(&self, state: usize, column: usize, columns: usize) -> bool {
        self.sets[self.guards[state].get() * columns.div_ceil(64) + column / 64] >> (column % 64) & 1 != 0
    }
}
