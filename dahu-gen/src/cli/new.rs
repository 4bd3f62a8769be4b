//! `dahu new`.

use super::common::{Failure, Outcome};

#[derive(clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: &Args) -> Outcome {
    Err(Failure::Usage("`dahu new` is not built yet".into()))
}
