//! The rows of the table. Each builds what it needs, runs it, and adds its lines.

mod edit;
mod explain;
mod expr;
mod generate;
mod modes;
mod programs;
mod recovery;
mod scaling;
mod sql;
mod text;

use std::path::Path;

use anyhow::Result;

use crate::bench::Bench;
use crate::race::Contestant;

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

const fn slow(row: Row) -> Row {
    Row { slow: true, ..row }
}

pub static ROWS: &[Row] = &[
    row("expr", "Evaluate expression tokens", expr::beside_peers),
    on_corpus(row("sql", "Recognise SQL, with the size of the tables", sql::beside_bison)),
    row("json", "JSON text to a value", text::json),
    row("lex", "Lexing alone", text::lex),
    on_corpus(row("gen-yacc", "Generate postgresql.y and mruby.y", generate::beside_bison)),
    on_corpus(row("gen-menhir", "Generate ocaml.mly", generate::beside_menhir)),
    row("cold", "A first `cargo build` of a JSON parser", programs::cold_build),
    on_corpus(row("edit", "`cargo build` after an edit to cca_java.mly", edit::run)),
    row("size", "What a JSON parser adds to a stripped binary", programs::size),
    row("start", "What a second start symbol adds", programs::second_start),
    row("scale-input", "Ten times the input", scaling::input),
    row("heap", "Allocations while parsing", expr::heap),
    on_corpus(row("scale-grammar", "Ten times the grammar", scaling::grammar)),
    row("expr-modes", "Recovering, push and `error` productions on a correct expression", expr::modes),
    on_corpus(row("sql-modes", "Recovering and push on correct SQL", sql::modes)),
    on_corpus(row("recovery", "Repair SQL statements that have one wrong token", recovery::run)),
    slow(on_corpus(row("explain", "Explain the conflicts of awk.y", explain::beside_bison))),
];

/// LALRPOP on one task, by each of its back ends.
fn lalrpop_back_ends(name: &str, program: &Path, task: &str, input: &Path) -> Result<[Contestant<'static>; 2]> {
    Ok([
        Contestant::serving(name, program, task, input)?.with("tables"),
        Contestant::serving(name, program, &format!("{task}-ascent"), input)?.with("recursive ascent"),
    ])
}
