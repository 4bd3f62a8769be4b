//! How a command answers: its output, its diagnostics and its exit status.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::builder::styling::{AnsiColor, Style};

use crate::build::{self, files::FileError};
use crate::diagnostic::{Diagnostic, Diagnostics, Sources};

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
    let object = |diagnostic: &build::Diagnostic| {
        let build::Location { file, line, column, end_line, end_column, .. } = &diagnostic.location;
        serde_json::json!({
            "severity": diagnostic.severity.name(),
            "message": diagnostic.message,
            "file": file,
            "line": line,
            "column": column,
            "end_line": end_line,
            "end_column": end_column,
            "rendered": diagnostic.to_string(),
        })
    };
    build::Diagnostic::all(diagnostics, sources).iter().map(object).collect()
}
