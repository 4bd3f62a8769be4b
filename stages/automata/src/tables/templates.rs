//! Packed action rows. Long rows that are nearly alike, such as those of all the states where an expression can
//! start, share one dense template and keep only their differences from it.

use super::rows::{Entries, SparseRow, SparseRows};
use super::{ActionTable, comb};
use crate::collections::{CollectVec, Order};

/// A shorter row is stored as it is.
const MIN_ENTRIES: usize = 8;
/// So many differences are what any row has of its own, and no reason for another template.
const OWN_ENTRIES: usize = 4;
/// A row is compared with so many templates of about its length, which keeps packing linear.
const CANDIDATES: usize = 48;

#[derive(Clone, Copy)]
struct RowTemplate<'a> {
    /// Where its cells start.
    offset: usize,
    /// The row that it was made from.
    entries: &'a [[u32; 2]],
}

/// The templates so far, shortest first. The first leaves every column to the row's default.
struct Templates<'a> {
    list: Vec<RowTemplate<'a>>,
    cells: Vec<u32>,
    width: usize,
    error: u32,
}

pub(super) fn pack(rows: &SparseRows, width: usize, error: u32) -> ActionTable {
    let templates = choose(&rows.entries, width, error);
    let nearest: Vec<RowTemplate> =
        rows.entries.iter().map(|entries| templates.list[templates.nearest(entries).0]).collect_vec();
    let own = |row: &SparseRow| {
        differences(&rows.entries[row.entries], row.default, &nearest[row.entries], &templates.cells, error)
    };
    let comb = comb::pack(&rows.rows.iter().map(own).collect_vec(), width);
    let rows =
        rows.rows.iter().zip(comb.bases).map(|(row, base)| [base, nearest[row.entries].offset as u32, row.default]);
    ActionTable::Packed { rows: rows.collect(), cells: comb.cells, templates: templates.cells }
}

/// Rent or buy: once the rows nearest to a template have together paid as much in differences as a template costs,
/// the latest of them becomes one. A difference is two words, and a template is one for each column.
fn choose(lists: &[Entries], width: usize, error: u32) -> Templates<'_> {
    let mut templates = Templates { list: Vec::new(), cells: Vec::new(), width, error };
    templates.add(&[]);
    let mut order: Vec<&Entries> = lists.iter().filter(|entries| entries.len() >= MIN_ENTRIES).collect_vec();
    order.order_by_key(|entries| entries.len());
    let mut paid = vec![0];
    for entries in order {
        let (nearest, distance) = templates.nearest(entries);
        paid[nearest] += 2 * distance.saturating_sub(OWN_ENTRIES);
        if paid[nearest] >= width {
            paid[nearest] = 0;
            paid.push(0);
            templates.add(entries);
        }
    }
    templates
}

impl<'a> Templates<'a> {
    fn add(&mut self, entries: &'a [[u32; 2]]) {
        let offset = self.cells.len();
        self.cells.resize(offset + self.width, self.error);
        for &[column, code] in entries {
            self.cells[offset + column as usize] = code;
        }
        self.list.push(RowTemplate { offset, entries });
    }

    /// The index of the template beside which a row needs the fewest cells, and their number.
    fn nearest(&self, entries: &[[u32; 2]]) -> (usize, usize) {
        let mut best = (0, entries.len());
        if entries.len() >= MIN_ENTRIES {
            let middle = self.list.partition_point(|template| template.entries.len() < entries.len());
            let end = self.list.len().min(middle + CANDIDATES / 2);
            for index in (end.saturating_sub(CANDIDATES)..end).rev() {
                if let Some(distance) = distance(entries, &self.list[index], &self.cells, self.error, best.1) {
                    best = (index, distance);
                }
            }
        }
        best
    }
}

/// How many cells the row would need beside the template, where that is below `limit`.
fn distance(entries: &[[u32; 2]], template: &RowTemplate, cells: &[u32], error: u32, limit: usize) -> Option<usize> {
    if entries.len().abs_diff(template.entries.len()) >= limit {
        return None;
    }
    let (mut different, mut overlapping, mut next) = (0, 0, 0);
    while next < entries.len() && different < limit {
        let shared = cells[template.offset + entries[next][0] as usize];
        different += (shared != entries[next][1]) as usize;
        overlapping += (shared != error) as usize;
        next += 1;
    }
    // Where only the template has an entry, the row needs a cell to get its default back.
    Some(different + template.entries.len() - overlapping).filter(|&distance| distance < limit)
}

/// The cells that make the template and the default into the row.
fn differences(entries: &[[u32; 2]], default: u32, template: &RowTemplate, cells: &[u32], error: u32) -> Entries {
    let mut own = Entries::new();
    let (mut theirs, mut mine) = (template.entries, entries);
    while !(theirs.is_empty() && mine.is_empty()) {
        let first_column = |list: &[[u32; 2]]| if list.is_empty() { u32::MAX } else { list[0][0] };
        let column = first_column(theirs).min(first_column(mine));
        let mut wanted = default;
        if first_column(mine) == column {
            (wanted, mine) = (mine[0][1], &mine[1..]);
        }
        if first_column(theirs) == column {
            theirs = &theirs[1..];
        }
        let shared = cells[template.offset + column as usize];
        let inherited = if shared == error { default } else { shared };
        if wanted != inherited {
            own.push([column, wanted]);
        }
    }
    own
}
