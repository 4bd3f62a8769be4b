//! The tokens on which LALRPOP's parser would reduce, for a parser that must stop where that one does.
//!
//! LALRPOP has no default reductions, and an automaton for each start symbol. Where it stops on a wrong token shows in
//! its `expected` list, in the actions that have run, and in how it recovers. A set of tokens for each state and start
//! symbol says the same, and leaves the tables shared and small.

use super::codes::Codes;
use crate::collections::IndexMap;
use crate::grammar::TokenSet;
use crate::lr::reducing_tokens;

pub struct Guards {
    /// For each start symbol, the index of each state's set.
    pub of_starts: Vec<Vec<u32>>,
    /// A bit for each column. The first is empty.
    pub sets: Vec<Vec<u64>>,
}

pub(super) fn build(codes: &Codes) -> Guards {
    let words = codes.columns.count().div_ceil(u64::BITS as usize);
    let (mut sets, mut known) = (vec![vec![0; words]], IndexMap::new());
    let mut index_of = |tokens: TokenSet| {
        *known.entry(tokens).or_insert_with_key(|tokens: &TokenSet| {
            let mut set = vec![0_u64; words];
            tokens
                .iter()
                .map(|token| codes.columns.of(token))
                .for_each(|column| set[column / 64] |= 1 << (column % 64));
            sets.push(set);
            sets.len() as u32 - 1
        })
    };
    let of_start = |start| {
        let mut indices = vec![0; codes.reading];
        for (state, tokens) in reducing_tokens(codes.grammar, codes.automaton, start) {
            indices[codes.of_state(state) as usize] = index_of(tokens);
        }
        indices
    };
    let of_starts = (0..codes.automaton.starts.len()).map(of_start).collect();
    Guards { of_starts, sets }
}
