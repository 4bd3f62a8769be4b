//! `dahu show`.

use super::common::Outcome;
use super::show_lexer;

/// Print a grammar's sets, table, automaton, class, lexer or recursive-descent parser
#[derive(clap::Args)]
pub(super) struct Args {
    #[command(subcommand)]
    what: What,
}

#[derive(clap::Subcommand)]
enum What {
    Lexer(show_lexer::Args),
}

pub(super) fn run(args: &Args) -> Outcome {
    match &args.what {
        What::Lexer(args) => show_lexer::run(args),
    }
}
