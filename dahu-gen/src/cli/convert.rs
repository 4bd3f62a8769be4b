//! `dahu convert`: a yacc or plain grammar as `.mly`, with the same automaton.

mod actions;
mod mly;
mod names;
mod writer;

use std::path::PathBuf;

use super::common::{Failure, GrammarArgs, Outcome, print, print_diagnostics};
use crate::build::files;
use crate::diagnostic::{Diagnostic, Diagnostics, Severity, Sources};
use crate::lower::{self, Lowered};
use crate::syntax::{Ast, Dialect, Host};
use crate::{lr, pipeline};

/// Print a yacc or plain grammar as `.mly`
#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Write the result to this file [default: standard output]
    #[arg(short, long)]
    output: Option<PathBuf>,
}

pub(super) fn run(args: &Args) -> Outcome {
    let sources = args.grammar.sources()?;
    let dialect = args.grammar.dialect.unwrap_or_else(|| Dialect::of_file(sources.grammar().file_name()));
    if dialect == Dialect::Mly {
        return Err(Failure::Usage(format!(
            "`{}` is already a `.mly` grammar; `convert` reads yacc and plain ones",
            sources.grammar().name
        )));
    }
    if let Some(output) = &args.output {
        files::guard_grammar(&args.grammar.file, output)?;
    }
    let mut diagnostics = Diagnostics::default();
    let text = convert(&sources, dialect, &args.grammar, &mut diagnostics);
    if args.grammar.deny_warnings {
        diagnostics.deny_warnings();
    }
    print_diagnostics(&sources, &diagnostics)?;
    let text = text.ok_or(Failure::Reported)?;
    match &args.output {
        Some(output) => Ok(files::write(output, &text)?),
        None => print(&text),
    }
}

fn convert(sources: &Sources, dialect: Dialect, args: &GrammarArgs, diagnostics: &mut Diagnostics) -> Option<String> {
    let ast = pipeline::read_syntax(sources, dialect, args.host, diagnostics)?;
    let lowered = lower(&ast, args.host, diagnostics)?;
    let method = pipeline::method(&lowered, &args.options());
    let automaton = lr::build(&lowered.grammar, method).map_err(|error| diagnostics.push(*error)).ok()?;
    let settings = mly::Settings {
        method: if args.is_ll1(&lowered) { "ll1" } else { method.name() },
        shift_reduce: automaton.shift_reduce_count(),
        reduce_reduce: automaton.reduce_reduce_count(),
    };
    Some(mly::write(sources.grammar(), &ast, &lowered, &settings))
}

/// Lowers with actions where they are sound Rust, and else without, saying why.
fn lower(ast: &Ast, host: Option<Host>, diagnostics: &mut Diagnostics) -> Option<Lowered> {
    if host.is_some() {
        return lower::lower(ast, host == Some(Host::Rust), diagnostics);
    }
    let mut as_rust = Diagnostics::default();
    if let Some(lowered) = lower::lower(ast, true, &mut as_rust) {
        diagnostics.extend(as_rust.iter().cloned());
        return Some(lowered);
    }
    let lowered = lower::lower(ast, false, diagnostics)?;
    let reason = as_rust.iter().find(|diagnostic| diagnostic.severity == Severity::Error)?;
    let warning =
        Diagnostic::warning(reason.span, "the actions and the types are kept as comments").label(&reason.message);
    diagnostics
        .push(warning.help("`--host rust` lists what keeps them from being Rust, and `--host c` takes them as C"));
    Some(lowered)
}
