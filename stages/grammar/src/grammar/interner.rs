//! Numbers distinct slices of small values in the order in which they are first seen.
//!
//! The slices lie end to end and each is hashed once. Without optimisation, `HashMap` is several times slower.

use super::{Id, Symbol};

const VACANT: u32 = u32::MAX;

/// A value that is hashed as one integer.
pub trait Internable: Copy + Eq {
    fn widen(self) -> u64;
}

impl Internable for u32 {
    #[inline(always)]
    fn widen(self) -> u64 {
        self as u64
    }
}

impl Internable for u64 {
    #[inline(always)]
    fn widen(self) -> u64 {
        self
    }
}

impl<I: Id + Eq> Internable for I {
    #[inline(always)]
    fn widen(self) -> u64 {
        self.index() as u64
    }
}

impl Internable for Symbol {
    #[inline(always)]
    fn widen(self) -> u64 {
        match self {
            Self::Token(token) => 2 * token.0 as u64,
            Self::Nonterminal(nonterminal) => 2 * nonterminal.0 as u64 + 1,
        }
    }
}

#[derive(Clone, Copy)]
struct Bucket {
    hash: u32,
    id: u32,
}

pub struct Interner<T> {
    words: Vec<T>,
    /// Slice `i` lies between bounds `i` and `i + 1`.
    bounds: Vec<usize>,
    /// Open addressing. The length is a power of two, and at most half is in use.
    buckets: Box<[Bucket]>,
}

// It is no collection that a caller could find empty, or would build by default.
#[allow(clippy::len_without_is_empty, clippy::new_without_default)]
impl<T: Internable> Interner<T> {
    pub fn new() -> Self {
        Self { words: Vec::new(), bounds: vec![0], buckets: vacant_buckets(64) }
    }

    /// One in which the empty slice has the number 0.
    pub fn with_empty() -> Self {
        let mut interner = Self::new();
        interner.intern(&[]);
        interner
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline(always)]
    pub fn get(&self, id: u32) -> &[T] {
        let bounds = self.bounds.as_slice();
        &self.words.as_slice()[bounds[id as usize]..bounds[id as usize + 1]]
    }

    /// The number of `slice`. A new one gets the number that `len` gave before.
    pub fn intern(&mut self, slice: &[T]) -> u32 {
        let hash = hash(slice);
        let mask = self.buckets.len() - 1;
        let mut at = hash as usize & mask;
        while self.buckets[at].id != VACANT {
            let bucket = self.buckets[at];
            if bucket.hash == hash && self.get(bucket.id) == slice {
                return bucket.id;
            }
            at = (at + 1) & mask;
        }
        let id = self.len() as u32;
        self.buckets[at] = Bucket { hash, id };
        self.words.extend_from_slice(slice);
        self.bounds.push(self.words.len());
        if 2 * self.len() > mask {
            self.grow();
        }
        id
    }

    fn grow(&mut self) {
        let mut buckets = vacant_buckets(4 * self.buckets.len());
        let mask = buckets.len() - 1;
        for bucket in self.buckets.iter().filter(|bucket| bucket.id != VACANT) {
            let mut at = bucket.hash as usize & mask;
            while buckets[at].id != VACANT {
                at = (at + 1) & mask;
            }
            buckets[at] = *bucket;
        }
        self.buckets = buckets;
    }
}

fn vacant_buckets(count: usize) -> Box<[Bucket]> {
    vec![Bucket { hash: 0, id: VACANT }; count].into()
}

/// Multiplies each word in, and folds the high half down so that every bit reaches every other.
fn hash<T: Internable>(mut slice: &[T]) -> u32 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let mut hash = GOLDEN_RATIO;
    while let [word, rest @ ..] = slice {
        hash = (hash ^ word.widen()).wrapping_mul(GOLDEN_RATIO);
        hash ^= hash >> 32;
        slice = rest;
    }
    (hash.wrapping_mul(GOLDEN_RATIO) >> 32) as u32
}
