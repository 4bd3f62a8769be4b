//! Sets of tokens, each kept once. A grammar has far fewer distinct lookahead sets than places that need one.

use super::limits::{Bounded, Budget};
use crate::grammar::{Interner, TokenId, TokenSet, Tokens};

/// Equal sets have equal ids.
pub(super) type SetId = u32;

pub(super) const EMPTY: SetId = 0;

pub(super) struct Pool {
    sets: Interner<u64>,
    scratch: TokenSet,
    /// For each set, the last union that took it in.
    taken_by: Vec<usize>,
    unions: usize,
    /// For each set, its complement, or `EMPTY` until that is asked for.
    complements: Vec<SetId>,
}

impl Pool {
    pub fn new(tokens: usize) -> Self {
        let (mut sets, scratch) = (Interner::new(), TokenSet::new(tokens));
        sets.intern(&scratch.0);
        Self { sets, scratch, taken_by: vec![0], unions: 0, complements: Vec::new() }
    }

    #[inline(always)]
    pub fn get(&self, set: SetId) -> Tokens<'_> {
        Tokens(self.sets.get(set))
    }

    pub fn add(&mut self, tokens: Tokens, budget: &Budget) -> Bounded<SetId> {
        self.scratch.0.copy_from_slice(tokens.0);
        self.add_scratch(budget)
    }

    pub fn single(&mut self, token: TokenId, budget: &Budget) -> Bounded<SetId> {
        self.scratch.clear();
        self.scratch.insert(token);
        self.add_scratch(budget)
    }

    /// Where only one distinct part is not empty, that is the result, and no token is looked at.
    pub fn union(&mut self, mut parts: &[SetId], budget: &Budget) -> Bounded<SetId> {
        self.unions += 1;
        let taken_by = self.taken_by.as_mut_slice();
        let (mut first, mut mixed) = (EMPTY, false);
        while let &[part, ref rest @ ..] = parts {
            parts = rest;
            if part == EMPTY || taken_by[part as usize] == self.unions {
                continue;
            }
            taken_by[part as usize] = self.unions;
            if first == EMPTY {
                first = part;
                continue;
            }
            if !mixed {
                self.scratch.0.copy_from_slice(self.sets.get(first));
                mixed = true;
            }
            self.scratch.union(Tokens(self.sets.get(part)));
        }
        if mixed { self.add_scratch(budget) } else { Ok(first) }
    }

    pub fn intersection(&mut self, set: SetId, other: Tokens, budget: &Budget) -> Bounded<SetId> {
        let (words, mut at) = (self.sets.get(set), 0);
        while at < words.len() {
            self.scratch.0[at] = words[at] & other.0[at];
            at += 1;
        }
        self.add_scratch(budget)
    }

    /// Replaces each set by its complement, which also has the bits past the last token.
    pub fn complement(&mut self, sets: &mut [SetId], budget: &Budget) -> Bounded {
        self.complements.resize(self.sets.len(), EMPTY);
        for set in sets {
            let index = *set as usize;
            if self.complements[index] == EMPTY {
                self.scratch.0.iter_mut().zip(self.sets.get(*set)).for_each(|(into, word)| *into = !word);
                self.complements[index] = self.add_scratch(budget)?;
            }
            *set = self.complements[index];
        }
        Ok(())
    }

    fn add_scratch(&mut self, budget: &Budget) -> Bounded<SetId> {
        let set = self.sets.intern(&self.scratch.0);
        if set as usize == self.taken_by.len() {
            self.taken_by.push(0);
            budget.spend::<u64>(self.scratch.0.len() + 4)?;
        }
        Ok(set)
    }
}
