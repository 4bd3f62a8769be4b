//! How large a grammar may grow on its way to the flat one. Each limit is far above what real grammars need.

pub(super) use crate::syntax::limits::{MAX_CODE_BYTES, too_many, too_much_code};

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

/// Bytes in one type, once its parameters are replaced.
pub(super) const MAX_TYPE_BYTES: usize = 10_000;

/// Bytes in one action.
pub(super) const MAX_ACTION_BYTES: usize = 1_000_000;

/// What each symbol of an action counts towards [`MAX_CODE_BYTES`].
pub(super) const BYTES_PER_INPUT: usize = 8;

#[cfg(test)]
mod tests;
