//! The row on repair: correct SQL statements, each with one token dropped, added or replaced.

use anyhow::{Result, ensure};

use super::sql;
use crate::bench::{Bench, read};
use crate::build;
use crate::grammar::{self, identifier};
use crate::inputs::sentences;
use crate::peer::Peer;
use crate::race::{Contestant, Series, median, race};
use crate::table::{Line, Target, Unit};

const ROUNDS: usize = 3;

/// So many of the statements also go to grmtools, which may take half a second for each.
const SHARED: usize = 200;

/// The least percentage of wrong statements that give exactly one error.
const TARGET: f64 = 90.0;

// The figures of `harness::sentences::recovery_figures`.
const WRONG: usize = 0;
const ERRORS: usize = 1;
const ONE_ERROR: usize = 2;
const ONE_ERROR_AND_RESULT: usize = 3;

pub fn run(bench: &mut Bench) -> Result<()> {
    let dahu = build::rust(bench, "dahu-sql")?;
    let corpus = read(&bench.corpus(sql::SENTENCES))?;
    let mutants = sentences::mutants(&sentences::read(&corpus));

    let input = bench.write("inputs/sql-mutants", &sentences::text(&mutants))?;
    let (all, _) = race(vec![Contestant::serving("Dahu", &dahu, "recovery", &input)?], bench.rounds(ROUNDS))?;
    ensure!(all.samples.iter().all(|sample| sample.figures == all.samples[0].figures), "Dahu's repairs vary");
    let share = percent(&all, ONE_ERROR);
    let work = format!("Exactly one error, of {} wrong SQL statements", all.samples[0].figures[WRONG]);
    bench.add(Line::alone(&work, Unit::Percent, &share).judged(&format!("≥ {TARGET}%"), median(&share) >= TARGET));
    bench.add(Line::alone("Time for each error", Unit::Seconds, &time_per_error(&all)));

    let shared = &mutants[..SHARED];
    let grmtools = bench.peer(Peer::Grmtools, |bench| {
        let grammar = bench.write("grmtools/postgresql.y", &grammar::write::yacc(&sql::grammar(bench)?))?;
        let rename = |words: &Vec<&str>| words.iter().map(|word| identifier(word) + " ").collect::<String>() + "\n";
        let input = bench.write("grmtools/sql-mutants", &shared.iter().map(rename).collect::<String>())?;
        let (program, task) = (build::rust(bench, "peer-grmtools")?, format!("recovery={}", grammar.display()));
        Contestant::serving(Peer::Grmtools.name(), &program, &task, &input)
    });
    let Some(grmtools) = grmtools else { return Ok(()) };
    let input = bench.write("inputs/sql-mutants-shared", &sentences::text(shared))?;
    let results = race(vec![Contestant::serving("Dahu", &dahu, "recovery", &input)?, grmtools], bench.rounds(ROUNDS))?;
    let of = format!("the first {}", results.0.samples[0].figures[WRONG]);
    for (work, figure) in [("Exactly one error", ONE_ERROR), ("One error and a result", ONE_ERROR_AND_RESULT)] {
        let share = |series: &Series| percent(series, figure);
        bench.add_all(Line::figures(&format!("{work}, of {of}"), Unit::Percent, &results, share, Target::Shown));
    }
    let work = format!("Time for each error, in {of}");
    bench.add_all(Line::figures(&work, Unit::Seconds, &results, time_per_error, Target::None));
    Ok(())
}

fn percent(series: &Series, figure: usize) -> Vec<f64> {
    series.samples.iter().map(|sample| 100.0 * sample.figures[figure] / sample.figures[WRONG]).collect()
}

fn time_per_error(series: &Series) -> Vec<f64> {
    series.samples.iter().map(|sample| sample.seconds / sample.figures[ERRORS]).collect()
}
