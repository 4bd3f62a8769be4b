//! The rows on a first `cargo build` of the JSON programs in `programs/`.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::Result;

use super::programs::{digest, input};
use crate::bench::Bench;
use crate::build;
use crate::command::Run;
use crate::peer::Peer;
use crate::race::{Contestant, Results, Sample, Series, race};
use crate::table::{Line, Target, Unit};

const ROUNDS: usize = 3;

/// The feature by which a program depends on serde's derive macros, and so on `syn`.
const SERDE: &str = "serde";

/// Cargo compiles a dependency incrementally only where it is given by a path, as Dahu is here and LALRPOP is not.
pub fn as_published(bench: &mut Bench) -> Result<()> {
    alone(bench, "Cold `cargo build` of a JSON parser", false)
}

pub fn by_path(bench: &mut Bench) -> Result<()> {
    alone(bench, "The same with Dahu from a checkout", true)
}

fn alone(bench: &mut Bench, work: &str, is_incremental: bool) -> Result<()> {
    let results = race_generators(bench, |bench, name, package| {
        let mut build = ColdBuild::new(bench, package, "")?;
        build.cargo.envs((!is_incremental).then_some(("CARGO_INCREMENTAL", "0")));
        building(bench, name, package, build)
    })?;
    bench.add_all(Line::times(work, Unit::Seconds, &results, |_| Target::AtMost(0.8)));
    Ok(())
}

/// The one figure of each is the time of the empty program with serde, which is built just before it.
pub fn with_syn(bench: &mut Bench) -> Result<()> {
    let results = race_generators(bench, |bench, name, package| {
        let mut without_parser = ColdBuild::new(bench, "empty", SERDE)?;
        Ok(building(bench, name, package, ColdBuild::new(bench, package, SERDE)?)?
            .after(move || without_parser.seconds()))
    })?;
    let added = |series: &Series| series.samples.iter().map(|sample| sample.seconds - sample.figures[0]).collect();
    let whole = "Cold `cargo build` of a JSON parser in a project with serde's derive";
    bench.add_all(Line::times(whole, Unit::Seconds, &results, |_| Target::Shown));
    bench.add_all(Line::figures("What the parser adds to that build", Unit::Seconds, &results, added, Target::Shown));
    Ok(())
}

/// `contestant` is given the name of a generator and the package that uses it.
fn race_generators(
    bench: &mut Bench,
    contestant: impl Fn(&Bench, &str, &str) -> Result<Contestant<'static>>,
) -> Result<Results> {
    let mut contestants = vec![contestant(bench, "Dahu", "json-dahu")?];
    contestants.extend(bench.peer(Peer::Lalrpop, |bench| contestant(bench, Peer::Lalrpop.name(), "json-lalrpop")));
    race(contestants, bench.rounds(ROUNDS))
}

fn building(bench: &Bench, name: &str, package: &str, mut build: ColdBuild) -> Result<Contestant<'static>> {
    let input = input(bench)?;
    let program = build.target.join("debug").join(package);
    Ok(Contestant::new(name, move || {
        let seconds = build.seconds()?;
        Ok(Sample { seconds, result: digest(&program, &input)?, figures: Vec::new() })
    }))
}

/// `cargo build` of one package, in an empty target folder.
struct ColdBuild {
    cargo: Command,
    target: PathBuf,
}

impl ColdBuild {
    fn new(bench: &Bench, package: &str, features: &str) -> Result<Self> {
        let selection = ["--package", package, "--features", features];
        // This downloads what is missing, and shows that it builds.
        build::cargo("check", bench.sources(), &bench.target).args(selection).succeed()?;
        let target = build::timed_target(bench, package);
        let mut cargo = build::cargo("build", bench.sources(), &target);
        cargo.arg("--offline").args(selection);
        Ok(Self { cargo, target })
    }

    fn seconds(&mut self) -> Result<f64> {
        if self.target.exists() {
            fs::remove_dir_all(&self.target)?;
        }
        self.cargo.seconds()
    }
}
