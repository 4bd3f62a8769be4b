//! `dahu FILE [WORD…]`: the command line of the original DAHU.

use super::common::Outcome;
use super::parse::{Format, Loaded, Options, Subject, read_up_to_quit};

/// Parse the words, and print their tree in DOT
#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    subject: Subject,
}

pub(super) fn run(args: &Args) -> Outcome {
    let Subject { grammar, words } = &args.subject;
    let options = Options { format: Format::Dot, ..Options::default() };
    let loaded = Loaded::new(grammar, &options)?;
    let session = loaded.session(&options)?;
    if words.is_empty() { session.answer(&read_up_to_quit()?) } else { session.answer_arguments(words) }
}
