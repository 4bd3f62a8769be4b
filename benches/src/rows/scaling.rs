//! The rows on ten times the input, and ten times the grammar.

use anyhow::Result;

use super::generate::{self, dahu_command, generating};
use super::{ROUNDS, expr, sql};
use crate::bench::Bench;
use crate::race::{Contestant, Sample, race};
use crate::table::{Line, Target, Unit};
use crate::{build, grammar};

const FACTOR: usize = 10;

/// "No faster than" leaves this much to the caches and to noise.
const LINEAR: Target = Target::AtMost(1.2);

pub fn input(bench: &mut Bench) -> Result<()> {
    let program = build::rust(bench, "dahu-expr")?;
    let mut contestants = Vec::new();
    for copies in [FACTOR, 1] {
        let tokens = copies * expr::TOKENS;
        let contestant = Contestant::serving("Dahu", &program, "expr", &expr::input(bench, copies)?)?;
        // The values differ, since the expressions do.
        contestants.push(
            contestant.map(move |sample| Sample { seconds: sample.seconds / tokens as f64, ..Sample::default() }),
        );
    }
    let (long, short) = race(contestants, bench.rounds(ROUNDS))?;
    let short = ("one million", &short[0].seconds()[..]);
    bench.add(Line::beside("Evaluate ten million tokens", Unit::Per(1, "token"), &long.seconds(), short, LINEAR));
    Ok(())
}

/// The tables are nearly all of a recogniser's file, so its size stands for theirs.
pub fn grammar(bench: &mut Bench) -> Result<()> {
    let (dahu, grammar) = (build::dahu(bench)?, sql::grammar(bench)?);
    let write =
        |copies| bench.write(&format!("scaling/sql-{copies}.y"), &grammar::write::yacc(&grammar.copied(copies)));
    let (grammars, output) = ([write(FACTOR)?, write(1)?], bench.scratch("scaling/parser.rs")?);
    let contestant = |grammar| generating("Dahu", dahu_command(&dahu, grammar, "ielr", &output), &output);
    let (large, small) = race(grammars.iter().map(|path| contestant(path)).collect(), bench.rounds(generate::ROUNDS))?;
    let (small, work) = (&small[0], "ten copies of `postgresql.y`");
    let beside = |work: &str, unit, large: &[f64], small: &[f64], target| {
        Line::beside(work, unit, large, ("one copy", small), target)
    };
    bench.add(beside(&format!("Generate {work}"), Unit::Seconds, &large.seconds(), &small.seconds(), Target::Shown));
    bench.add(beside(&format!("Output for {work}"), Unit::Bytes, &large.figure(0), &small.figure(0), Target::Shown));
    let [large, small] = [&large, small]
        .map(|series| series.samples.iter().map(|sample| sample.seconds / sample.figures[0]).collect::<Vec<_>>());
    bench.add(beside("Time for each byte of that output", Unit::Per(1, "byte"), &large, &small, LINEAR));
    Ok(())
}
