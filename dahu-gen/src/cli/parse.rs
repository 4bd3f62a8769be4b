//! `dahu parse`.

use super::common::{Failure, Outcome};

#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: &Args) -> Outcome {
    Err(Failure::Usage("`dahu parse` is not built yet".into()))
}
