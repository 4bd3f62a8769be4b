//! `dahu convert`: a yacc or plain grammar as `.mly`, with the same automaton.

use std::path::PathBuf;

use super::common::{Failure, GrammarArgs, Outcome, print, print_diagnostics};
use crate::build::files;
use crate::diagnostic::Diagnostics;
use crate::pipeline;
use crate::syntax::Dialect;

/// Print a yacc or plain grammar as `.mly`
#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Write the result to this file [default: standard output]
    #[arg(short, long)]
    output: Option<PathBuf>,
}

pub(super) fn run(args: &Args) -> Outcome {
    let sources = args.grammar.sources()?;
    if pipeline::dialect(&sources, &args.grammar.options()) == Dialect::Mly {
        return Err(Failure::Usage(format!(
            "`{}` is already a `.mly` grammar; `convert` reads yacc and plain ones",
            sources.grammar().name
        )));
    }
    if let Some(output) = &args.output {
        files::guard_grammar(&args.grammar.file, output)?;
    }
    let mut diagnostics = Diagnostics::default();
    let text = pipeline::convert(&sources, &args.grammar.options(), &mut diagnostics);
    if args.grammar.deny_warnings {
        diagnostics.deny_warnings();
    }
    print_diagnostics(&sources, &diagnostics)?;
    let text = text.ok_or(Failure::Reported)?;
    match &args.output {
        Some(output) => Ok(files::write(output, &text)?),
        None => print(&text),
    }
}
