//! The row on explaining conflicts.

use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result};

use super::generate::{check, has_bison};
use crate::bench::Bench;
use crate::build;
use crate::command::Run;
use crate::peer::Peer;
use crate::race::{Contestant, Sample, Series, race};
use crate::table::{Line, Target, Unit};

/// After so many seconds in all, Bison stops looking for proofs. A ratio to that would measure only its timer.
const BISON_TIME_LIMIT: f64 = 120.0;

/// The one figure of each is the number of conflicts that it proves to be ambiguities.
pub fn beside_bison(bench: &mut Bench) -> Result<()> {
    let (dahu, grammar) = (build::dahu(bench)?, bench.corpus("yacc/awk.y"));
    let output = bench.scratch("generate/parser.c")?;
    let mut contestants = vec![Contestant::new("Dahu", || {
        counting(|| {
            let result = check(&dahu, &grammar, &["--explain"])?;
            let explanations = result["explanations"].as_array().context("`dahu check` gave no explanations")?;
            Ok(explanations.iter().filter(|explanation| explanation["ambiguous"] == true).count())
        })
    })];
    if has_bison(bench) {
        contestants.push(Contestant::new(Peer::Bison.name(), || {
            counting(|| {
                let mut bison = Command::new("bison");
                bison.env("LC_ALL", "C").args(["-Wcounterexamples", "-o"]).args([&output, &grammar]);
                // Where it has no proof, it gives a "First example" and a "Second example".
                Ok(String::from_utf8_lossy(&bison.succeed()?.stderr).matches("  Example: ").count())
            })
        }));
    }
    let results = race(contestants, bench.rounds(1))?;
    let times = Line::times("Explain the conflicts of `awk.y`", Unit::Seconds, &results, |_| Target::None);
    let gave_up = results.1.iter().flat_map(Series::seconds).any(|seconds| seconds >= BISON_TIME_LIMIT);
    let remark = format!("none: Bison gives up after {BISON_TIME_LIMIT} s");
    bench.add_all(times.into_iter().map(|line| if gave_up { line.without_ratio(&remark) } else { line }));
    bench.add_all(Line::figures(
        "Ambiguities proved",
        Unit::Count,
        &results,
        |series| series.figure(0),
        Target::AtLeast(1.0),
    ));
    Ok(())
}

fn counting(count: impl FnOnce() -> Result<usize>) -> Result<Sample> {
    let start = Instant::now();
    let figures = vec![count()? as f64];
    Ok(Sample { seconds: start.elapsed().as_secs_f64(), figures, ..Sample::default() })
}
