//! Running other programs, with errors that say what to install.

use std::fs::File;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::{Command, Output};
use std::time::Instant;

use anyhow::{Error, Result, anyhow, ensure};

/// The Debian package of each program that may be missing.
const PACKAGES: [(&str, &str); 8] = [
    ("bison", "bison"),
    ("flex", "flex"),
    ("menhir", "menhir"),
    ("cc", "gcc"),
    ("nm", "binutils"),
    ("size", "binutils"),
    ("strip", "binutils"),
    ("time", "time"),
];

/// How many of the last lines of a failed program's messages are shown.
const SHOWN_LINES: usize = 40;

pub trait Run {
    /// What it printed, where it ran and succeeded.
    fn succeed(&mut self) -> Result<Output>;

    /// Its standard output.
    fn text(&mut self) -> Result<String> {
        Ok(String::from_utf8(self.succeed()?.stdout)?)
    }

    /// Its standard output, where it reads this file.
    fn text_from(&mut self, input: &Path) -> Result<String>;

    /// The seconds that it took, on the wall.
    fn seconds(&mut self) -> Result<f64> {
        let start = Instant::now();
        self.succeed()?;
        Ok(start.elapsed().as_secs_f64())
    }
}

impl Run for Command {
    fn text_from(&mut self, input: &Path) -> Result<String> {
        self.stdin(File::open(input)?).text()
    }

    fn succeed(&mut self) -> Result<Output> {
        let output = self.output().map_err(|error| cannot_start(self, &error))?;
        let messages = String::from_utf8_lossy(&output.stderr);
        let lines: Vec<_> = messages.lines().collect();
        let last = lines[lines.len().saturating_sub(SHOWN_LINES)..].join("\n");
        ensure!(output.status.success(), "`{}` failed with {}\n{self:?}\n{last}", program(self), output.status);
        Ok(output)
    }
}

fn program(command: &Command) -> String {
    Path::new(command.get_program()).file_name().unwrap_or_default().to_string_lossy().into()
}

fn cannot_start(command: &Command, error: &io::Error) -> Error {
    let program = program(command);
    match PACKAGES.iter().find(|&&(name, _)| name == program) {
        Some((_, package)) if error.kind() == ErrorKind::NotFound => {
            anyhow!("`{program}` is missing; install it, as with `apt-get install {package}`")
        }
        _ => anyhow!("cannot start `{program}`: {error}"),
    }
}
