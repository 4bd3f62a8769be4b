//! Everything that is printed.
//!
//! Directives are spelled `cargo:`, since Cargo refuses `cargo::` from a package whose `rust-version` is below 1.77.

use std::io::{self, IsTerminal};
use std::path::Path;

use crate::cargo;
use crate::failure::Failure;
use crate::options::{Colors, LogLevel, Options};

pub(crate) fn log(options: &Options, level: LogLevel, message: &str) {
    if options.log_level >= level {
        println!("{message}");
    }
}

pub(crate) fn rerun_if_changed(path: &Path) {
    println!("cargo:rerun-if-changed={}", path.display());
}

pub(crate) fn warn(options: &Options, message: &str) {
    if cargo::in_build_script() {
        message.lines().for_each(|line| println!("cargo:warning={line}"));
    } else {
        draw(options, &format!("warning: {message}"));
    }
}

/// Cargo shows this only if the script fails, and many scripts fail without showing the error that they were given.
pub(crate) fn fail(options: &Options, failure: &Failure) {
    draw(options, failure.details());
}

fn draw(options: &Options, diagnostics: &str) {
    let colored = match options.colors {
        Colors::Always => true,
        Colors::Never => false,
        Colors::IfTerminal => io::stderr().is_terminal(),
    };
    for line in diagnostics.lines() {
        match line.split_once(':') {
            Some(("error", rest)) if colored => eprintln!("\x1b[1;31merror\x1b[39m:{rest}\x1b[0m"),
            Some(("warning", rest)) if colored => eprintln!("\x1b[1;33mwarning\x1b[39m:{rest}\x1b[0m"),
            _ => eprintln!("{line}"),
        }
    }
    eprintln!();
}
