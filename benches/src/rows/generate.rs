//! The rows on the time and the memory that generation takes.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::bench::{Bench, read};
use crate::build;
use crate::command::Run;
use crate::peer::Peer;
use crate::race::{Contestant, Sample, race};
use crate::table::{Line, Target, Unit};

pub const ROUNDS: usize = 5;

/// The share by which two constructions of IELR(1) may differ in their number of states.
const IELR_LEEWAY: f64 = 0.02;

/// Menhir's two back ends. Without a compiler for OCaml it infers no types, which only saves it time.
const MENHIR_BACK_ENDS: [&str; 2] = ["--table", "--code-ancient"];

pub fn dahu_command(dahu: &Path, grammar: &Path, method: &str, output: &Path) -> Command {
    let mut command = Command::new(dahu);
    command.args(["generate", "--no-actions", "--method", method]).arg(grammar).arg("-o").arg(output);
    command
}

/// A generator as a contestant. Its one figure is the size of its output.
pub fn generating<'a>(name: &str, mut command: Command, output: &'a Path) -> Contestant<'a> {
    Contestant::new(name, move || {
        // Dahu would leave an output untouched that has not changed.
        _ = fs::remove_file(output);
        let seconds = command.seconds()?;
        Ok(Sample { seconds, figures: vec![fs::metadata(output)?.len() as f64], ..Sample::default() })
    })
}

pub fn has_bison(bench: &mut Bench) -> bool {
    bench.peer(Peer::Bison, |_| Command::new("bison").arg("--version").succeed()).is_some()
}

pub fn beside_bison(bench: &mut Bench) -> Result<()> {
    let dahu = build::dahu(bench)?;
    let has_bison = has_bison(bench);
    for grammar in ["postgresql.y", "mruby.y"] {
        for method in ["lalr", "ielr"] {
            yacc(bench, &dahu, has_bison, grammar, method)?;
        }
    }
    Ok(())
}

fn yacc(bench: &mut Bench, dahu: &Path, has_bison: bool, name: &str, method: &str) -> Result<()> {
    let (grammar, work) = (bench.corpus(&format!("yacc/{name}")), format!("`{name}` with {}", method.to_uppercase()));
    let (rust, c) = (bench.scratch("generate/parser.rs")?, bench.scratch("generate/parser.c")?);
    let ours = || dahu_command(dahu, &grammar, method, &rust);
    let theirs = || {
        let mut bison = Command::new("bison");
        bison.args(["-Wnone", &format!("-Flr.type={method}"), "-o"]).args([&c, &grammar]);
        bison
    };
    let mut contestants = vec![generating("Dahu", ours(), &rust)];
    contestants.extend(has_bison.then(|| generating(Peer::Bison.name(), theirs(), &c)));
    let results = race(contestants, bench.rounds(ROUNDS))?;
    if has_bison {
        check_states(&check(dahu, &grammar, &["--method", method])?, &read(&c)?, method)?;
    }
    bench.add_all(Line::times(&format!("Generate {work}"), Unit::Seconds, &results, |_| Target::Speed(4.0)));
    let memory = bench.attempt("the peak memory", |bench| {
        let (work, dahu) = (format!("Peak memory for {work}"), [peak_memory(bench, &ours())?]);
        Ok(match has_bison.then(|| peak_memory(bench, &theirs())).transpose()? {
            Some(bison) => Line::beside(&work, Unit::Bytes, &dahu, (Peer::Bison.name(), &[bison]), Target::AtMost(1.0)),
            None => Line::alone(&work, Unit::Bytes, &dahu),
        })
    });
    bench.add_all(memory);
    Ok(())
}

/// The result of `dahu check`.
pub fn check(dahu: &Path, grammar: &Path, options: &[&str]) -> Result<Value> {
    let mut check = Command::new(dahu);
    check.args(["check", "--allow-conflicts", "--format", "json"]).args(options).arg(grammar);
    Ok(serde_json::from_str(&check.text()?)?)
}

/// Both must have built the same automaton. Bison's has one more state, after the end marker.
fn check_states(dahu: &Value, bison: &str, method: &str) -> Result<()> {
    let ours = dahu["states"].as_f64().context("`dahu check` gave no number of states")?;
    let defined = bison.lines().find_map(|line| line.strip_prefix("#define YYNSTATES"));
    let theirs = defined.context("Bison's parser has no `YYNSTATES`")?.trim().parse::<f64>()? - 1.0;
    let leeway = if method == "ielr" { IELR_LEEWAY * theirs } else { 0.0 };
    ensure!((ours - theirs).abs() <= leeway, "Dahu built {ours} states, but Bison built {theirs}");
    Ok(())
}

/// In bytes. It goes through `time`, since a child of this program would inherit this program's peak.
fn peak_memory(bench: &Bench, command: &Command) -> Result<f64> {
    let report = bench.scratch("generate/memory")?;
    let mut time = Command::new("time");
    time.args(["--format=%M", "--output"])
        .arg(&report)
        .arg(command.get_program())
        .args(command.get_args())
        .succeed()?;
    Ok(read(&report)?.trim().parse::<f64>()? * 1024.0)
}

pub fn beside_menhir(bench: &mut Bench) -> Result<()> {
    let (dahu, grammar) = (build::dahu(bench)?, bench.corpus("menhir/ocaml.mly"));
    let (rust, ocaml) = (bench.scratch("generate/parser.rs")?, bench.scratch("generate/parser.ml")?);
    let menhir = |options: &[&str]| {
        let mut menhir = Command::new("menhir");
        menhir.args(options).arg("--base").arg(ocaml.with_extension("")).arg(&grammar);
        menhir
    };
    let mut contestants = vec![generating("Dahu", dahu_command(&dahu, &grammar, "ielr", &rust), &rust)];
    let log = bench.peer(Peer::Menhir, |_| menhir(&["--table", "--log-automaton", "1"]).succeed());
    if let Some(log) = log {
        let states = &check(&dahu, &grammar, &[])?["lr0_states"];
        let agrees = String::from_utf8_lossy(&log.stderr).contains(&format!("LR(0) automaton with {states} states"));
        ensure!(agrees, "Dahu built {states} LR(0) states, but Menhir did not");
        let contestant = |back_end| generating(Peer::Menhir.name(), menhir(&[back_end]), &ocaml).with(back_end);
        contestants.extend(MENHIR_BACK_ENDS.map(contestant));
    }
    let results = race(contestants, bench.rounds(ROUNDS))?;
    bench.add_all(Line::times("Generate `ocaml.mly`", Unit::Seconds, &results, |_| Target::Speed(4.0)));
    Ok(())
}
