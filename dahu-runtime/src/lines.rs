//! Byte offsets to lines and columns, and back.
//!
//! A line is found by a binary search over the starts of lines. A column is the difference of two running counts,
//! which are stored at every [`BLOCK`] bytes, so that no query reads more than two blocks, however long its line is.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

const BLOCK: usize = 128;
const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// A place in a text. Both numbers count from 1, so each is one more than in the Language Server Protocol.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LineColumn {
    /// The line.
    pub line: usize,
    /// The column, in characters or in UTF-16 units, as the method says that gives or takes it.
    pub column: usize,
}

/// A text with the places of its lines. Making it takes linear time, and each query logarithmic time.
///
/// LF, CRLF and CR each end a line. A byte-order mark at the start takes no column.
///
/// ```
/// use dahu_runtime::{LineColumn, LineIndex};
///
/// let lines = LineIndex::new("a\r\n🦀 b");
/// assert_eq!(lines.locate(8), LineColumn { line: 2, column: 3 });
/// assert_eq!(lines.locate_utf16(8), LineColumn { line: 2, column: 4 });
/// assert_eq!(lines.offset_utf16(LineColumn { line: 2, column: 4 }), Some(8));
/// ```
#[derive(Debug, Clone)]
pub struct LineIndex<'t> {
    text: Cow<'t, str>,
    /// Where each line but the first starts.
    starts: Vec<usize>,
    /// For each multiple of [`BLOCK`] up to the text's length, how many of each [`Unit`] start before it.
    counts: Vec<[usize; 2]>,
}

#[derive(Clone, Copy)]
enum Unit {
    Character,
    Utf16,
}

impl Unit {
    /// A character counts at its first byte, so `bytes` may be cut anywhere.
    fn count(self, bytes: &[u8]) -> usize {
        let characters = bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        match self {
            Self::Character => characters,
            Self::Utf16 => characters + bytes.iter().filter(|&&byte| byte >= 0xF0).count(),
        }
    }
}

impl<'t> LineIndex<'t> {
    /// Borrows a `&str`, or takes over a `String`.
    #[must_use]
    pub fn new(text: impl Into<Cow<'t, str>>) -> Self {
        let mut index = Self { text: text.into(), starts: Vec::new(), counts: vec![[0; 2]] };
        index.read_from(0);
        index
    }

    /// Adds to the text, as a prompt does with each line, and reads only what is added. A borrowed text is copied first.
    pub fn push_str(&mut self, more: &str) {
        let from = self.text.len();
        self.text.to_mut().push_str(more);
        self.read_from(from);
    }

    fn read_from(&mut self, from: usize) {
        let bytes = self.text.as_bytes();
        for (at, &byte) in (from..).zip(&bytes[from..]).filter(|&(_, &byte)| byte == b'\n' || byte == b'\r') {
            if byte == b'\n' && bytes[..at].ends_with(b"\r") {
                self.starts.pop();
            }
            self.starts.push(at + 1);
        }
        let last = self.counts.len() - 1;
        let [mut characters, mut units] = self.counts[last];
        for block in bytes[last * BLOCK..].as_chunks::<BLOCK>().0 {
            characters += Unit::Character.count(block);
            units += Unit::Utf16.count(block);
            self.counts.push([characters, units]);
        }
    }

    /// The whole text.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The number of lines. What follows the last line end is a line, even if it is empty.
    #[must_use]
    pub fn line_count(&self) -> usize {
        self.starts.len() + 1
    }

    /// The bytes of a line, from 1, without its line end.
    #[must_use]
    pub fn line_span(&self, line: usize) -> Option<Range<usize>> {
        let start = (1..=self.line_count()).contains(&line).then(|| self.start_of(line))?;
        let end = match self.starts.get(line - 1) {
            Some(&next) if self.text[..next].ends_with("\r\n") => next - 2,
            Some(&next) => next - 1,
            None => self.text.len(),
        };
        Some(start..end)
    }

    /// The place of a byte offset, with its column in characters, as messages show it.
    ///
    /// An offset inside a character or a CRLF is that of its start, and one past the text is that of the end.
    #[must_use]
    pub fn locate(&self, offset: usize) -> LineColumn {
        self.locate_in(Unit::Character, offset)
    }

    /// The same, with the column in UTF-16 units.
    #[must_use]
    pub fn locate_utf16(&self, offset: usize) -> LineColumn {
        self.locate_in(Unit::Utf16, offset)
    }

    /// The byte offset of a place whose column is in characters. A column past the end of its line is that end.
    ///
    /// `None` where the text has no such line, or the column is 0.
    #[must_use]
    pub fn offset(&self, place: LineColumn) -> Option<usize> {
        self.offset_in(Unit::Character, place)
    }

    /// The same for a column in UTF-16 units. One inside a surrogate pair is the start of that character.
    #[must_use]
    pub fn offset_utf16(&self, place: LineColumn) -> Option<usize> {
        self.offset_in(Unit::Utf16, place)
    }

    fn start_of(&self, line: usize) -> usize {
        if line == 1 { first_line_start(&self.text) } else { self.starts[line - 2] }
    }

