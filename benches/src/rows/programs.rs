//! The rows on the small programs in `programs/`, and their size.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::edit;
use crate::bench::{Bench, read};
use crate::command::Run;
use crate::peer::Peer;
use crate::race::{Contestant, Sample, race};
use crate::table::{Line, Target, Unit};
use crate::{build, inputs};

/// Cargo's own release profile, in place of the contestants'.
const DEFAULT_RELEASE: [&str; 4] =
    ["--config", "profile.release.lto=false", "--config", "profile.release.codegen-units=16"];

/// What the programs parse, to show that they agree.
pub fn input(bench: &Bench) -> Result<PathBuf> {
    bench.write("inputs/small.json", &inputs::json::strings(20_000))
}

pub fn digest(program: &Path, input: &Path) -> Result<String> {
    let digest = Command::new(program).text_from(input)?;
    ensure!(!digest.is_empty(), "{} refused correct JSON", program.display());
    Ok(digest.trim().into())
}

/// Builds a program with the default release profile.
fn unstripped(bench: &Bench, package: &str, features: &str) -> Result<PathBuf> {
    build::rust_with(bench, package, package, &[&DEFAULT_RELEASE[..], &["--features", features]].concat())
}

fn stripped(bench: &Bench, package: &str, features: &str) -> Result<PathBuf> {
    let program = unstripped(bench, package, features)?;
    let stripped = bench.scratch(&format!("stripped/{package}{features}"))?;
    Command::new("strip").arg("-o").args([&stripped, &program]).succeed()?;
    Ok(stripped)
}

fn file_bytes(path: &Path) -> Result<f64> {
    Ok(fs::metadata(path)?.len() as f64)
}

pub fn size(bench: &mut Bench) -> Result<()> {
    let (empty, input) = (file_bytes(&stripped(bench, "empty", "")?)?, input(bench)?);
    let added = |bench: &Bench, name, package| -> Result<_> {
        let (program, input) = (stripped(bench, package, "")?, &input);
        Ok(Contestant::new(name, move || {
            Ok(Sample { seconds: 0.0, result: digest(&program, input)?, figures: vec![file_bytes(&program)? - empty] })
        }))
    };
    let mut contestants = vec![added(bench, "Dahu", "json-dahu")?];
    contestants.extend(bench.peer(Peer::Lalrpop, |bench| added(bench, Peer::Lalrpop.name(), "json-lalrpop")));
    let (work, results) = ("Stripped JSON parser, over an empty program", race(contestants, 1)?);
    bench.add_all(Line::figures(work, Unit::Bytes, &results, |series| series.figure(0), Target::AtMost(0.1)));
    Ok(())
}

pub fn second_start(bench: &mut Bench) -> Result<()> {
    let line =
        |work, [two, one]: [f64; 2]| Line::beside(work, Unit::Bytes, &[two], ("one", &[one]), Target::AtMost(1.05));
    let empty = code_bytes(&stripped(bench, "empty", "")?)?;
    let added = |features| -> Result<f64> { Ok(code_bytes(&stripped(bench, "json-dahu", features)?)? - empty) };
    let json = [added("second-start")?, added("")?];
    bench.add(line("Machine code and data for JSON, with two start symbols", json));
    let java = bench.attempt("the Java grammar", |bench| {
        Ok([java_bytes(bench, "%start main\n%start expression")?, java_bytes(bench, "%start main")?])
    });
    bench.add_all(java.map(|java| line("Generated Rust for `cca_java.mly`, with two start symbols", java)));
    Ok(())
}

/// The size of a file moves by whole pages, which are too coarse here.
pub fn code_bytes(program: &Path) -> Result<f64> {
    let table = Command::new("size").arg(program).text()?;
    let text_and_data = table.lines().nth(1).context("`size` gave no sizes")?.split_whitespace().take(2);
    Ok(text_and_data.map(str::parse::<f64>).sum::<Result<_, _>>()?)
}

/// The size of the generated recogniser, with these declarations in place of the grammar's own `%start`s.
fn java_bytes(bench: &Bench, starts: &str) -> Result<f64> {
    let original = read(&bench.corpus(edit::GRAMMAR))?;
    let rest: String = original.split_inclusive('\n').filter(|line| !line.starts_with("%start")).collect();
    let grammar = bench.write("start/java.mly", &format!("{starts}\n{rest}"))?;
    Ok(Command::new(build::dahu(bench)?).args(["generate", "--no-actions", "-o", "-"]).arg(grammar).text()?.len()
        as f64)
}
