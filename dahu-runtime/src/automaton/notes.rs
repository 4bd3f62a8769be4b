//! The tables that are read only after an error: words for messages, and what repair may insert.

pub struct Notes {
    pub(super) vocabulary: Vocabulary,
    pub(super) states: &'static [Note],
    pub(super) phrases: &'static [Phrase],
}

impl Notes {
    /// `words` has each column up to the end marker as a message names it, and `insertions` an entry for each of the
    /// grammar's own tokens.
    pub const fn new(words: &'static [&'static str], insertions: &'static [Insertion]) -> Self {
        let vocabulary = Vocabulary { words, insertions, operators: Phrase::new("", &[]), closers: &[] };
        Self { vocabulary, states: &[], phrases: &[] }
    }

    /// The distinct notes of the states.
    pub const fn states(self, states: &'static [Note]) -> Self {
        Self { states, ..self }
    }

    pub const fn phrases(self, phrases: &'static [Phrase]) -> Self {
        Self { phrases, ..self }
    }

    /// The binary operators, which a long list names together.
    pub const fn operators(mut self, operators: Phrase) -> Self {
        self.vocabulary.operators = operators;
        self
    }

    /// The columns of the closing brackets.
    pub const fn closers(mut self, closers: &'static [usize]) -> Self {
        self.vocabulary.closers = closers;
        self
    }
}

/// What [`Notes`] says of the tokens, whatever the state.
#[derive(Clone, Copy)]
pub struct Vocabulary {
    pub(crate) words: &'static [&'static str],
    pub(crate) insertions: &'static [Insertion],
    pub(crate) operators: Phrase,
    pub(crate) closers: &'static [usize],
}

impl Vocabulary {
    pub(crate) fn end(&self) -> usize {
        self.words.len() - 1
    }

    pub(crate) fn word(&self, column: usize) -> &'static str {
        self.words.get(column).copied().unwrap_or("an unknown token")
    }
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
#[derive(Clone, Copy)]
pub struct Note {
    pub(crate) phrases: &'static [u32],
    pub(crate) bracket: Bracket,
    pub(crate) on_error: Option<u32>,
    pub(crate) prolonging: &'static [u32],
}

impl Note {
    /// `phrases` are the entries of [`Notes::phrases`] that can start here.
    pub const fn new(phrases: &'static [u32]) -> Self {
        Self { phrases, bracket: Bracket::None, on_error: None, prolonging: &[] }
    }

    /// The token that leads to this state, as a bracket.
    pub const fn bracket(self, bracket: Bracket) -> Self {
        Self { bracket, ..self }
    }

    /// The reduction that `%on_error_reduce` asks for here.
    pub const fn on_error(self, reduction: u32) -> Self {
        Self { on_error: Some(reduction), ..self }
    }

    /// The columns that here only prolong a nonterminal of `%on_error_reduce`, as `+` does an expression.
    pub const fn prolonging(self, prolonging: &'static [u32]) -> Self {
        Self { prolonging, ..self }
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
#[derive(Clone, Copy)]
pub struct Phrase {
    pub(super) name: &'static str,
    columns: &'static [u8],
}

impl Phrase {
    /// `columns` has a bit for each column, from the low bit of the first byte.
    pub const fn new(name: &'static str, columns: &'static [u8]) -> Self {
        Self { name, columns }
    }

    pub(super) fn contains(&self, column: usize) -> bool {
        self.columns.get(column / 8).is_some_and(|byte| byte >> (column % 8) & 1 != 0)
    }

    pub(super) fn len(&self) -> usize {
        self.columns.iter().map(|byte| byte.count_ones() as usize).sum()
    }
}
