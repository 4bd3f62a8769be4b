//! SparseRow displacement (Tarjan and Yao, 1979): sparse rows laid over one another, each at a base where it hits no other.
//!
//! A cell names its column, and rows that differ have different bases, so no row can take another's cell for its own.

use std::cmp::Reverse;

use super::rows::Entries;
use crate::collections::{CollectVec, IndexMap, Order};

/// How many cells before the end a search for room starts at the earliest, which keeps packing linear.
const WINDOW: usize = 1 << 15;

pub(super) struct Comb {
    pub bases: Vec<u32>,
    /// `[column, code]`. They reach a whole row past every base, and a free one has a column that no row has.
    pub cells: Vec<[u32; 2]>,
}

/// Places the fullest rows first, each at the first base that fits.
pub(super) fn pack(rows: &[Entries], width: usize) -> Comb {
    let mut order: Vec<usize> = (0..rows.len()).collect_vec();
    order.order_by_key(|&row| Reverse(rows[row].len()));

    let mut comb = Comb { bases: vec![0; rows.len()], cells: Vec::new() };
    let (mut used_cells, mut used_bases) = (Bits::default(), Bits::default());
    let mut placed: IndexMap<&[u32], usize> = IndexMap::new();
    for row in order {
        let entries = &rows[row];
        let base = *placed.entry(entries.as_flattened()).or_insert_with(|| {
            let base = first_fit(entries, &used_cells, &used_bases, comb.cells.len().saturating_sub(width + WINDOW));
            used_bases.insert(base);
            comb.cells.resize(comb.cells.len().max(base + width), [width as u32, 0]);
            for &entry in entries {
                used_cells.insert(base + entry[0] as usize);
                comb.cells[base + entry[0] as usize] = entry;
            }
            base
        });
        comb.bases[row] = base as u32;
    }
    comb
}

/// Tries 64 bases at a time.
fn first_fit(entries: &[[u32; 2]], used_cells: &Bits, used_bases: &Bits, mut base: usize) -> usize {
    loop {
        let (mut blocked, mut next) = (used_bases.window(base), 0);
        while blocked != u64::MAX && next < entries.len() {
            blocked |= used_cells.window(base + entries[next][0] as usize);
            next += 1;
        }
        if blocked != u64::MAX {
            return base + blocked.trailing_ones() as usize;
        }
        base += 64;
    }
}

/// A set of numbers with no upper bound.
#[derive(Default)]
struct Bits(Vec<u64>);

impl Bits {
    fn insert(&mut self, bit: usize) {
        // The spare word lets `window` read two.
        self.0.resize(self.0.len().max(bit / 64 + 2), 0);
        self.0[bit / 64] |= 1 << (bit % 64);
    }

    /// The 64 bits from `bit` on.
    #[inline(always)]
    fn window(&self, bit: usize) -> u64 {
        let (words, at) = (self.0.as_slice(), bit / 64);
        if at + 1 >= words.len() {
            0
        } else {
            ((u128::from(words[at + 1]) << 64 | u128::from(words[at])) >> (bit % 64)) as u64
        }
    }
}
