//! The rows on published crates that move from LALRPOP to Dahu by a change to their manifest.

mod package;
mod projects;

use std::fs;

use anyhow::{Result, ensure};

use super::programs::code_bytes;
use crate::bench::{Bench, read};
use crate::command::Run;
use crate::peer::Peer;
use crate::race::{Contestant, Sample, Series, race};
use crate::table::{Line, Target, Unit};
use package::{Generator, Package, Purpose};
use projects::{PROJECTS, Project};

const EDIT_ROUNDS: usize = 2;
const PARSE_ROUNDS: usize = 21;
const RELEASE_ROUNDS: usize = 1;

pub fn edit(bench: &mut Bench) -> Result<()> {
    for project in &PROJECTS {
        let generators = [Generator::Lalrpop, Generator::OptimisedLalrpop];
        let contestants = beside(bench, &generators, |bench, generator| editing(bench, project, generator))?;
        let results = race(contestants, bench.rounds(EDIT_ROUNDS))?;
        let (name, (dahu, peers)) = (project.package.name, &results);
        for peer in peers {
            let target = if peer.name == Generator::Lalrpop.name() { Target::Speed(10.0) } else { Target::None };
            let (work, other) = (format!("`{name}`: generate"), (peer.name.as_str(), &*peer.figure(0)));
            bench.add(Line::beside(&work, Unit::Seconds, &dahu.figure(0), other, target));
        }
        bench.add_all(Line::times(&format!("`{name}`: build after an edit"), Unit::Seconds, &results, |_| {
            Target::Speed(1.0)
        }));
        let (work, size) = (format!("`{name}`: generated code"), |series: &Series| series.figure(1));
        bench.add_all(Line::figures(&work, Unit::Bytes, &results, size, Target::AtMost(0.2)).into_iter().take(1));
    }
    Ok(())
}

pub fn parse(bench: &mut Bench) -> Result<()> {
    for project in &PROJECTS {
        let (name, texts) = (project.package.name, project.files.texts(bench)?);
        let (input, bytes) = (bench.write(&format!("inputs/{name}"), &texts.join("\0"))?, texts.concat().len());
        let from_tokens = project.from_tokens.map(|_| (Purpose::ParseTokens, " from their tokens", 2.0));
        for (purpose, way, least) in [(Purpose::Parse, "", 1.0)].into_iter().chain(from_tokens) {
            let contestants = beside(bench, &[Generator::Lalrpop], |bench, generator| {
                let package = released(bench, project, generator, purpose)?;
                Contestant::serving(generator.name(), &package.program("release"), "parse", &input)
            })?;
            let results = race(contestants, bench.rounds(PARSE_ROUNDS))?;
            ensure!(!results.0.samples[0].result.starts_with("0:"), "`{name}` parses none of its files{way}");
            let work = format!("`{name}`: parse {} files{way}", texts.len());
            bench.add_all(Line::times(&work, Unit::Per(bytes, "byte"), &results, |_| Target::Speed(least)));
        }
    }
    Ok(())
}

/// It takes the crates that are also timed from their tokens, but as they are published.
pub fn release(bench: &mut Bench) -> Result<()> {
    for project in PROJECTS.iter().filter(|project| project.from_tokens.is_some()) {
        let contestants =
            beside(bench, &[Generator::Lalrpop], |bench, generator| releasing(bench, project, generator))?;
        let results = race(contestants, bench.rounds(RELEASE_ROUNDS))?;
        let mut add = |what, unit, values: fn(&Series) -> Vec<f64>| {
            let work = format!("`{}`: {what}", project.package.name);
            bench.add_all(Line::figures(&work, unit, &results, values, Target::AtMost(1.0)));
        };
        add("release build, with the generator's run", Unit::Seconds, Series::seconds);
        add("release build, rustc alone", Unit::Seconds, |series| series.figure(0));
        add("machine code and data", Unit::Bytes, |series| series.figure(1));
    }
    Ok(())
}

/// Dahu, and those of the `others` that can be prepared.
fn beside<'a>(
    bench: &mut Bench,
    others: &[Generator],
    prepare: impl Fn(&Bench, Generator) -> Result<Contestant<'a>>,
) -> Result<Vec<Contestant<'a>>> {
    let mut contestants = vec![prepare(bench, Generator::Dahu)?];
    contestants.extend(others.iter().filter_map(|&other| bench.peer(Peer::Lalrpop, |bench| prepare(bench, other))));
    Ok(contestants)
}

/// Each run gives a rule another alternative, and builds. Its figures are the build script's time and the parser's size.
///
/// It has built once, so that rustc's incremental cache is that of someone at work on the grammar.
fn editing(bench: &Bench, project: &'static Project, generator: Generator) -> Result<Contestant<'static>> {
    let package = Package::write(bench, project, generator, Purpose::Edit)?;
    let ([head, alternative, token], mut grammar) = (project.edit, read(&package.grammar)?);
    ensure!(grammar.contains(head), "the grammar lacks the rule to edit");
    let mut tokens = String::new();
    let mut run = move || {
        tokens.push_str(token);
        grammar = grammar.replacen(head, &[head, &alternative.replace("TOKENS", &tokens)].concat(), 1);
        fs::write(&package.grammar, &grammar)?;
        let seconds = package.build().seconds()?;
        Ok(Sample { seconds, figures: package.generation()?.into(), ..Sample::default() })
    };
    run()?;
    Ok(Contestant::new(generator.name(), run))
}

fn released(bench: &Bench, project: &Project, generator: Generator, purpose: Purpose) -> Result<Package> {
    let package = Package::write(bench, project, generator, purpose)?;
    package.build().arg("--release").succeed()?;
    Ok(package)
}

/// Each run builds the crate alone. Its figures are that time less the build script's, and the size of the program.
fn releasing(bench: &Bench, project: &'static Project, generator: Generator) -> Result<Contestant<'static>> {
    let package = released(bench, project, generator, Purpose::Parse)?;
    let bytes = code_bytes(&package.program("release"))?;
    Ok(Contestant::new(generator.name(), move || {
        package.touch_grammar()?;
        let seconds = package.build().args(["--release", "--package", project.package.name]).seconds()?;
        let [generating, _] = package.generation()?;
        Ok(Sample { seconds, figures: vec![seconds - generating, bytes], ..Sample::default() })
    }))
}
