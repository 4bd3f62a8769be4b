//! `dahu completions`.

use super::console::{Outcome, stream};

/// Print the script with which a shell completes dahu's commands
#[derive(clap::Args)]
pub(super) struct CompletionsArgs {
    /// The shell that will read the script
    #[arg(ignore_case = true)]
    shell: clap_complete::Shell,
}

pub(super) fn run(args: &CompletionsArgs, mut dahu: clap::Command) -> Outcome {
    // The generator panics where it cannot write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut dahu, "dahu", &mut script);
    stream(|out| out.write_all(&script))
}
