//! `dahu show lexer`.

use super::common::{Failure, Outcome};

#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: &Args) -> Outcome {
    Err(Failure::Usage("`dahu show lexer` is not built yet".into()))
}
