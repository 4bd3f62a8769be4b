//! Diagnostics as data, for tools. Unlike those of the stages, they need no sources to be understood.

use std::fmt;
use std::ops::Range;

use crate::diagnostic::{self, Diagnostics, Severity, Sources, Span};

/// One thing that is wrong with a grammar. `Display` draws it as `dahu` does, with its lines and carets.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// A warning that is denied is an error.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// Where it is wrong.
    pub location: Location,
    /// The words beside the caret, if there are any.
    pub label: Option<String>,
    /// Other places that take part, such as an earlier declaration.
    pub related: Vec<Related>,
    /// Why it is wrong. A note may have several lines.
    pub notes: Vec<String>,
    /// What to do about it.
    pub remedies: Vec<String>,
    rendered: String,
}

/// Another place that takes part in a [`Diagnostic`].
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Related {
    /// Where it is.
    pub location: Location,
    /// What its part is.
    pub label: String,
}

/// A stretch of a grammar's file. Lines and columns count from 1, and a column counts characters.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The path or the name that the file was given by.
    pub file: String,
    /// Its bytes in the text as it was given or saved, with whatever line ends and byte-order mark that has. In a file
    /// that is not UTF-8, they are those of the text that `dahu_runtime::decode` gives.
    pub range: Range<usize>,
    /// The line of its first character.
    pub line: usize,
    /// The column of its first character.
    pub column: usize,
    /// The line just after its last character.
    pub end_line: usize,
    /// The column just after its last character.
    pub end_column: usize,
}

impl Diagnostic {
    pub(crate) fn all(diagnostics: &Diagnostics, sources: &Sources) -> Vec<Self> {
        diagnostics.iter().map(|each| Self::new(each, sources)).collect()
    }

    fn new(found: &diagnostic::Diagnostic, sources: &Sources) -> Self {
        let related =
            |(span, label): &(Span, String)| Related { location: locate(*span, sources), label: label.clone() };
        Self {
            severity: found.severity,
            message: found.message.clone(),
            location: locate(found.span, sources),
            label: Some(found.label.clone()).filter(|label| !label.is_empty()),
            related: found.related.iter().map(related).collect(),
            notes: found.notes.clone(),
            remedies: found.remedies.clone(),
            rendered: found.render(sources, false),
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.rendered)
    }
}

fn locate(span: Span, sources: &Sources) -> Location {
    let source = sources.file(span.file);
    Location {
        file: source.name.clone(),
        range: source.saved_offset(span)..source.saved_offset(span.after()),
        line: sources.line(span),
        column: sources.column(span),
        end_line: sources.line(span.after()),
        end_column: sources.column(span.after()),
    }
}
