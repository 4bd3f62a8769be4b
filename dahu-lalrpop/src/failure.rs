//! Why a parser was not generated.

use std::fmt;
use std::io::{self, ErrorKind};
use std::path::Path;

use dahu_gen::{Location, Severity};

#[derive(Clone)]
pub(crate) struct Failure {
    kind: ErrorKind,
    /// Enough to act on, for a script that shows nothing else.
    summary: String,
    /// Everything, drawn for a terminal.
    details: String,
    /// Whether the grammar was read, and is at fault.
    is_refusal: bool,
}

impl Failure {
    pub fn new(kind: ErrorKind, message: String) -> Self {
        Self { kind, details: format!("error: {message}"), summary: message, is_refusal: false }
    }

    pub fn io(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self::new(error.kind(), format!("cannot {verb} `{}`: {error}", path.display()))
    }

    /// Dahu's verdict on a grammar that was read.
    pub fn refusal(error: dahu_gen::Error) -> Self {
        Self { is_refusal: true, ..error.into() }
    }

    pub fn is_refusal(&self) -> bool {
        self.is_refusal
    }

    pub fn details(&self) -> &str {
        &self.details
    }
}

impl From<dahu_gen::Error> for Failure {
    fn from(error: dahu_gen::Error) -> Self {
        let details = error.to_string();
        let Some(first) = error.diagnostics().iter().find(|each| each.severity == Severity::Error) else {
            return Self { kind: ErrorKind::Other, summary: details.clone(), details, is_refusal: false };
        };
        let Location { file, line, column, .. } = &first.location;
        let summary = format!("{file}:{line}:{column}: {}", first.message);
        Self { kind: ErrorKind::InvalidData, summary, details, is_refusal: false }
    }
}

/// LALRPOP's errors are `io::Error`s, and a script may ask for their kind.
impl From<Failure> for io::Error {
    fn from(failure: Failure) -> Self {
        Self::new(failure.kind, failure)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.summary)
    }
}

/// This is what `unwrap` shows, so it has no escapes.
impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.summary)
    }
}

impl std::error::Error for Failure {}
