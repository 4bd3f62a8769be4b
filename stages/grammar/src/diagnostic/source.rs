//! The texts of a grammar's files, and the lines and columns of places in them.

use std::ops::Range;

use super::{Diagnostic, FileId, Span};
use crate::collections::CollectVec;

/// The files of one grammar: the one that the user named, the standard libraries, and any that were added.
#[derive(Debug, Clone)]
pub struct Sources {
    files: Vec<Source>,
}

impl Sources {
    pub fn new(grammar: Source) -> Self {
        let mut sources = Self { files: Vec::new() };
        sources.add(grammar);
        sources.add(Source::standard_library());
        sources.add(Source::lalrpop_library());
        sources
    }

    /// Those of a grammar with this name and this decoded text.
    #[cfg(any(test, feature = "testing"))]
    pub fn of(name: &str, text: impl Into<String>) -> Self {
        Self::new(Source::new(name, text))
    }

    pub fn add(&mut self, source: Source) -> FileId {
        let id = FileId(self.files.len() as u32);
        self.files.push(Source { id, ..source });
        id
    }

    /// The file that the user named.
    pub fn grammar(&self) -> &Source {
        self.file(FileId::GRAMMAR)
    }

    pub fn file(&self, id: FileId) -> &Source {
        &self.files[id.0 as usize]
    }

    /// The same files with no folders in their names, for an output that must not depend on where Dahu runs.
    pub fn without_folders(&self) -> Self {
        let shorten = |source: &Source| Source { name: source.file_name().into(), ..source.clone() };
        Self { files: self.files.iter().map(shorten).collect_vec() }
    }

    pub fn slice(&self, span: Span) -> &str {
        self.file(span.file).slice(span)
    }

    /// The line on which `span` starts, from 1.
    pub fn line(&self, span: Span) -> usize {
        self.file(span.file).line(span)
    }

    /// The column at which `span` starts, from 1, in characters.
    pub fn column(&self, span: Span) -> usize {
        let source = self.file(span.file);
        source.text[source.line_start(source.line(span))..span.start as usize].chars().count() + 1
    }
}

/// A decoded grammar file: its line ends are `\n`, and it has no byte-order mark.
#[derive(Debug, Clone)]
pub struct Source {
    id: FileId,
    /// The path as the user gave it, for messages.
    pub name: String,
    pub text: String,
    /// Where the text has a `?` for a byte of an unknown encoding. Sorted.
    pub undecoded: Vec<usize>,
    line_starts: Vec<u32>,
    /// Where each line starts in the file as it was saved. Empty where that is the same.
    saved_line_starts: Vec<u32>,
    /// Why the file has no text. Its lines are then blank, up to the one at fault.
    fault: Option<String>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let text = text.into();
        let after_newlines = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        let line_starts = std::iter::once(0).chain(after_newlines).collect_vec();
        Self {
            id: FileId::GRAMMAR,
            name: name.into(),
            text,
            undecoded: Vec::new(),
            line_starts,
            saved_line_starts: Vec::new(),
            fault: None,
        }
    }

    /// Notes what the text was before its line ends were changed and its byte-order mark was dropped.
    pub fn saved_as(mut self, saved: &str) -> Self {
        if saved.len() != self.text.len() {
            let first = if saved.starts_with('\u{FEFF}') { '\u{FEFF}'.len_utf8() } else { 0 };
            let line_ends = saved.match_indices(['\r', '\n']).filter(|&(at, _)| !saved[at..].starts_with("\r\n"));
            let starts = std::iter::once(first).chain(line_ends.map(|(at, _)| at + 1));
            self.saved_line_starts = starts.map(|start| start as u32).collect_vec();
        }
        self
    }

    pub fn standard_library() -> Self {
        Self { id: FileId::STANDARD, ..Self::new("standard.mly", include_str!("../standard.mly")) }
    }

    pub fn lalrpop_library() -> Self {
        Self { id: FileId::LALRPOP, ..Self::new("standard.lalrpop", include_str!("../standard.lalrpop")) }
    }

    /// A file that is no text, or is too large, from this line on.
    pub fn unreadable(name: impl Into<String>, line: usize, why: String) -> Self {
        Self { fault: Some(why), ..Self::new(name, "\n".repeat(line)) }
    }

    /// The error of an unreadable file.
    pub fn fault(&self) -> Option<Diagnostic> {
        let at = self.text.len().checked_sub(1)?;
        Some(Diagnostic::error(self.span(at..at), self.fault.as_ref()?))
    }

    /// The name without its folders, which is the same from whatever folder Dahu runs.
    pub fn file_name(&self) -> &str {
        self.name.rsplit(std::path::is_separator).next().unwrap_or(&self.name)
    }

    pub fn span(&self, range: Range<usize>) -> Span {
        Span::new(self.id, range)
    }

    pub fn slice(&self, span: Span) -> &str {
        debug_assert_eq!(span.file, self.id, "a span is looked up in its own file");
        &self.text[span.range()]
    }

    /// The line on which `span` starts, from 1.
    pub fn line(&self, span: Span) -> usize {
        self.line_starts.partition_point(|&start| start <= span.start)
    }

    /// The offset at which `span` starts in the file as it was saved.
    pub fn saved_offset(&self, span: Span) -> usize {
        let line = self.line(span) - 1;
        let line_start = self.saved_line_starts.get(line).unwrap_or(&self.line_starts[line]);
        (line_start + (span.start - self.line_starts[line])) as usize
    }

    /// The offset of a line, numbered from 1, or the end of the text for a line past it.
    pub fn line_start(&self, line: usize) -> usize {
        self.line_starts.get(line - 1).map_or(self.text.len(), |&start| start as usize)
    }
}
