//! The rows on PostgreSQL's grammar and the statements of its regression tests.

use std::collections::HashMap;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::ROUNDS;
use crate::bench::{Bench, read};
use crate::build;
use crate::command::Run;
use crate::grammar::{self, Grammar, identifier};
use crate::inputs::sentences;
use crate::peer::Peer;
use crate::race::{Contestant, race};
use crate::table::{Line, Target, Unit};

pub const GRAMMAR: &str = "yacc/postgresql.y";
pub const SENTENCES: &str = "yacc/postgresql.sentences";

/// So many copies make a million tokens.
const COPIES: usize = 6;

/// Dahu's statics that are no parse tables: the names of tokens, and what words its messages. Any other counts.
const NO_TABLES: [&str; 7] = ["TEXTS", "WORDS", "KINDS", "INSERTIONS", "PHRASES", "NOTES", "NOTES_OF_STATES"];

pub fn grammar(bench: &Bench) -> Result<Grammar> {
    grammar::read::yacc(&read(&bench.corpus(GRAMMAR))?)
}

pub fn beside_bison(bench: &mut Bench) -> Result<()> {
    let (dahu, grammar) = (build::rust(bench, "dahu-sql")?, grammar(bench)?);
    let bison = bench.peer(Peer::Bison, |bench| {
        let translation = bench.write("bison-sql/postgresql.y", &grammar::write::bison(&grammar))?;
        build::c(bench, "recogniser", "bison-sql", &["bison"], &translation)
    });
    let corpus = read(&bench.corpus(SENTENCES))?;
    let corpus = sentences::read(&corpus);
    for (name, work) in
        [("all", "Recognise SQL, every statement"), ("correct", "Recognise SQL, the correct statements")]
    {
        let chosen = corpus.iter().filter(|sentence| name == "all" || sentence.error.is_none());
        let statements = sentences::shuffled(chosen, COPIES);
        let input = bench.write(&format!("inputs/sql-{name}"), &sentences::text(&statements))?;
        let mut contestants = vec![Contestant::serving("Dahu", &dahu, "sql", &input)?];
        if let Some(bison) = &bison {
            let input = bench.write(&format!("inputs/sql-{name}-numbered"), &numbered(&grammar, &statements)?)?;
            contestants.push(Contestant::serving(Peer::Bison.name(), bison, "sql", &input)?);
        }
        let results = race(contestants, bench.rounds(ROUNDS))?;
        bench.add_all(Line::times(work, per_token(&statements), &results, |_| Target::Speed(1.5)));
    }
    let tables = bench.attempt("the size of the tables", |_| tables(&dahu, bison.as_deref()));
    bench.add_all(tables);
    Ok(())
}

pub fn modes(bench: &mut Bench) -> Result<()> {
    let corpus = read(&bench.corpus(SENTENCES))?;
    let corpus = sentences::read(&corpus);
    let statements = sentences::shuffled(corpus.iter().filter(|sentence| sentence.error.is_none()), COPIES);
    let input = bench.write("inputs/sql-correct", &sentences::text(&statements))?;
    let modes = [
        ("recovering", "Correct SQL, recovering parser", Target::None),
        ("push", "Correct SQL, push parser", Target::None),
    ];
    let program = build::rust(bench, "dahu-sql")?;
    super::modes::beside_plain(bench, (&program, "sql", &input), per_token(&statements), &modes)
}

fn per_token(statements: &[Vec<&str>]) -> Unit {
    Unit::Per(statements.iter().map(Vec::len).sum(), "token")
}

/// The statements by Bison's token numbers, each with 0 for its end.
fn numbered(grammar: &Grammar, statements: &[Vec<&str>]) -> Result<String> {
    let numbers: HashMap<&str, usize> = grammar.tokens().into_iter().zip(grammar::write::BISON_FIRST_TOKEN..).collect();
    let mut known: HashMap<&str, String> = HashMap::new();
    let mut text = String::new();
    for statement in statements {
        for &word in statement {
            if !known.contains_key(word) {
                let number = numbers.get(&*identifier(word)).with_context(|| format!("no token is named `{word}`"))?;
                known.insert(word, format!("{number} "));
            }
            text += &known[word];
        }
        text += "0\n";
    }
    Ok(text)
}

fn tables(dahu: &Path, bison: Option<&Path>) -> Result<Line> {
    let work = "Parse tables for SQL";
    let is_table = |name: &str| name.contains("::parser::") && !NO_TABLES.iter().any(|other| name.ends_with(other));
    let dahu = [data_bytes(dahu, is_table)?];
    let Some(bison) = bison else { return Ok(Line::alone(work, Unit::Bytes, &dahu)) };
    let bison = [data_bytes(bison, |name| name.starts_with("yy"))?];
    Ok(Line::beside(work, Unit::Bytes, &dahu, (Peer::Bison.name(), &bison), Target::AtMost(1.0)))
}

/// The size of the chosen statics, as they are linked into a program.
fn data_bytes(program: &Path, chosen: impl Fn(&str) -> bool) -> Result<f64> {
    let symbols = Command::new("nm").args(["--print-size", "--demangle", "--radix=d"]).arg(program).text()?;
    let size = |line: &str| match line.splitn(4, ' ').collect::<Vec<_>>()[..] {
        [_, size, "r" | "R" | "d" | "D", name] if chosen(name) => size.parse::<f64>().ok(),
        _ => None,
    };
    let bytes = symbols.lines().filter_map(size).sum();
    ensure!(bytes > 0.0, "`nm` shows no tables in {}", program.display());
    Ok(bytes)
}
