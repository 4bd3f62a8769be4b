//! `dahu report`.

use std::path::PathBuf;

use super::arguments::GrammarArgs;
use super::console::{Failure, Outcome, print};
use super::progress;
use crate::build::files;
use crate::pipeline;
use crate::report::html::{self, MAX_BYTES, PageTooLarge};

/// Write one HTML page with the grammar's diagrams, sets, states and conflicts, and a parser to step through
#[derive(clap::Args)]
pub(super) struct ReportArgs {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Where to write the page [default: standard output]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
}

pub(super) fn run(args: &ReportArgs) -> Outcome {
    let output = args.output.as_deref().filter(|path| path.as_os_str() != "-");
    output.map(|output| files::guard_grammar(&args.grammar.file, output)).transpose()?;
    let (sources, lowered) = args.grammar.rules()?;
    let automaton = args.grammar.automaton(&sources, &lowered)?;
    let page = progress::during("making the report", || {
        html::page(&sources, pipeline::inquiry(&lowered, &automaton), MAX_BYTES)
    });
    let page = page.map_err(|PageTooLarge| {
        Failure::Wrong(format!(
            "the report would pass the limit of {} MiB; try `--method lalr`, or `dahu show automaton --state N`",
            MAX_BYTES >> 20
        ))
    })?;
    match output {
        Some(output) => Ok(files::write(output, &page)?),
        None => print(&page),
    }
}
