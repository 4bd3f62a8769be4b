//! What a [`Builder`](super::Builder) gives: a parser in memory, or why there is none.

use std::fmt;

use super::diagnostic::Diagnostic;
use super::files::FileError;

/// A parser in memory, from [`Builder::generate`](super::Builder::generate).
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generated {
    /// The Rust that `dahu generate` would write.
    pub code: String,
    /// The warnings about the grammar.
    pub warnings: Vec<Diagnostic>,
}

/// Why no parser was generated. Both `Display` and `Debug` give the diagnostics as `dahu generate` prints them, so
/// they read well from `unwrap` and from a `main` that returns them.
#[derive(Clone)]
pub struct Error(ErrorCause);

#[derive(Clone)]
enum ErrorCause {
    Grammar(Vec<Diagnostic>),
    File(String),
}

impl Error {
    pub(super) fn in_grammar(diagnostics: Vec<Diagnostic>) -> Self {
        Self(ErrorCause::Grammar(diagnostics))
    }

    /// The errors in the grammar, and the warnings among them. There are none where the fault is not the grammar's: a
    /// file could not be read or written, or a checked output is stale.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        match &self.0 {
            ErrorCause::Grammar(diagnostics) => diagnostics,
            ErrorCause::File(_) => &[],
        }
    }
}

impl From<FileError> for Error {
    fn from(error: FileError) -> Self {
        let (FileError::Io(message) | FileError::Content(message)) = error;
        Self(ErrorCause::File(message))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            ErrorCause::Grammar(all) => {
                f.write_str(&all.iter().map(Diagnostic::to_string).collect::<Vec<_>>().join("\n\n"))
            }
            ErrorCause::File(message) => write!(f, "error: {message}"),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}\n")
    }
}

impl std::error::Error for Error {}
