//! The reader of `%lexer { … }`, which `.mly` and `.y` share.

use crate::diagnostic::{Diagnostics, Source, Span};

#[derive(Debug, Clone)]
pub(crate) struct LexerSection {
    /// From `%lexer` to the closing brace.
    pub span: Span,
}

/// Reads the section whose `%lexer` keyword is at `keyword`. The caller goes on at the end of its span.
pub(crate) fn read(_: &Source, _keyword: Span, _: &mut Diagnostics) -> Option<LexerSection> {
    None
}
