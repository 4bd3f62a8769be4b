//! The tables that are read only after an error: words for messages, and what repair may insert.

pub struct Notes {
    /// For each column up to the end marker, the token as a message names it.
    pub words: &'static [&'static str],
    /// For each of the grammar's own tokens.
    pub insertions: &'static [Insertion],
    pub states: &'static [Note],
    pub phrases: &'static [Phrase],
    /// The binary operators, which a long list names together.
    pub operators: Phrase,
    /// The columns of the closing brackets.
    pub closers: &'static [usize],
}

/// Whether repair may insert a token, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Insertion {
    /// It goes on with something that the input has begun, as `;` or `)` does.
    Joining,
    /// It can only begin something, as `(` or `true` does.
    Starting,
    /// Its payload has to be made up.
    Invented,
    Never,
}

/// What a message needs to know of a state.
pub struct Note {
    /// The entries of `Notes::phrases` that can start here.
    pub phrases: &'static [u32],
    /// The token that leads to this state, as a bracket.
    pub bracket: Bracket,
    /// The reduction that `%on_error_reduce` asks for here.
    pub on_error: Option<u32>,
    /// The columns that here only prolong a nonterminal of `%on_error_reduce`, as `+` does an expression.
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

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Bracket {
    None,
    /// The columns of this bracket and of the one that closes it.
    Open(u32, u32),
    Close,
}

/// A name for a set of tokens: "an expression" for those that start one.
pub struct Phrase {
    pub name: &'static str,
    /// A bit for each column, from the low bit of the first byte.
    pub columns: &'static [u8],
}

impl Phrase {
    pub(super) fn contains(&self, column: usize) -> bool {
        self.columns.get(column / 8).is_some_and(|byte| byte >> (column % 8) & 1 != 0)
    }

    pub(super) fn len(&self) -> usize {
        self.columns.iter().map(|byte| byte.count_ones() as usize).sum()
    }
}

impl Notes {
    pub(super) fn end(&self) -> usize {
        self.words.len() - 1
    }

    pub(super) fn error(&self) -> usize {
        self.end() + 1
    }

    pub(super) fn word(&self, column: usize) -> &'static str {
        self.words.get(column).copied().unwrap_or("an unknown token")
    }
}
