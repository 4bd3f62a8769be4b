//! `dahu generate`.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use super::arguments::{GrammarArgs, VerdictFormat};
use super::console::{Failure, Outcome, diagnostics_json, print, print_diagnostics};
use super::progress;
use crate::build::job::{self, Job};
use crate::pipeline::{CodeOptions, Options};
use crate::syntax::Backend;

/// Write the parser of a grammar as Rust
#[derive(clap::Args)]
pub(super) struct GenerateArgs {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Where to write it, or `-` for standard output [default: the grammar's path, with `.rs`]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Also write the `.automaton` and `.conflicts` files beside the output
    #[arg(short, long)]
    verbose: bool,
    /// Write nothing, and fail if the output is not what would be written
    #[arg(long)]
    check: bool,
    /// Make a recogniser: leave out actions, types and embedded code, which then need not be Rust
    #[arg(long)]
    no_actions: bool,
    /// Make the parser refuse an input that has more than so many symbols open at once
    #[arg(long, value_name = "SYMBOLS")]
    max_depth: Option<NonZeroUsize>,
    /// How the parser runs [default: the grammar's `%backend`, else auto]
    #[arg(long, ignore_case = true)]
    backend: Option<Backend>,
    /// With `json`, print an object with the output's path and the diagnostics
    #[arg(long, default_value = "text", ignore_case = true)]
    format: VerdictFormat,
}

pub(super) fn run(args: &GenerateArgs) -> Outcome {
    let job = Job {
        grammar: args.grammar.file.clone(),
        text: None,
        options: Options { actions: !args.no_actions, ..args.grammar.options() },
        code: CodeOptions {
            max_depth: args.max_depth.map(NonZeroUsize::get),
            backend: args.backend,
            is_optimised: None,
        },
        verbose: args.verbose && !args.check,
    };
    let to_stdout = args.output.as_deref() == Some(Path::new("-"));
    if to_stdout && (args.check || args.format == VerdictFormat::Json) {
        return Err(Failure::Usage(
            "`--check` and `--format json` need the parser in a file; name one with `-o`".into(),
        ));
    }
    let output = args.output.clone().filter(|_| !to_stdout).unwrap_or_else(|| job.grammar.with_extension("rs"));

    let product = progress::during("generating the parser", || job.run())?;
    let verdict = if args.format == VerdictFormat::Text {
        print_diagnostics(&product.sources, &product.diagnostics)
    } else {
        Ok(())
    };
    let replaces_default = args.output.is_none() && !args.check && product.code.is_some();
    let guarded = if replaces_default { job.guard_default(&output) } else { Ok(()) };
    let listed = guarded.and_then(|()| job.write_listings(&product, &output)).map_err(Failure::from);
    let outcome = listed.and(verdict).and_then(|()| match &product.code {
        None => Err(Failure::Reported),
        Some(code) if args.check => Ok(job::check_fresh(&output, code)?),
        Some(code) if to_stdout => print(code),
        Some(code) => Ok(job.write(&output, code)?),
    });
    if args.format == VerdictFormat::Json {
        let output = outcome.is_ok().then(|| output.display().to_string());
        let diagnostics = diagnostics_json(&product.sources, &product.diagnostics);
        print(&format!("{}\n", serde_json::json!({"output": output, "diagnostics": diagnostics})))?;
    }
    outcome
}
