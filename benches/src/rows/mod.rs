//! The rows of the table. Each builds what it needs, runs it, and adds its lines.

mod adopt;
mod cold;
mod edit;
mod explain;
mod expr;
mod generate;
mod lua;
mod modes;
mod programs;
mod recovery;
mod scaling;
mod sql;
mod text;

use std::path::Path;

use anyhow::{Result, anyhow};

use crate::bench::Bench;
use crate::race::Contestant;

/// The rounds of a task that takes milliseconds.
const ROUNDS: usize = 21;

/// The name of Dahu beside itself, where it is built with the tables forced.
const TABLES: &str = "Dahu's tables";

pub struct Row {
    pub name: &'static str,
    pub summary: &'static str,
    measure: fn(&mut Bench) -> Result<()>,
    needs_corpus: bool,
    /// It runs only when named, or with `--all`.
    pub slow: bool,
}

impl Row {
    pub fn run(&self, bench: &mut Bench) -> Result<()> {
        if self.needs_corpus && !bench.corpus("").is_dir() {
            bench.skip("the row", &anyhow!("it needs the grammar corpus in `../shared/corpus`, beside the repository"));
            return Ok(());
        }
        (self.measure)(bench)
    }
}

const fn row(name: &'static str, summary: &'static str, measure: fn(&mut Bench) -> Result<()>) -> Row {
    Row { name, summary, measure, needs_corpus: false, slow: false }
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
    row("lua", "Real Lua files to trees", lua::beside_hand),
    row("lex", "Lexing alone", text::lex),
    on_corpus(row("gen-yacc", "Generate postgresql.y and mruby.y", generate::beside_bison)),
    on_corpus(row("gen-menhir", "Generate ocaml.mly", generate::beside_menhir)),
    row("cold", "A first `cargo build` of a JSON parser", cold::as_published),
    row("cold-path", "The same with Dahu from a checkout", cold::by_path),
    row("cold-syn", "That in a project that has `syn` already", cold::with_syn),
    on_corpus(row("edit", "`cargo build` after an edit to cca_java.mly", edit::with_defaults)),
    on_corpus(row("edit-optimised", "The same beside an optimised LALRPOP", edit::beside_optimised)),
    on_corpus(row("edit-tables", "The same beside Dahu with the tables forced", edit::beside_tables)),
    slow(row("adopt-edit", "Generate and rebuild three crates that use LALRPOP", adopt::edit)),
    slow(row("adopt-parse", "Parse real files with those crates", adopt::parse)),
    slow(row("adopt-release", "A release build of two of them, and its size", adopt::release)),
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
