//! Keywords, looked up by a perfect hash once a more general rule has matched them.

use super::runs::{CASE_BITS, chunk_at};

/// The bytes of the longest keyword that has a key.
pub const LONGEST_KEY: usize = 15;

pub struct Keywords<'a> {
    any_case: bool,
    lengths: &'a [u16; 128],
    seed: u64,
    displacements: &'a [u16],
    keys: &'a [[u64; 2]],
    rules: &'a [u16],
    long_text: &'a str,
    long_words: &'a [(usize, u16)],
}

impl<'a> Keywords<'a> {
    /// - `lengths` has, for each first byte, a bit for each length that a key has. Most identifiers stop at this test.
    /// - `displacements` has what each bucket does to the slots of its keys. Its length is a power of two.
    /// - `keys` has the key in each slot, or zeros, and `rules` its rule. Their length is a power of two.
    #[inline(always)]
    pub const fn new(
        lengths: &'a [u16; 128],
        seed: u64,
        displacements: &'a [u16],
        keys: &'a [[u64; 2]],
        rules: &'a [u16],
    ) -> Self {
        Self { any_case: false, lengths, seed, displacements, keys, rules, long_text: "", long_words: &[] }
    }

    /// The words are in lower case, and match in any. They then have no byte below a space or above `z`, and no
    /// backtick.
    #[inline(always)]
    pub const fn any_case(self) -> Self {
        Self { any_case: true, ..self }
    }

    /// The words too long for a key, end to end; and the length and the rule of each.
    #[inline(always)]
    pub const fn long_words(self, long_text: &'a str, long_words: &'a [(usize, u16)]) -> Self {
        Self { long_text, long_words, ..self }
    }
}

/// For each length, ones in that many bytes.
static MASKS: [[u64; 2]; LONGEST_KEY + 1] = {
    let (mut masks, mut len) = ([[0; 2]; LONGEST_KEY + 1], 0);
    while len <= LONGEST_KEY {
        let mask = (1_u128 << (8 * len)) - 1;
        masks[len] = [mask as u64, (mask >> 64) as u64];
        len += 1;
    }
    masks
};

/// The `len` bytes from `start`, then zeros, and the length in the last byte.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn keyword_key(bytes: &[u8], start: usize, len: usize) -> [u64; 2] {
    let chunk = match chunk_at(bytes, start) {
        Some(chunk) => u128::from_le_bytes(*chunk),
        None => padded(&bytes[start..]),
    };
    let [low, high] = MASKS[len];
    [chunk as u64 & low, (chunk >> 64) as u64 & high | (len as u64) << 56]
}

#[cold]
#[inline(never)]
fn padded(bytes: &[u8]) -> u128 {
    bytes.iter().rev().fold(0, |chunk, &byte| chunk << 8 | u128::from(byte))
}

/// A bucket and a slot, each to be cut to the size of its table. It is the same on every target.
#[inline(always)]
pub fn keyword_hash(key: [u64; 2], any_case: bool, seed: u64) -> (usize, usize) {
    let [low, high] = if any_case { [key[0] | CASE_BITS, key[1] | CASE_BITS] } else { key };
    let product = u128::from(low ^ seed) * u128::from(high ^ seed.rotate_left(32));
    let mixed = product as u64 ^ (product >> 64) as u64;
    ((mixed >> 48) as usize, usize::from(mixed as u16))
}

impl Keywords<'_> {
    /// The rule of the keyword from `start` to `end`, or `otherwise`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, otherwise: u16) -> u16 {
        let len = end - start;
        if len > LONGEST_KEY {
            if self.long_words.is_empty() {
                return otherwise;
            }
            return find_long(self.long_text, self.long_words, self.any_case, &bytes[start..end]).unwrap_or(otherwise);
        }
        if self.lengths[usize::from(bytes[start] & 0x7F)] >> len & 1 == 0 {
            return otherwise;
        }
        let key = keyword_key(bytes, start, len);
        let (bucket, slot) = keyword_hash(key, self.any_case, self.seed);
        let slot = (slot ^ usize::from(self.displacements[bucket % self.displacements.len()])) % self.keys.len();
        let [low, high] = self.keys[slot];
        if self.spells(key[0], low) && self.spells(key[1], high) { self.rules[slot] } else { otherwise }
    }

    #[inline(always)]
    fn spells(&self, text: u64, word: u64) -> bool {
        // Of the bytes that such a word may hold, only letters have both this bit and the one above it.
        let letters = if self.any_case { word & word >> 1 & CASE_BITS } else { 0 };
        text | letters == word
    }
}

/// It takes no `&Keywords`, so that a table that was built on the spot need not exist in memory.
#[inline(never)]
fn find_long(words: &str, entries: &[(usize, u16)], any_case: bool, text: &[u8]) -> Option<u16> {
    let mut at = 0;
    for &(len, rule) in entries {
        let word = &words.as_bytes()[at..at + len];
        if word == text || any_case && word.eq_ignore_ascii_case(text) {
            return Some(rule);
        }
        at += len;
    }
    None
}
