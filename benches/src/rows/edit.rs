//! The rows on `cargo build` after an edit to a large grammar.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use super::TABLES;
use crate::bench::{Bench, read};
use crate::build;
use crate::command::Run;
use crate::grammar::{self, Grammar, Production, digesting};
use crate::peer::Peer;
use crate::race::{Contestant, Results, Sample, Series, race};
use crate::table::{Line, Target, Unit};

pub const GRAMMAR: &str = "menhir/cca_java.mly";

const ROUNDS: usize = 1;
const BACK_END_ROUNDS: usize = 5;

const WORK: &str = "Build after an edit to `cca_java.mly`";

pub const OPTIMISED_BUILD_SCRIPTS: &str = "[profile.dev.build-override]\nopt-level = 3\n";

/// The build script times the generator itself.
const BUILD_SCRIPT: &str = r#"fn main() {
    let start = std::time::Instant::now();
    GENERATE;
    std::fs::write("seconds", start.elapsed().as_secs_f64().to_string()).unwrap();
}
"#;

/// It parses each line from each start symbol, and prints how many parses succeeded and a digest of their trees.
const MAIN: &str = r#"ITEMS

fn node(production: u64, children: &[u64]) -> u64 {
    children.iter().fold(production, |digest, child| digest.wrapping_mul(1009).wrapping_add(*child))
}

fn main() {
    let mut trees = Vec::new();
    for line in std::io::stdin().lines() {
        let tokens: Vec<Token> = line.unwrap().split_whitespace().map(|word| match word { WORDS _ => panic!() }).collect();
        PARSES
    }
    println!("{}:{}", trees.len(), node(0, &trees));
}
"#;

/// How a package uses its generator.
struct Setup {
    generator: &'static str,
    /// The name of its folder, and of its target folder.
    folder: &'static str,
    /// What `Cargo.toml` has after `[package]`.
    manifest: String,
    /// The variables that its builds get.
    environment: &'static [(&'static str, &'static str)],
    /// The call in the build script.
    generate: &'static str,
    /// The module `parser` and the type `Token`.
    items: String,
    /// The function that parses from a start symbol.
    entry: fn(&str) -> String,
    file: &'static str,
    notation: fn(&Grammar) -> String,
}

/// Both packages have Cargo's default profiles, in which a build script is not optimised.
pub fn with_defaults(bench: &mut Bench) -> Result<()> {
    let results = race_edits(bench, for_lalrpop)?;
    bench.add_all(generator_lines(&results, Target::AtMost(0.05)));
    let rest = |series: &Series| series.samples.iter().map(|sample| sample.seconds - sample.figures[0]).collect();
    bench.add_all(Line::figures(&format!("{WORK}: rustc"), Unit::Seconds, &results, rest, Target::AtMost(1.0)));
    Ok(())
}

/// LALRPOP's build script is optimised, as someone with a large grammar would have it. Dahu's still is not.
pub fn beside_optimised(bench: &mut Bench) -> Result<()> {
    let results = race_edits(bench, |bench, grammar| {
        let setup = for_lalrpop(bench, grammar)?;
        let manifest = setup.manifest + OPTIMISED_BUILD_SCRIPTS;
        Ok(Setup { generator: "LALRPOP, optimised", folder: "lalrpop-optimised", manifest, ..setup })
    })?;
    bench.add_all(generator_lines(&results, Target::AtMost(0.1)));
    Ok(())
}

/// What the default back end costs someone at work on a grammar.
pub fn beside_tables(bench: &mut Bench) -> Result<()> {
    let (grammar, sentences) = grammar_and_sentences(bench)?;
    let environment = &[(build::BACKEND, "tables")];
    let tables = Setup { generator: TABLES, folder: "dahu-tables", environment, ..for_dahu(bench) };
    let contestants = [for_dahu(bench), tables].into_iter().map(|setup| editing(bench, setup, &grammar, &sentences));
    let results = race(contestants.collect::<Result<_>>()?, bench.rounds(BACK_END_ROUNDS))?;
    bench.add_all(Line::times(WORK, Unit::Seconds, &results, |_| Target::AtMost(1.2)));
    Ok(())
}

fn race_edits(bench: &mut Bench, lalrpop: fn(&Bench, &Grammar) -> Result<Setup>) -> Result<Results> {
    let (grammar, sentences) = grammar_and_sentences(bench)?;
    let mut contestants = vec![editing(bench, for_dahu(bench), &grammar, &sentences)?];
    contestants
        .extend(bench.peer(Peer::Lalrpop, |bench| editing(bench, lalrpop(bench, &grammar)?, &grammar, &sentences)));
    race(contestants, bench.rounds(ROUNDS))
}

fn generator_lines(results: &Results, target: Target) -> Vec<Line> {
    Line::figures(&format!("{WORK}: the generator"), Unit::Seconds, results, |series| series.figure(0), target)
}

fn grammar_and_sentences(bench: &Bench) -> Result<(Grammar, PathBuf)> {
    let dahu = build::dahu(bench)?;
    let grammar = expanded(&dahu, &bench.corpus(GRAMMAR))?;
    let sentences = sentences(bench, &dahu, &grammar)?;
    Ok((grammar, sentences))
}

