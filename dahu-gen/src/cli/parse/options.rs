//! The options that say what to do with each sentence.

use crate::interpret::derivation::Side;

/// What to do with each sentence.
#[derive(clap::Args, Default)]
pub(in crate::cli) struct ParseOptions {
    /// The start symbol [default: the first]
    #[arg(long, value_name = "NAME")]
    pub start: Option<String>,
    /// Read text through the grammar's `%lexer`, not words
    #[arg(long)]
    pub text: bool,
    /// Go on after a syntax error, as a generated recovering parser does
    #[arg(long, conflicts_with_all = ["trace", "derivation"])]
    pub recover: bool,
    /// Show the stack, the remaining input and the action at each step
    #[arg(long)]
    pub trace: bool,
    /// Show the leftmost or the rightmost derivation
    #[arg(long, value_name = "SIDE", ignore_case = true)]
    pub derivation: Option<Side>,
    /// The form of the result
    #[arg(long, default_value = "text", ignore_case = true)]
    pub format: ParseFormat,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub(in crate::cli) enum ParseFormat {
    #[default]
    Text,
    Json,
    Dot,
}
