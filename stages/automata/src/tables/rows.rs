//! The action and goto tables as sparse rows: a default, and the entries that differ from it.

use super::Packing;
use super::codes::Codes;
use crate::collections::IndexMap;
use crate::grammar::{Id, IdVec, NonterminalId, TokenId, TokenSet};
use crate::lr::State;

/// `[column, code]`, sorted by column.
pub(super) type Entries = Vec<[u32; 2]>;

/// In packed tables a shift skips its unit production only where at most so many tokens make the same nonterminal. A
/// list of keywords that all stand for a name keeps one target in every state, so that those rows can be shared.
const MAX_SKIPPING_TOKENS: u32 = 2;

#[derive(Clone, Copy)]
pub(super) struct SparseRow {
    /// An index into `SparseRows::entries`.
    pub entries: usize,
    pub default: u32,
}

/// SparseRows with equal entries share them.
#[derive(Default)]
pub(super) struct SparseRows {
    pub rows: Vec<SparseRow>,
    pub entries: Vec<Entries>,
    by_hash: IndexMap<u64, Vec<usize>>,
}

impl SparseRows {
    fn add(&mut self, entries: &[[u32; 2]], default: u32) {
        let mut hash = 0_u64;
        for &[column, code] in entries {
            hash =
                (hash.rotate_left(5) ^ (u64::from(column) << 32 | u64::from(code))).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
        let alike = self.by_hash.entry(hash).or_default();
        let index = alike.iter().copied().find(|&known| self.entries[known] == entries).unwrap_or_else(|| {
            alike.push(self.entries.len());
            self.entries.push(entries.to_vec());
            self.entries.len() - 1
        });
        self.rows.push(SparseRow { entries: index, default });
    }

    pub fn dense(&self, width: usize) -> Vec<u32> {
        let mut cells = Vec::with_capacity(self.rows.len() * width);
        for row in &self.rows {
            let base = cells.len();
            cells.resize(base + width, row.default);
            for &[column, code] in &self.entries[row.entries] {
                cells[base + column as usize] = code;
            }
        }
        cells
    }
}

/// A row for each state that reads a token. Its default is its most frequent reduction, or else the error.
pub(super) fn actions(codes: &Codes, packing: Packing) -> SparseRows {
    let mut rows = SparseRows::default();
    let mut builder = ActionRow {
        codes,
        max_skipping: if packing == Packing::Dense { u32::MAX } else { MAX_SKIPPING_TOKENS },
        taken: TokenSet::new(codes.grammar.tokens.len()),
        cells: vec![0; codes.grammar.tokens.len()].into(),
        renamed: IdVec::filled(codes.grammar.nonterminals.len(), 0),
    };
    let mut entries = Entries::new();
    for &state in &codes.states[..codes.reading] {
        let default = builder.fill(&codes.automaton.states[state], &mut entries);
        rows.add(&entries, default);
    }
    rows
}

struct ActionRow<'a> {
    codes: &'a Codes<'a>,
    max_skipping: u32,
    /// The tokens that have a cell in the row under way.
    taken: TokenSet,
    cells: IdVec<TokenId, u32>,
    /// How many of the state's shifts turn into each nonterminal.
    renamed: IdVec<NonterminalId, u32>,
}

impl ActionRow<'_> {
    /// Gives the default.
    fn fill(&mut self, state: &State, entries: &mut Entries) -> u32 {
        let codes = self.codes;
        self.taken.clear();
        for &token in &state.errors {
            self.set(token, codes.error());
        }
        if state.accepts {
            self.set(TokenId::END, codes.accept());
        }
        self.shifts(state);
        let default = self.reductions(state);

        entries.clear();
        // The end marker and `error` are the first tokens and the last columns, so their entries move to the back.
        let mut builtins = 0;
        for token in self.taken.iter() {
            if self.cells[token] != default {
                entries.push([codes.columns.of(token) as u32, self.cells[token]]);
                builtins += usize::from(token.0 <= TokenId::ERROR.0);
            }
        }
        entries.rotate_left(builtins);
        default
    }

    /// The first action that is set on a token wins.
    #[inline(always)]
    fn set(&mut self, token: TokenId, code: u32) {
        if !self.taken.contains(token) {
            self.taken.insert(token);
            self.cells[token] = code;
        }
    }

    fn shifts(&mut self, state: &State) {
        let codes = self.codes;
        for &(_, target) in &state.shifts {
            if let Some(lhs) = codes.rename(target) {
                self.renamed[lhs] += 1;
            }
        }
        for &(token, target) in &state.shifts {
            let skips = matches!(codes.rename(target), Some(lhs) if self.renamed[lhs] <= self.max_skipping);
            self.set(token, if skips { codes.skipping(state, target) } else { codes.of_state(target) });
        }
        for &(lhs, _) in &state.gotos {
            self.renamed[lhs] = 0;
        }
    }

    /// Gives the default. The last reduction needs no cells where it is the default.
    fn reductions(&mut self, state: &State) -> u32 {
        let (mut default, mut most) = (self.codes.error(), 0);
        for (index, (production, lookaheads)) in state.reductions.iter().enumerate() {
            let code = self.codes.reduce(*production);
            let wins = lookaheads.0.iter().zip(&self.taken.0).map(|(own, taken)| (own & !taken).count_ones()).sum();
            if wins > most {
                (default, most) = (code, wins);
            }
            if code != default || index + 1 < state.reductions.len() {
                lookaheads.iter().for_each(|token| self.set(token, code));
            }
        }
        default
    }
}

/// A row for each of the user's nonterminals, with a column for each state. Its default is its most frequent target.
pub(super) fn gotos(codes: &Codes) -> SparseRows {
    let mut all = vec![Entries::new(); codes.grammar.user_nonterminals().len()];
    for (&state, column) in codes.states.iter().zip(0..) {
        let state = &codes.automaton.states[state];
        for &(nonterminal, target) in &state.gotos {
            all[nonterminal.index()].push([column, codes.skipping(state, target)]);
        }
    }
    let mut rows = SparseRows::default();
    let mut counts = vec![0_u32; codes.error() as usize];
    for mut entries in all {
        let (mut default, mut most) = (0, 0);
        for &[_, target] in &entries {
            counts[target as usize] += 1;
            if counts[target as usize] > most {
                (default, most) = (target, counts[target as usize]);
            }
        }
        entries.retain(|&[_, target]| {
            counts[target as usize] = 0;
            target != default
        });
        rows.add(&entries, default);
    }
    rows
}
