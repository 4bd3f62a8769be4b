//! A lexer's tables with public fields, and the scanner that takes them. Version 2 says what the fields mean.

use core::ops::{Deref, DerefMut};

use crate::v2::{self, Cut};

pub struct Dfa<'a> {
    pub ascii: &'a [u8; 128],
    pub wide: &'a [u32],
    pub class_contexts: &'a [u8],
    pub contexts: usize,
    pub rows: &'a [u16],
    pub starts: &'a [u16],
    pub cuts: &'a [(u16, Cut)],
}

pub struct Keywords<'a> {
    pub any_case: bool,
    pub lengths: &'a [u16; 128],
    pub seed: u64,
    pub displacements: &'a [u16],
    pub keys: &'a [[u64; 2]],
    pub rules: &'a [u16],
    pub long_text: &'a str,
    pub long_words: &'a [(usize, u16)],
}

impl Keywords<'_> {
    #[inline(always)]
    fn upgrade(&self) -> v2::Keywords<'_> {
        let keywords = v2::Keywords::new(self.lengths, self.seed, self.displacements, self.keys, self.rules)
            .long_words(self.long_text, self.long_words);
        if self.any_case { keywords.any_case() } else { keywords }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, otherwise: u16) -> u16 {
        self.upgrade().find(bytes, start, end, otherwise)
    }
}

pub struct Scanner<'t>(v2::Scanner<'t>);

impl<'t> Scanner<'t> {
    #[inline]
    pub fn new(text: &'t str) -> Self {
        Self(v2::Scanner::new(text))
    }

    #[inline(always)]
    pub fn longest_match(&mut self, dfa: &Dfa, keywords: Option<&Keywords>) -> (u16, usize) {
        let dfa = v2::Dfa::new(dfa.ascii, dfa.wide, dfa.class_contexts, dfa.rows, dfa.starts)
            .contexts(dfa.contexts)
            .cuts(dfa.cuts);
        self.0.longest_match(&dfa, keywords.map(Keywords::upgrade).as_ref())
    }
}

impl<'t> Deref for Scanner<'t> {
    type Target = v2::Scanner<'t>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Scanner<'_> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
