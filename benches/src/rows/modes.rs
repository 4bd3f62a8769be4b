//! Dahu's other parsers beside its plain one, on correct input.

use std::iter;
use std::path::Path;

use anyhow::Result;

use super::ROUNDS;
use crate::bench::Bench;
use crate::race::{Contestant, race};
use crate::table::{Line, Target, Unit};

/// Each mode is a task of the same program, with the words for its line and its target.
pub fn beside_plain(
    bench: &mut Bench,
    (program, plain, input): (&Path, &str, &Path),
    unit: Unit,
    modes: &[(&str, &str, Target)],
) -> Result<()> {
    let tasks = iter::once(plain).chain(modes.iter().map(|&(task, ..)| task));
    let contestants = tasks.map(|task| Contestant::serving(task, program, task, input)).collect::<Result<_>>()?;
    let (plain, others) = race(contestants, bench.rounds(ROUNDS))?;
    for (&(_, work, target), mode) in modes.iter().zip(others) {
        bench.add(Line::beside(work, unit, &mode.seconds(), ("Dahu's plain parser", &plain.seconds()), target));
    }
    Ok(())
}