    fn count_before(&self, unit: Unit, offset: usize) -> usize {
        let block = offset / BLOCK;
        self.counts[block][unit as usize] + unit.count(&self.text.as_bytes()[block * BLOCK..offset])
    }

    fn locate_in(&self, unit: Unit, offset: usize) -> LineColumn {
        let offset = settle(&self.text, offset);
        let line = 1 + self.starts.partition_point(|&start| start <= offset);
        LineColumn { line, column: 1 + self.count_before(unit, offset) - self.count_before(unit, self.start_of(line)) }
    }

    fn offset_in(&self, unit: Unit, place: LineColumn) -> Option<usize> {
        let line = self.line_span(place.line)?;
        let wanted = self.count_before(unit, line.start).saturating_add(place.column.checked_sub(1)?);
        let block = self.counts.partition_point(|counts| counts[unit as usize] <= wanted) - 1;
        let mut count = self.counts[block][unit as usize];
        let passes_wanted = |&at: &usize| {
            count += unit.count(&self.text.as_bytes()[at..=at]);
            count > wanted
        };
        Some((block * BLOCK..line.end).find(passes_wanted).unwrap_or(line.end))
    }
}

impl Default for LineIndex<'_> {
    fn default() -> Self {
        Self::new("")
    }
}

fn first_line_start(text: &str) -> usize {
    if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len_utf8() } else { 0 }
}

/// The nearest offset that has a column: one inside a character or inside a CRLF belongs to the whole of it.
pub(crate) fn settle(text: &str, offset: usize) -> usize {
    let mut offset = offset.clamp(first_line_start(text), text.len());
    while !text.is_char_boundary(offset) || text[..offset].ends_with('\r') && text[offset..].starts_with('\n') {
        offset -= 1;
    }
    offset
}

/// What [`LineIndex::locate`] gives, by reading the text up to the offset. For one place, that is cheaper than an index.
pub(crate) fn locate_once(text: &str, offset: usize) -> LineColumn {
    let above = &text[first_line_start(text)..settle(text, offset)];
    let count = |end| above.bytes().filter(|&byte| byte == end).count();
    let line_ends = match count(b'\r') {
        0 => count(b'\n'),
        returns => returns + count(b'\n') - above.matches("\r\n").count(),
    };
    let before = above.rsplit(['\n', '\r']).next().unwrap_or(above);
    LineColumn { line: 1 + line_ends, column: 1 + before.chars().count() }
}

#[cfg(test)]
mod tests {
    use alloc::string::String;

    use super::*;

    /// Seeded texts of several blocks, with short lines and with long ones.
    fn texts() -> impl Iterator<Item = String> {
        const PIECES: [&str; 8] = ["a", "é", "語", "🦀", "\u{FEFF}", "\n", "\r", "\r\n"];
        (0..60_u64).map(|mut seed| {
            let (length, kinds) = (seed * 5, if seed % 3 == 0 { 5 } else { PIECES.len() });
            let piece = |_| {
                seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
                PIECES[(seed >> 33) as usize % kinds]
            };
            (0..length).map(piece).collect()
        })
    }

    #[test]
    fn every_offset_has_the_place_that_counting_gives_and_comes_back() {
        for text in texts() {
            let lines = LineIndex::new(&text);
            for offset in 0..text.len() + 2 {
                let (place, settled) = (locate_once(&text, offset), settle(&text, offset));
                let before = text[..settled].chars().rev().take(place.column - 1);
                let utf16 = LineColumn { column: 1 + before.map(char::len_utf16).sum::<usize>(), ..place };
                assert_eq!((lines.locate(offset), lines.locate_utf16(offset)), (place, utf16), "{offset} in {text:?}");
                assert_eq!(
                    [lines.offset(place), lines.offset_utf16(utf16)],
                    [Some(settled); 2],
                    "{offset} in {text:?}"
                );
            }
        }
    }

    #[test]
    fn a_text_may_come_in_pieces_even_within_a_line_end() {
        for text in texts() {
            let (whole, mut grown) = (LineIndex::new(&text), LineIndex::default());
            text.split_inclusive(|_| true).for_each(|character| grown.push_str(character));
            assert_eq!((grown.text(), &grown.starts, &grown.counts), (whole.text(), &whole.starts, &whole.counts));
        }
    }

    #[test]
    fn lines_leave_out_their_ends_and_the_byte_order_mark() {
        let lines = LineIndex::new("\u{FEFF}a\r\n\rbc\n");
        let spans: Vec<_> = (0..=5).map(|line| lines.line_span(line)).collect();
        assert_eq!(spans, [None, Some(3..4), Some(6..6), Some(7..9), Some(10..10), None]);
        assert_eq!((lines.line_count(), LineIndex::default().line_count()), (4, 1));
    }

    #[test]
    fn a_place_outside_the_text() {
        let lines = LineIndex::new("🦀b\r\nc");
        let offset = |line, column| lines.offset_utf16(LineColumn { line, column });
        assert_eq!([offset(1, 2), offset(1, 9), offset(2, usize::MAX)], [Some(0), Some(5), Some(8)]);
        assert_eq!([offset(0, 1), offset(1, 0), offset(3, 1)], [None; 3]);
    }
}
