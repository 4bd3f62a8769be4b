//! `dahu check`.

use serde_json::json;

use super::common::{Failure, GrammarArgs, Outcome, diagnostics_json, print, print_diagnostics};
use crate::diagnostic::Diagnostics;
use crate::pipeline::{self, Options};

/// Report what is wrong with a grammar, and its sizes
#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Also check the types and the actions, as `generate` does
    #[arg(long)]
    actions: bool,
    /// The form of the result
    #[arg(long, default_value = "text", ignore_case = true)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

pub(super) fn run(args: &Args) -> Outcome {
    let source = args.grammar.source()?;
    let options = Options { actions: args.actions, ..args.grammar.options() };
    let mut diagnostics = Diagnostics::default();
    let analysis = pipeline::read(&source, &options, &mut diagnostics)
        .and_then(|lowered| pipeline::analyze(&source, lowered, &options, &mut diagnostics));
    if args.format == Format::Text {
        return print_diagnostics(&source, &diagnostics);
    }
    let automaton = analysis.as_ref().map(|analysis| &analysis.automaton);
    let result = json!({
        "method": automaton.map(|automaton| automaton.method.name()),
        "productions": analysis.as_ref().map(|analysis| analysis.lowered.grammar.user_productions().len()),
        "lr0_states": automaton.map(|automaton| automaton.lr0_states),
        "states": automaton.map(|automaton| automaton.states.len()),
        "conflicts": {
            "shift_reduce": automaton.map(|automaton| automaton.shift_reduce_count()),
            "reduce_reduce": automaton.map(|automaton| automaton.reduce_reduce_count()),
        },
        "diagnostics": diagnostics_json(&source, &diagnostics),
    });
    print(&format!("{result}\n"))?;
    if diagnostics.has_errors() { Err(Failure::Reported) } else { Ok(()) }
}
