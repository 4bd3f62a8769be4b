//! `Automaton` to packed `Tables`, in the format that `automaton/moves.rs` of the runtime reads and describes.

pub mod ascent;
mod brackets;
mod codes;
mod comb;
mod guards;
#[cfg(feature = "cli")]
mod load;
mod loops;
mod notes;
mod phrases;
mod rows;
mod templates;
#[cfg(test)]
mod tests;

pub use codes::{Columns, Work};
pub use guards::Guards;
pub use notes::{Note, Notes, Phrase, label};

use crate::collections::CollectVec;
use crate::grammar::{Grammar, Id, IdVec, ProductionId, Symbol, TokenId};
use crate::lr::{Automaton, StateId};
use codes::Codes;
use rows::{SparseRow, SparseRows};

/// The most cells that dense tables may have. Past this they outgrow the first-level cache, and packed ones win.
const MAX_DENSE_CELLS: usize = 16 * 1024;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Packing {
    Dense,
    Packed,
}

pub enum ActionTable {
    Dense { height: usize, cells: Vec<u32> },
    Packed { rows: Vec<[u32; 3]>, cells: Vec<[u32; 2]>, templates: Vec<u32> },
}

pub enum GotoTable {
    Dense { width: usize, cells: Vec<u32> },
    Packed { cells: Vec<[u32; 2]> },
}

pub struct Tables {
    pub columns: Columns,
    /// How many states read a token.
    pub reading: usize,
    /// For each state that can stay on the stack, the symbol that leads to it.
    pub entered_by: Vec<Option<Symbol>>,
    /// The code of the first state for each start symbol.
    pub starts: Vec<u32>,
    pub actions: ActionTable,
    pub gotos: GotoTable,
    /// `[length, goto row, default goto]`.
    pub reductions: Vec<[u32; 3]>,
    /// For each reduction, the first of the productions that it stands for.
    pub productions: Vec<ProductionId>,
    pub eof: Option<usize>,
    pub shifts_end: bool,
    pub has_empty: bool,
    pub may_loop: bool,
    pub recovers_only_by_error: bool,
    pub notes: Notes,
    pub guards: Option<Guards>,
}

/// `work` tells what each of the user's productions does to the values.
pub fn build(grammar: &Grammar, automaton: &Automaton, work: &IdVec<ProductionId, Work>) -> Tables {
    build_as(grammar, automaton, work, None)
}

/// Tables in which every state reads a token, with the guards that make a parser stop where LALRPOP's does.
pub fn build_guarded(grammar: &Grammar, automaton: &Automaton, work: &IdVec<ProductionId, Work>) -> Tables {
    let codes = Codes::new(grammar, automaton, work, true);
    let guards = Some(guards::build(&codes));
    Tables { guards, ..pack(codes, loops::may_loop(grammar, automaton), None) }
}

/// With no `packing`, the size of the tables decides.
pub fn build_as(
    grammar: &Grammar,
    automaton: &Automaton,
    work: &IdVec<ProductionId, Work>,
    packing: Option<Packing>,
) -> Tables {
    let may_loop = loops::may_loop(grammar, automaton);
    // Where reductions may loop, it is trying a token that finds the loop.
    pack(Codes::new(grammar, automaton, work, may_loop), may_loop, packing)
}

fn pack(codes: Codes, may_loop: bool, packing: Option<Packing>) -> Tables {
    let Codes { grammar, automaton, .. } = codes;
    let (width, height) = (codes.columns.count(), codes.states.len());
    let dense_cells = (codes.reading + codes.reductions.len()) * width + grammar.user_nonterminals().len() * height;
    let packing = packing.unwrap_or(if dense_cells <= MAX_DENSE_CELLS { Packing::Dense } else { Packing::Packed });

    let (action_rows, goto_rows) = (rows::actions(&codes, packing), rows::gotos(&codes));
    let (actions, gotos, goto_bases) = match packing {
        Packing::Dense => (
            dense_actions(&action_rows, &codes),
            GotoTable::Dense { width: height, cells: goto_rows.dense(height) },
            (0..goto_rows.rows.len() as u32).collect(),
        ),
        Packing::Packed => {
            let comb = comb::pack(&goto_rows.entries, height);
            let bases: Vec<u32> = goto_rows.rows.iter().map(|row| comb.bases[row.entries]).collect_vec();
            (templates::pack(&action_rows, width, codes.error()), GotoTable::Packed { cells: comb.cells }, bases)
        }
    };
    let reduction = |&production: &ProductionId| {
        let production = &grammar.productions[production];
        let SparseRow { default, .. } = goto_rows.rows[production.lhs.index()];
        [production.rhs.len() as u32, goto_bases[production.lhs.index()], default]
    };
    let entered_by = |&state: &StateId| {
        let item = automaton.states[state].kernel[0];
        grammar.dot(item).checked_sub(1).map(|last| grammar.productions[grammar.items[item].production].rhs[last])
    };
    let right_sides = || grammar.user_productions().map(|production| &grammar.productions[production].rhs);
    Tables {
        reading: codes.reading,
        starts: automaton.starts.iter().map(|&start| codes.of_state(start)).collect(),
        actions,
        gotos,
        reductions: codes.reductions.iter().map(reduction).collect(),
        eof: grammar.eof.map(|eof| codes.columns.of(eof)),
        shifts_end: right_sides().any(|rhs| rhs.contains(&Symbol::Token(TokenId::END))),
        has_empty: right_sides().any(Vec::is_empty),
        may_loop,
        recovers_only_by_error: grammar.recovers_only_by_error,
        notes: notes::build(&codes),
        guards: None,
        columns: codes.columns,
        entered_by: codes.states.iter().map(entered_by).collect(),
        productions: codes.reductions,
    }
}

/// By columns, and with the states that only reduce, so that the driver need not tell them from the others.
fn dense_actions(rows: &SparseRows, codes: &Codes) -> ActionTable {
    let (width, height) = (codes.columns.count(), codes.reading + codes.reductions.len());
    let by_rows = rows.dense(width);
    let cell = |column, state| {
        if state < codes.reading {
            by_rows[state * width + column]
        } else {
            // The state `S + r` only reduces by `r`, and that action is `S + R + r`.
            (state + codes.reductions.len()) as u32
        }
    };
    let cells = (0..width).flat_map(|column| (0..height).map(move |state| cell(column, state))).collect();
    ActionTable::Dense { height, cells }
}

impl Tables {
    /// The numbers that these tables were built with.
    fn codes<'a>(&self, grammar: &'a Grammar, automaton: &'a Automaton, work: &IdVec<ProductionId, Work>) -> Codes<'a> {
        Codes::new(grammar, automaton, work, self.may_loop || self.guards.is_some())
    }

    /// The width in bits of the narrowest integer that holds every entry.
    pub fn word_bits(&self) -> u32 {
        let actions = match &self.actions {
            ActionTable::Dense { cells, .. } => [cells, &[][..], &[]],
            ActionTable::Packed { rows, cells, templates } => [rows.as_flattened(), cells.as_flattened(), templates],
        };
        let gotos = match &self.gotos {
            GotoTable::Dense { cells, .. } => cells,
            GotoTable::Packed { cells } => cells.as_flattened(),
        };
        let arrays = actions.into_iter().chain([gotos, self.reductions.as_flattened(), &self.notes.of_states]);
        bits_for(arrays.flatten().fold(0, |all, &entry| all | entry))
    }
}

/// The width of the narrowest unsigned integer that holds `value`.
pub fn bits_for(value: u32) -> u32 {
    (u32::BITS - value.leading_zeros()).next_power_of_two().max(8)
}
