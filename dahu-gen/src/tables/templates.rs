//! Packed action rows. Long rows that are nearly alike, such as those of all the states where an expression can
//! start, share one dense template and keep only their differences from it.

use super::rows::{Entries, Rows};
use super::{ActionTable, comb};

/// A shorter row is stored as it is.
const MIN_ENTRIES: usize = 8;
/// A row is compared with so many of the latest templates, which keeps packing linear.
const CANDIDATES: usize = 48;

#[derive(Clone, Copy)]
struct Template<'a> {
    /// Where its cells start.
    offset: usize,
    /// The row that it was made from.
    entries: &'a [[u32; 2]],
}

pub(super) fn pack(rows: &Rows, width: usize, error: u32) -> ActionTable {
    // The first template leaves every column to the row's default.
    let mut cells = vec![error; width];
    let chosen = choose(&rows.entries, width, error, &mut cells);
    let differences: Vec<Entries> = rows
        .rows
        .iter()
        .map(|row| differences(&rows.entries[row.entries], row.default, &chosen[row.entries], &cells, error))
        .collect();
    let comb = comb::pack(&differences, width);
    let rows =
        rows.rows.iter().zip(comb.bases).map(|(row, base)| [base, chosen[row.entries].offset as u32, row.default]);
    ActionTable::Packed { rows: rows.collect(), cells: comb.cells, templates: cells }
}

/// A template for each list of entries. One that is far from all so far becomes a template itself, where it is long
/// enough to pay for one. Short lists go first, since a row most often adds a few entries to a common core.
fn choose<'a>(lists: &'a [Entries], width: usize, error: u32, cells: &mut Vec<u32>) -> Vec<Template<'a>> {
    let mut chosen = vec![Template { offset: 0, entries: &[] }; lists.len()];
    let mut order: Vec<usize> = (0..lists.len()).filter(|&list| lists[list].len() >= MIN_ENTRIES).collect();
    order.sort_by_key(|&list| lists[list].len());
    let mut templates: Vec<Template> = Vec::new();
    for list in order {
        let entries = &lists[list];
        let mut best = entries.len();
        for template in templates.iter().rev().take(CANDIDATES) {
            if let Some(distance) = distance(entries, template, cells, error, best) {
                (best, chosen[list]) = (distance, *template);
            }
        }
        // A cell of the comb is two words, and a template is one for each column.
        if best * 4 > entries.len() && best * 8 >= width {
            let offset = cells.len();
            cells.resize(offset + width, error);
            for &[column, code] in entries {
                cells[offset + column as usize] = code;
            }
            templates.push(Template { offset, entries });
            chosen[list] = Template { offset, entries };
        }
    }
    chosen
}

/// How many cells the row would need beside the template, where that is below `limit`.
fn distance(entries: &[[u32; 2]], template: &Template, cells: &[u32], error: u32, limit: usize) -> Option<usize> {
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
    Some(different + template.entries.len() - overlapping).filter(|&distance| distance < limit)
}

/// The cells that make the template and the default into the row.
fn differences(entries: &[[u32; 2]], default: u32, template: &Template, cells: &[u32], error: u32) -> Entries {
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
        if wanted != if shared == error { default } else { shared } {
            own.push([column, wanted]);
        }
    }
    own
}
