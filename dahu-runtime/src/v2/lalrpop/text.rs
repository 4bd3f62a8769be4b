//! What the built-in lexer needs besides a scanner.

use crate::v2::lex::Scanner;

/// The built-in lexer's place in its text.
pub struct Text<'t> {
    pub scanner: Scanner<'t>,
    /// Where the last empty token lay, and how many have come there.
    empty: (usize, usize),
}

impl<'t> Text<'t> {
    /// A list of such tokens would otherwise never end.
    const MAX_EMPTY_TOKENS: usize = 1000;

    #[inline]
    pub fn new(text: &'t str) -> Self {
        Self { scanner: Scanner::new(text), empty: (0, 0) }
    }

    /// Whether a pattern that matches the empty string may give its token at `at`, where nothing else matches.
    #[cold]
    pub fn allows_empty(&mut self, at: usize) -> bool {
        self.empty = (at, if self.empty.0 == at { self.empty.1 + 1 } else { 1 });
        self.empty.1 <= Self::MAX_EMPTY_TOKENS
    }
}
