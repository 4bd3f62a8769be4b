//! The steps of a DFA as code. Each is inlined with constant arguments, but not in a debug build, where that would
//! only make the lexer's stack frame large.

const ONES: u64 = u64::from_le_bytes([1; 8]);
const HIGH_BITS: u64 = ONES << 7;
/// The bit of each byte that an ASCII letter has in lower case.
pub(super) const CASE_BITS: u64 = ONES << 5;

/// The high bit of each byte whose low seven bits lie from `first` to `last`.
#[inline(always)]
fn within(word: u64, first: u8, last: u8) -> u64 {
    let low = word & !HIGH_BITS;
    (low + ONES * u64::from(0x80 - first)) & !(low + ONES * u64::from(0x7F - last)) & HIGH_BITS
}

/// The end of the run of bytes from `at` that have `bit` in `table`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run(bytes: &[u8], mut at: usize, table: &[u8; 256], bit: u8) -> usize {
    while at < bytes.len() && table[usize::from(bytes[at])] & bit != 0 {
        at += 1;
    }
    at
}

/// The same, eight bytes at a time. The ASCII bytes of the run are those in `ranges`, or those outside them if
/// `NEGATED`; the others all belong to it or all end it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_by_words<const NEGATED: bool, const N: usize>(
    bytes: &[u8],
    mut at: usize,
    table: &[u8; 256],
    bit: u8,
    ranges: [(u8, u8); N],
) -> usize {
    while let Some(chunk) = chunk_at(bytes, at) {
        let word = u64::from_le_bytes(*chunk);
        let mut inside = 0;
        let has_letters = ranges.contains(&(b'A', b'Z')) && ranges.contains(&(b'a', b'z'));
        for range in ranges {
            inside |= match range {
                (b'A', b'Z') if has_letters => 0,
                (b'a', b'z') if has_letters => within(word | CASE_BITS, b'a', b'z'),
                (first, last) => within(word, first, last),
            };
        }
        let ascii_ends = if NEGATED { inside } else { !inside };
        let ends = if table[0x80] & bit != 0 { ascii_ends & !word } else { ascii_ends | word } & HIGH_BITS;
        if ends != 0 {
            return at + ends.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    last_run(bytes, at, table, bit)
}

/// The last bytes of the text are read out of line.
#[cold]
#[inline(never)]
fn last_run(bytes: &[u8], at: usize, table: &[u8; 256], bit: u8) -> usize {
    run(bytes, at, table, bit)
}

#[inline(always)]
pub(super) fn chunk_at<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    bytes.get(at..at.wrapping_add(N))?.first_chunk()
}

/// Whether `expected` stands at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn follows<const N: usize>(bytes: &[u8], at: usize, expected: &[u8; N]) -> bool {
    chunk_at(bytes, at) == Some(expected)
}

/// The end of the character outside ASCII that starts at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn after_character(bytes: &[u8], at: usize) -> usize {
    at + bytes[at].leading_ones() as usize
}
