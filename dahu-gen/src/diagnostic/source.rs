//! The text of a grammar file, and places in it.

use std::ops::Range;

use super::Diagnostic;

/// A range of bytes in the user's grammar file. Nothing that leaves `lower` points into the standard library.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Default)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        let narrow = |offset| u32::try_from(offset).expect("the limit on file size keeps offsets within 32 bits");
        Self { start: narrow(start), end: narrow(end) }
    }

    /// The smallest span that covers both.
    pub fn to(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A decoded grammar file: its line ends are `\n`, and it has no byte-order mark.
#[derive(Debug, Clone)]
pub(crate) struct Source {
    /// The path as the user gave it, for messages.
    pub name: String,
    pub text: String,
    line_starts: Vec<u32>,
    /// Why the file has no text. Its lines are then blank, up to the one at fault.
    fault: Option<String>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let text = text.into();
        let after_newlines = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(after_newlines).collect();
        Self { name: name.into(), text, line_starts, fault: None }
    }

    /// A file that is no text, or is too large, from this line on.
    pub fn unreadable(name: impl Into<String>, line: usize, why: String) -> Self {
        Self { fault: Some(why), ..Self::new(name, "\n".repeat(line)) }
    }

    /// The error of an unreadable file.
    pub fn fault(&self) -> Option<Diagnostic> {
        let at = self.text.len().checked_sub(1)?;
        Some(Diagnostic::error(Span::new(at, at), self.fault.as_ref()?))
    }

    /// The name without its folders, which is the same from whatever folder Dahu runs.
    pub fn file_name(&self) -> &str {
        self.name.rsplit(std::path::is_separator).next().unwrap_or(&self.name)
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// The line on which `span` starts, from 1.
    pub fn line(&self, span: Span) -> usize {
        self.line_starts.partition_point(|&start| start <= span.start)
    }

    /// The column at which `span` starts, from 1, in characters.
    pub fn column(&self, span: Span) -> usize {
        self.text[self.line_start(self.line(span))..span.start as usize].chars().count() + 1
    }

    /// The offset of a line, numbered from 1, or the end of the text for a line past it.
    pub fn line_start(&self, line: usize) -> usize {
        self.line_starts.get(line - 1).map_or(self.text.len(), |&start| start as usize)
    }
}
