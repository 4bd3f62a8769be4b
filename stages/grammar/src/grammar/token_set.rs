//! Sets of tokens as bits: one set, a borrowed one, and many in one allocation.

use super::TokenId;

/// A borrowed set of tokens.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Tokens<'a>(pub &'a [u64]);

impl<'a> Tokens<'a> {
    #[inline(always)]
    pub fn contains(self, token: TokenId) -> bool {
        self.0[token.0 as usize / 64] >> (token.0 % 64) & 1 != 0
    }

    pub fn is_empty(self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn intersects(self, other: Tokens) -> bool {
        self.0.iter().zip(other.0).any(|(a, b)| a & b != 0)
    }

    /// The tokens, in rising order.
    pub fn iter(self) -> Members<'a> {
        Members { words: self.0, next_word: 0, bits: 0 }
    }

    pub fn to_set(self) -> TokenSet {
        TokenSet(self.0.into())
    }
}

#[derive(Clone)]
pub struct Members<'a> {
    words: &'a [u64],
    next_word: usize,
    bits: u64,
}

impl Iterator for Members<'_> {
    type Item = TokenId;

    #[inline(always)]
    fn next(&mut self) -> Option<TokenId> {
        while self.bits == 0 {
            if self.next_word == self.words.len() {
                return None;
            }
            self.bits = self.words[self.next_word];
            self.next_word += 1;
        }
        let token = (self.next_word as u32 - 1) * 64 + self.bits.trailing_zeros();
        self.bits &= self.bits - 1;
        Some(TokenId(token))
    }
}

/// Adds `from` to `into`, and tells whether that changed it. A plain loop is the fastest without optimisation.
fn union(into: &mut [u64], from: &[u64]) -> bool {
    let (mut added, mut i) = (0, 0);
    while i < into.len() {
        added |= from[i] & !into[i];
        into[i] |= from[i];
        i += 1;
    }
    added != 0
}

/// An owned set of tokens.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TokenSet(pub Box<[u64]>);

impl TokenSet {
    /// An empty set, for a grammar with so many tokens.
    pub fn new(tokens: usize) -> Self {
        Self(vec![0; tokens.div_ceil(64)].into())
    }

    #[inline(always)]
    pub fn view(&self) -> Tokens<'_> {
        Tokens(&self.0)
    }

    #[inline(always)]
    pub fn contains(&self, token: TokenId) -> bool {
        self.view().contains(token)
    }

    pub fn iter(&self) -> Members<'_> {
        self.view().iter()
    }

    #[inline(always)]
    pub fn insert(&mut self, token: TokenId) {
        self.0[token.0 as usize / 64] |= 1 << (token.0 % 64);
    }

    pub fn remove(&mut self, token: TokenId) {
        self.0[token.0 as usize / 64] &= !(1 << (token.0 % 64));
    }

    pub fn clear(&mut self) {
        self.0.fill(0);
    }

    /// Tells whether the set grew.
    pub fn union(&mut self, other: Tokens) -> bool {
        union(&mut self.0, other.0)
    }

    /// Moves the tokens that are also in `other` to a set of their own, if there are any.
    pub fn take_common(&mut self, other: Tokens) -> Option<Self> {
        let (mut common, mut word) = (None, 0);
        while word < self.0.len() {
            let bits = self.0[word] & other.0[word];
            if bits != 0 {
                common.get_or_insert_with(|| Self::new(64 * other.0.len())).0[word] = bits;
                self.0[word] ^= bits;
            }
            word += 1;
        }
        common
    }
}

/// Numbered sets of tokens in one allocation.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TokenSets {
    width: usize,
    words: Vec<u64>,
}

impl TokenSets {
    /// So many empty sets, for a grammar with so many tokens.
    pub fn new(rows: usize, tokens: usize) -> Self {
        let width = tokens.div_ceil(64);
        Self { width, words: vec![0; rows * width] }
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> Tokens<'_> {
        Tokens(&self.words[row * self.width..(row + 1) * self.width])
    }

    #[inline(always)]
    pub fn insert(&mut self, row: usize, token: TokenId) {
        self.words.as_mut_slice()[row * self.width + token.0 as usize / 64] |= 1 << (token.0 % 64);
    }

    /// Tells whether the row grew.
    pub fn union(&mut self, row: usize, other: Tokens) -> bool {
        union(&mut self.words[row * self.width..(row + 1) * self.width], other.0)
    }

    /// Adds one row to another.
    pub fn union_rows(&mut self, into: usize, from: usize) {
        let width = self.width;
        let (low, high) = self.words.split_at_mut(into.max(from) * width);
        match into.cmp(&from) {
            std::cmp::Ordering::Less => _ = union(&mut low[into * width..(into + 1) * width], high),
            std::cmp::Ordering::Greater => _ = union(&mut high[..width], &low[from * width..]),
            std::cmp::Ordering::Equal => {}
        }
    }
}
