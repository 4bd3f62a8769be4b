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
}

impl Failure {
    pub fn new(kind: ErrorKind, message: String) -> Self {
        Self { kind, details: format!("error: {message}"), summary: message }
    }

    pub fn io(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self::new(error.kind(), format!("cannot {verb} `{}`: {error}", path.display()))
    }

    pub fn details(&self) -> &str {
        &self.details
    }
}

impl From<dahu_gen::Error> for Failure {
    fn from(error: dahu_gen::Error) -> Self {
        let details = error.to_string();
        let Some(first) = error.diagnostics().iter().find(|each| each.severity == Severity::Error) else {
            return Self { kind: ErrorKind::Other, summary: details.clone(), details };
        };
        let Location { file, line, column, .. } = &first.location;
        Self { kind: ErrorKind::InvalidData, summary: format!("{file}:{line}:{column}: {}", first.message), details }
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
