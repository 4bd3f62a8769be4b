//! The arguments that several subcommands take, and the first stages that they run on them.

use std::path::PathBuf;

use clap::{ArgMatches, ValueEnum};

use super::console::{Failure, Outcome, print_diagnostics, refuse};
use super::progress;
use crate::build::files;
use crate::diagnostic::{Diagnostic, Diagnostics, Sources, nearest};
use crate::grammar::{Grammar, Symbol, composed};
use crate::lower::{Configuration, Lowered};
use crate::lr::{self, Automaton, Method};
use crate::pipeline::{self, Options};
use crate::syntax::{Dialect, Host};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum MethodArg {
    Lr0,
    Slr,
    Lalr,
    Ielr,
    #[value(alias = "lr", alias = "lr1")]
    Canonical,
    Ll1,
}

/// The commands that take `--method ll1`.
const TOP_DOWN_COMMANDS: [&str; 4] = ["check", "parse", "table", "descent"];

/// Reads the command line. Where it asks for help or is malformed, clap answers and ends the process.
pub(super) fn parse_arguments<P: clap::Parser>() -> Outcome<P> {
    let matches = P::command().get_matches();
    refuse_misplaced_ll1(&matches)?;
    Ok(P::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()))
}

fn refuse_misplaced_ll1(matches: &ArgMatches) -> Outcome {
    let innermost = std::iter::successors(matches.subcommand(), |(_, matches)| matches.subcommand()).last();
    let (command, matches) = innermost.unwrap_or(("", matches));
    if matches!(matches.try_get_one("method"), Ok(Some(MethodArg::Ll1))) && !TOP_DOWN_COMMANDS.contains(&command) {
        let message = "`--method ll1` applies only to `check`, `parse`, `show table` and `show descent`; \
                       here the methods are lr0, slr, lalr, ielr and canonical";
        return Err(Failure::Usage(message.into()));
    }
    Ok(())
}

/// The form of a result that is mostly diagnostics.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum VerdictFormat {
    Text,
    Json,
}

#[derive(clap::Args)]
pub(super) struct GrammarArgs {
    /// The grammar: `.mly`, `.y`, `.yy` or `.lalrpop`, or any other name for the plain dialect
    pub file: PathBuf,
    /// How to parse; ll1 only for `check`, `parse`, `show table` and `show descent` [default: what the file says, else lalr for yacc and ielr otherwise]
    #[arg(long, ignore_case = true)]
    pub method: Option<MethodArg>,
    /// The notation of the file [default: by its extension]
    #[arg(long, ignore_case = true)]
    pub dialect: Option<Dialect>,
    /// The language of its actions [default: Rust, else OCaml in `.mly` and C in `.y`]
    #[arg(long, ignore_case = true)]
    pub host: Option<Host>,
    /// The features that `#[cfg]` finds enabled, with commas between
    #[arg(long, value_delimiter = ',', value_name = "NAMES")]
    pub features: Vec<String>,
    /// The release of LALRPOP that a `.lalrpop` grammar is written for, such as 0.20 [default: the newest]
    #[arg(long, value_name = "VERSION", value_parser = minor_number)]
    pub lalrpop: Option<u32>,
    /// Settle the remaining conflicts as yacc does, whatever `%expect` says
    #[arg(long)]
    pub allow_conflicts: bool,
    /// Treat warnings as errors
    #[arg(long)]
    pub deny_warnings: bool,
}

/// The minor number of the oldest release of LALRPOP that Dahu follows.
const OLDEST_RELEASE: u32 = 20;

/// The 22 of `0.22` and of `0.22.1`.
fn minor_number(version: &str) -> Result<u32, String> {
    match version.strip_prefix("0.").and_then(|rest| rest.split('.').next()?.parse().ok()) {
        Some(minor) if minor >= OLDEST_RELEASE => Ok(minor),
        Some(_) => Err(format!("Dahu follows LALRPOP 0.{OLDEST_RELEASE} and later; write a version such as 0.22")),
        None => Err("write a version such as 0.22".into()),
    }
}

impl GrammarArgs {
    pub fn sources(&self) -> Outcome<Sources> {
        Ok(files::read_grammar(&self.file)?)
    }

    pub fn options(&self) -> Options {
        let method = self.method.and_then(|method| Method::from_name(method.to_possible_value()?.get_name()));
        let Self { dialect, host, allow_conflicts, deny_warnings, .. } = *self;
        let ll1 = self.method == Some(MethodArg::Ll1);
        let configuration = Configuration { features: self.features.clone(), release: self.lalrpop, is_ascii: false };
        Options { dialect, host, method, ll1, actions: false, allow_conflicts, deny_warnings, configuration }
    }

    /// Whether the command line, or else the file, asks for LL(1).
    pub fn is_ll1(&self, lowered: &Lowered) -> bool {
        pipeline::is_ll1(lowered, &self.options())
    }

    /// Runs some stages and prints what they report. It fails where that is an error, or a warning that is denied.
    pub fn run_stages<T>(&self, sources: &Sources, stages: impl FnOnce(&mut Diagnostics) -> Option<T>) -> Outcome<T> {
        let (value, diagnostics) = pipeline::run(sources, &self.options(), stages);
        print_diagnostics(sources, &diagnostics)?;
        value.ok_or(Failure::Reported)
    }

    /// Prints what a command has found by itself, and fails as [`Self::run_stages`] does.
    pub fn warn(&self, sources: &Sources, warnings: impl IntoIterator<Item = Diagnostic>) -> Outcome {
        self.run_stages(sources, |diagnostics| {
            diagnostics.extend(warnings);
            Some(())
        })
    }

    /// The flat grammar, with its diagnostics printed.
    pub fn read(&self, sources: &Sources) -> Outcome<Lowered> {
        self.run_stages(sources, |diagnostics| {
            progress::during("reading the grammar", || pipeline::read(sources, &self.options(), diagnostics))
        })
    }

    /// The file and its flat grammar, for a command that has nothing to say of a lexer alone.
    pub fn rules(&self) -> Outcome<(Sources, Lowered)> {
        let sources = self.sources()?;
        let lowered = self.read(&sources)?;
        if lowered.grammar.starts.is_empty() {
            return Err(Failure::Wrong(format!(
                "`{}` has no rules; `dahu show lexer` shows its lexer",
                sources.grammar().name
            )));
        }
        Ok((sources, lowered))
    }

    /// The automaton, for the commands that show conflicts and do not object to them.
    pub fn automaton(&self, sources: &Sources, lowered: &Lowered) -> Outcome<Automaton> {
        let method = pipeline::method(lowered, &self.options());
        let automaton = progress::during("building the automaton", || lr::build(&lowered.grammar, method));
        automaton.map_err(|error| refuse(sources, &error))
    }
}

/// The place in `Grammar::starts` of the symbol that `--start` names, or of the first.
pub(super) fn start_index(grammar: &Grammar, wanted: Option<&str>) -> Outcome<usize> {
    let names: Vec<&str> = grammar.starts.iter().map(|start| grammar.name(Symbol::Nonterminal(start.symbol))).collect();
    if names.is_empty() {
        return Err(Failure::Wrong("the grammar has no rules, so it has no sentences".into()));
    }
    let Some(wanted) = wanted else { return Ok(0) };
    names.iter().position(|&name| name == composed(wanted)).ok_or_else(|| {
        let remedy = match nearest(wanted, names.iter().copied()) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("the grammar starts from `{}`", names.join("`, `")),
        };
        Failure::Usage(format!("`{wanted}` is no start symbol; {remedy}"))
    })
}
