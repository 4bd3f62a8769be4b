//! What the subcommands share: the options that name a grammar, output, and exit statuses.

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::builder::styling::{AnsiColor, Style};
use clap::{ArgMatches, ValueEnum};

use super::progress;
use crate::build::files::{self, FileError};
use crate::diagnostic::{Diagnostic, Diagnostics, Sources};
use crate::lower::Lowered;
use crate::lr::{self, Automaton, Method};
use crate::pipeline::{self, Options};
use crate::syntax::{Dialect, Host};

pub(super) type Outcome<T = ()> = Result<T, Failure>;

pub(super) enum Failure {
    /// The grammar or the input is wrong, and that has been said.
    Reported,
    /// The grammar or the input is wrong.
    Wrong(String),
    /// Wrong usage, and that has been said.
    ReportedUsage,
    /// Wrong usage, or I/O.
    Usage(String),
    /// Whoever read standard output has seen enough.
    ClosedPipe,
}

impl Failure {
    pub fn report(self) -> ExitCode {
        let (status, message) = match self {
            Self::ClosedPipe => return ExitCode::SUCCESS,
            Self::Reported => return ExitCode::from(1),
            Self::ReportedUsage => return ExitCode::from(2),
            Self::Wrong(message) => (1, message),
            Self::Usage(message) => (2, message),
        };
        let red = if colors_errors() { AnsiColor::BrightRed.on_default().bold() } else { Style::new() };
        print_error(&format!("{red}error{red:#}: {message}"));
        ExitCode::from(status)
    }
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        match error {
            FileError::Io(message) => Self::Usage(message),
            FileError::Content(message) => Self::Wrong(message),
        }
    }
}

/// An error in writing to standard output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Usage(format!("cannot write the result: {error}")),
        }
    }
}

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
pub(super) enum Format {
    Text,
    Json,
}

#[derive(clap::Args)]
pub(super) struct GrammarArgs {
    /// The grammar: `.mly`, `.y` or `.yy`, or any other name for the plain dialect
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
    /// Settle the remaining conflicts as yacc does, whatever `%expect` says
    #[arg(long)]
    pub allow_conflicts: bool,
    /// Treat warnings as errors
    #[arg(long)]
    pub deny_warnings: bool,
}

impl GrammarArgs {
    pub fn sources(&self) -> Outcome<Sources> {
        Ok(files::read_grammar(&self.file)?)
    }

    pub fn options(&self) -> Options {
        let method = self.method.and_then(|method| Method::from_name(method.to_possible_value()?.get_name()));
        let Self { dialect, host, allow_conflicts, deny_warnings, .. } = *self;
        let ll1 = self.method == Some(MethodArg::Ll1);
        Options { dialect, host, method, ll1, actions: false, allow_conflicts, deny_warnings }
    }

    /// Whether the command line, or else the file, asks for LL(1).
    pub fn is_ll1(&self, lowered: &Lowered) -> bool {
        pipeline::is_ll1(lowered, &self.options())
    }

    /// The flat grammar, with its diagnostics printed.
    pub fn read(&self, sources: &Sources) -> Outcome<Lowered> {
        let mut diagnostics = Diagnostics::default();
        let lowered =
            progress::during("reading the grammar", || pipeline::read(sources, &self.options(), &mut diagnostics));
        if self.deny_warnings {
            diagnostics.deny_warnings();
        }
        print_diagnostics(sources, &diagnostics)?;
        lowered.ok_or(Failure::Reported)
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

/// Writes to standard output.
pub(super) fn print(text: &str) -> Outcome {
    stream(|out| out.write_all(text.as_bytes()))
}

/// Lends standard output, buffered, for a result that is too large to hold.
pub(super) fn stream(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
    let mut out = io::BufWriter::new(io::stdout().lock());
    write(&mut out)?;
    Ok(out.flush()?)
}

/// Whether standard error takes colour: it is a terminal, and `NO_COLOR` is not set.
pub(super) fn colors_errors() -> bool {
    anstream::AutoStream::choice(&io::stderr()) != anstream::ColorChoice::Never
}

/// Writes a line to standard error. Where that fails there is nobody left to tell.
pub(super) fn print_error(text: &str) {
    let _ = writeln!(io::stderr().lock(), "{text}");
}

/// Prints them to standard error, and fails if one is an error.
pub(super) fn print_diagnostics(sources: &Sources, diagnostics: &Diagnostics) -> Outcome {
    let color = colors_errors();
    for diagnostic in diagnostics.iter() {
        print_error(&(diagnostic.render(sources, color) + "\n"));
    }
    if diagnostics.has_errors() { Err(Failure::Reported) } else { Ok(()) }
}

/// Prints the error that ends a command.
pub(super) fn refuse(sources: &Sources, error: &Diagnostic) -> Failure {
    print_error(&(error.render(sources, colors_errors()) + "\n"));
    Failure::Reported
}

/// The `diagnostics` of a JSON result.
pub(super) fn diagnostics_json(sources: &Sources, diagnostics: &Diagnostics) -> serde_json::Value {
    let objects = diagnostics.iter().map(|diagnostic| {
        serde_json::json!({
            "severity": diagnostic.severity.name(),
            "message": diagnostic.message,
            "line": sources.line(diagnostic.span),
            "column": sources.column(diagnostic.span),
            "rendered": diagnostic.render(sources, false),
        })
    });
    objects.collect()
}
