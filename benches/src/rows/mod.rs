//! The rows of the table. Each builds what it needs, runs it, and adds its lines.

mod expr;
mod modes;
mod sql;

use anyhow::Result;

use crate::bench::Bench;

/// The rounds of a task that takes milliseconds.
const ROUNDS: usize = 21;

pub struct Row {
    pub name: &'static str,
    pub summary: &'static str,
    pub run: fn(&mut Bench) -> Result<()>,
    pub needs_corpus: bool,
    /// It runs only when named, or with `--all`.
    pub slow: bool,
}

const fn row(name: &'static str, summary: &'static str, run: fn(&mut Bench) -> Result<()>) -> Row {
    Row { name, summary, run, needs_corpus: false, slow: false }
}

const fn on_corpus(row: Row) -> Row {
    Row { needs_corpus: true, ..row }
}

pub static ROWS: &[Row] = &[
    row("expr", "Evaluate expression tokens", expr::beside_peers),
    on_corpus(row("sql", "Recognise SQL, with the size of the tables", sql::beside_bison)),
    row("heap", "Allocations while parsing", expr::heap),
    row("expr-modes", "Recovering, push and `error` productions on a correct expression", expr::modes),
    on_corpus(row("sql-modes", "Recovering and push on correct SQL", sql::modes)),
];
