//! `dahu convert`: a yacc, plain or LALRPOP grammar as `.mly`, with the same automaton.

use std::path::PathBuf;

use super::arguments::GrammarArgs;
use super::console::{Failure, Outcome, print};
use crate::build::files;
use crate::pipeline;
use crate::syntax::Dialect;

/// Print a yacc, plain or LALRPOP grammar as `.mly`
#[derive(clap::Args)]
pub(super) struct ConvertArgs {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Write the result to this file [default: standard output]
    #[arg(short, long)]
    output: Option<PathBuf>,
}

pub(super) fn run(args: &ConvertArgs) -> Outcome {
    let sources = args.grammar.sources()?;
    if pipeline::dialect(&sources, &args.grammar.options()) == Dialect::Mly {
        return Err(Failure::Usage(format!(
            "`{}` is already a `.mly` grammar; `convert` reads yacc, plain and LALRPOP ones",
            sources.grammar().name
        )));
    }
    if let Some(output) = &args.output {
        files::guard_grammar(&args.grammar.file, output)?;
    }
    let options = args.grammar.options();
    let text = args.grammar.run_stages(&sources, |diagnostics| pipeline::convert(&sources, &options, diagnostics))?;
    match &args.output {
        Some(output) => Ok(files::write(output, &text)?),
        None => print(&text),
    }
}
