//! How large a grammar may grow on its way to the flat one. Each limit is far above what real grammars need.

use crate::diagnostic::{Diagnostic, Span};

/// Tokens, without the end marker and `error`.
pub(super) const MAX_TOKENS: usize = 50_000;

/// Productions, after expansion and again after inlining.
pub(super) const MAX_PRODUCTIONS: usize = 200_000;

/// Symbols in all productions, after expansion and again after inlining. Arguments and inlined symbols count too.
pub(super) const MAX_SYMBOLS: usize = 2_000_000;

/// How deep the arguments of an instance may nest.
pub(super) const MAX_EXPANSION_DEPTH: usize = 200;

/// How long a chain of `%inline` rules may be.
pub(super) const MAX_INLINE_DEPTH: usize = 200;

pub(super) fn too_many(span: Span, limit: usize, what: &str) -> Diagnostic {
    Diagnostic::error(span, format!("the grammar has more than {limit} {what}")).label("the limit is passed here")
}
