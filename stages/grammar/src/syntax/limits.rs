//! How much a reader takes. Each limit is far above what real grammars need.

use crate::diagnostic::{Diagnostic, Span};

/// Names and punctuation marks in a file. A piece of code counts as one.
pub const MAX_WORDS: usize = 1_000_000;

/// Bytes in a name or an alias.
pub const MAX_NAME_BYTES: usize = 1_000;

/// Bytes of actions and types, counted again for each symbol and production that has a copy.
pub const MAX_CODE_BYTES: usize = 16 << 20;

/// How deep arguments and the suffixes `?`, `*` and `+` may nest.
pub const MAX_NESTING: usize = 100;

/// Parameters of a rule.
pub const MAX_PARAMETERS: usize = 100;

/// How many errors a stage shows, and how many warnings.
pub const MAX_DIAGNOSTICS: usize = 100;

pub fn too_many(span: Span, limit: usize, what: &str) -> Diagnostic {
    Diagnostic::error(span, format!("the grammar has more than {limit} {what}")).label("the limit is passed here")
}

pub(super) fn too_many_words(span: Span) -> Diagnostic {
    too_many(span, MAX_WORDS, "words and punctuation marks").help("split it")
}

pub(super) fn too_many_parameters(span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("a rule has at most {MAX_PARAMETERS} parameters")).help("split the rule")
}

pub(super) fn too_long_name(span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("this name is over {MAX_NAME_BYTES} bytes long")).help("shorten it")
}

pub fn too_much_code(span: Span) -> Diagnostic {
    too_many(span, MAX_CODE_BYTES >> 20, "MiB of actions and types")
        .note("they are copied into each production that shares or inlines them, and for each symbol of a declaration")
        .help("move the code of long actions into functions, and give long types a name")
}
