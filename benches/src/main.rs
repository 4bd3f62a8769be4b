//! Builds Dahu and its peers, runs them in turn on the same work, checks that they agree, and prints the ratios.
//!
//! `docs/benchmarks.md` gives the method of each row.

mod bench;
mod build;
mod command;
mod grammar;
mod inputs;
mod machine;
mod options;
mod page;
mod peer;
mod race;
mod rows;
mod table;

use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Result, ensure};

use bench::Bench;
use options::Options;

fn main() -> ExitCode {
    match Options::from_env().and_then(|options| options.map_or(Ok(()), run)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(options: Options) -> Result<()> {
    let mut bench = Bench::new(options.peers, options.rounds)?;
    let (mut sections, mut failed) = (Vec::new(), Vec::new());
    for row in &options.rows {
        eprintln!("{}: {}", row.name, row.summary);
        let start = Instant::now();
        if let Err(error) = row.run(&mut bench) {
            eprintln!("  error: {error:#}");
            bench.note("Failed", &error);
            failed.push(row.name);
        }
        eprintln!("  {:.0} s", start.elapsed().as_secs_f64());
        sections.push((row.name, bench.take_lines(row.name)));
    }
    let lines: String = sections.iter().map(|(_, lines)| lines.as_str()).collect();
    let machine = machine::describe(&bench);
    print!("{}{lines}\n{machine}", table::HEADER);
    ensure!(failed.is_empty(), "these rows failed: {}", failed.join(", "));
    if options.write {
        page::refill(&bench.repository().join("docs/benchmarks.md"), &sections, &machine)?;
    }
    Ok(())
}
