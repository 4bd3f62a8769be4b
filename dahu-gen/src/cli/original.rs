//! `dahu FILE [WORD…]`: the command line of the original DAHU.

use super::console::Outcome;
use super::parse::{GrammarAndWords, Loaded, ParseFormat, ParseOptions, read_up_to_quit};

/// Parse the words, and print their tree in DOT
#[derive(clap::Args)]
pub(super) struct OriginalArgs {
    #[command(flatten)]
    subject: GrammarAndWords,
}

pub(super) fn run(args: &OriginalArgs) -> Outcome {
    let GrammarAndWords { grammar, words } = &args.subject;
    let options = ParseOptions { format: ParseFormat::Dot, ..ParseOptions::default() };
    let loaded = Loaded::new(grammar, &options)?;
    let session = loaded.session(&options)?;
    if words.is_empty() { session.answer(&read_up_to_quit()?) } else { session.answer_arguments(words) }
}
