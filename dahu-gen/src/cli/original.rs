//! `dahu FILE [WORD…]`: the command line of the original DAHU.

use super::common::{GrammarArgs, Outcome};
use super::parse::{Format, Loaded, Options, read_up_to_quit};

/// Parse the words, and print their tree in DOT
#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Tokens by name, alias or character literal; put `--` before one that starts with `-` [default: standard input, up to QUIT]
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    words: Vec<String>,
}

pub(super) fn run(args: &Args) -> Outcome {
    let options = Options { format: Format::Dot, ..Options::default() };
    let loaded = Loaded::new(&args.grammar, &options)?;
    let session = loaded.session(&options)?;
    if args.words.is_empty() { session.answer(&read_up_to_quit()?) } else { session.answer_arguments(&args.words) }
}
