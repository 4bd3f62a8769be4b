//! Places in the files of a grammar.

use std::ops::Range;

/// A file among the [`Sources`](super::Sources) of a grammar.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Default)]
pub struct FileId(pub(super) u32);

impl FileId {
    /// The file that the user named. It is the default.
    pub const GRAMMAR: Self = Self(0);
    /// The standard library.
    pub const STANDARD: Self = Self(1);
    /// That of `.lalrpop` grammars.
    pub const LALRPOP: Self = Self(2);
    /// The input of `dahu parse`, which is not among the sources.
    pub const SENTENCE: Self = Self(u32::MAX);
}

/// A range of bytes in a file. Spans are ordered by file, and then by place.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Default)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(file: FileId, range: Range<usize>) -> Self {
        let narrow = |offset| u32::try_from(offset).expect("the limit on file size keeps offsets within 32 bits");
        Self { file, start: narrow(range.start), end: narrow(range.end) }
    }

    /// The smallest span that covers both, which are in one file.
    pub fn to(self, other: Self) -> Self {
        debug_assert_eq!(self.file, other.file, "a span lies in one file");
        Self { file: self.file, start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    /// The part at these offsets from its start.
    pub fn part(self, range: Range<usize>) -> Self {
        let start = self.start as usize;
        Self::new(self.file, start + range.start..start + range.end)
    }

    /// The empty span at its end.
    pub fn after(self) -> Self {
        Self { start: self.end, ..self }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Itself, unless it is in a standard library, to which no message should send the user.
    pub fn of_user(self) -> Option<Self> {
        (!matches!(self.file, FileId::STANDARD | FileId::LALRPOP)).then_some(self)
    }
}
