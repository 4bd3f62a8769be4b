//! The text of a regular expression, and the places in the grammar of its parts.

use std::ops::Range;

use regex_syntax::ast;

use crate::diagnostic::Span;

/// A regular expression on its way to an expression.
pub(super) struct Regex<'a> {
    pub text: &'a str,
    /// That of `text`.
    pub span: Span,
    pub references: Vec<Range<usize>>,
}

impl Regex<'_> {
    pub fn span(&self, span: &ast::Span) -> Span {
        self.span.part(span.start.offset..span.end.offset)
    }

    pub fn slice(&self, span: &ast::Span) -> &str {
        &self.text[span.start.offset..span.end.offset]
    }
}