/// The grammar without its parameterised and inlined rules, for which LALRPOP has other means.
fn expanded(dahu: &Path, path: &Path) -> Result<Grammar> {
    let mut grammar = Grammar::default();
    for start in read(path)?.lines().filter_map(|line| line.strip_prefix("%start ")) {
        let plain = Command::new(dahu).args(["transform", "--expand", "--start", start]).arg(path).text()?;
        grammar::read::add_plain(&mut grammar, start, &plain);
    }
    Ok(grammar)
}

fn sentences(bench: &Bench, dahu: &Path, grammar: &Grammar) -> Result<PathBuf> {
    let path = bench.write("edit/java.mly", &digesting::dahu(grammar))?;
    let sample = |start| {
        Command::new(dahu).args(["sample", "--count=50", "--seed=1", &format!("--start=n_{start}")]).arg(&path).text()
    };
    bench.write("inputs/java", &grammar.starts.iter().map(sample).collect::<Result<String>>()?)
}

fn for_dahu(bench: &Bench) -> Setup {
    let [runtime, generator] = ["dahu-runtime", "dahu-gen"].map(|name| bench.repository().join(name));
    Setup {
        generator: "Dahu",
        folder: "dahu",
        manifest: format!(
            "[dependencies]\ndahu-runtime.path = {runtime:?}\n\
             [build-dependencies]\ndahu-gen = {{ path = {generator:?}, default-features = false }}\n"
        ),
        environment: &[],
        generate: r#"dahu_gen::build("src/parser.mly")"#,
        items: r#"mod parser { dahu_runtime::include_parser!("parser"); } use parser::Token;"#.into(),
        entry: |start| format!("parser::parse_n_{start}"),
        file: "src/parser.mly",
        notation: digesting::dahu,
    }
}

fn for_lalrpop(bench: &Bench, grammar: &Grammar) -> Result<Setup> {
    let manifest = read(&bench.sources().join("Cargo.toml"))?;
    let dependency = |name| manifest.lines().find(|line| line.starts_with(name)).unwrap_or_default();
    let variants: String = grammar.tokens().iter().map(|token| format!("T_{token}, ")).collect();
    Ok(Setup {
        generator: Peer::Lalrpop.name(),
        folder: "lalrpop",
        manifest: format!(
            "[dependencies]\n{}\n[build-dependencies]\n{}\n",
            dependency("lalrpop-util ="),
            dependency("lalrpop =")
        ),
        environment: &[],
        generate: "lalrpop::Configuration::new().use_cargo_dir_conventions().emit_rerun_directives(true).process().unwrap()",
        items: format!(
            "lalrpop_util::lalrpop_mod!(parser); #[derive(Clone, Copy, Debug)] pub enum Token {{ {variants} }}"
        ),
        entry: |start| format!("parser::n_{start}Parser::new().parse"),
        file: "src/parser.lalrpop",
        notation: digesting::lalrpop,
    })
}

/// Each run gives a rule another production, builds, and parses the sentences. Its one figure is the generator's time.
///
/// It has built once, so that rustc's incremental cache is that of someone at work on the grammar.
fn editing<'a>(bench: &Bench, setup: Setup, grammar: &Grammar, sentences: &'a Path) -> Result<Contestant<'a>> {
    let (name, mut grammar) = (setup.generator, grammar.clone());
    let (folder, target) = (write_package(bench, &setup, &grammar)?, build::timed_target(bench, setup.folder));
    let mut edit = Production::new("reserved", vec!["GOTO".into()]);
    let mut run = move || {
        edit.rhs.push("GOTO".into());
        grammar.productions.push(edit.clone());
        fs::write(folder.join(setup.file), (setup.notation)(&grammar))?;
        _ = fs::remove_file(folder.join("seconds"));
        let seconds = build::cargo("build", &folder, &target).envs(setup.environment.iter().copied()).seconds()?;
        let result = Command::new(target.join("debug/java")).text_from(sentences)?;
        ensure!(!result.starts_with("0:"), "the parser accepts nothing");
        Ok(Sample { seconds, result, figures: vec![read(&folder.join("seconds"))?.parse()?] })
    };
    run()?;
    Ok(Contestant::new(name, run))
}

/// Writes all but the grammar, and gives the folder.
fn write_package(bench: &Bench, setup: &Setup, grammar: &Grammar) -> Result<PathBuf> {
    let write = |file, text: &str| bench.write(&format!("edit/{}/{file}", setup.folder), text);
    let words: String = grammar.tokens().iter().map(|token| format!("\"T_{token}\" => Token::T_{token},\n")).collect();
    let parse = |start: &String| format!("trees.extend({}(tokens.iter().copied()));\n", (setup.entry)(start));
    let parses: String = grammar.starts.iter().map(parse).collect();
    write("src/main.rs", &MAIN.replace("PARSES", &parses).replace("WORDS", &words).replacen("ITEMS", &setup.items, 1))?;
    write("build.rs", &BUILD_SCRIPT.replace("GENERATE", setup.generate))?;
    // The peers keep the versions that they have in the other rows.
    write("Cargo.lock", &read(&bench.sources().join("Cargo.lock"))?)?;
    let package = "[workspace]\n[package]\nname = \"java\"\nedition = \"2024\"\n";
    Ok(write("Cargo.toml", &format!("{package}{}", setup.manifest))?.with_file_name(""))
}
