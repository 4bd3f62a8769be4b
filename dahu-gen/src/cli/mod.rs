//! The `dahu` command: a file for each subcommand.

mod check;
mod common;
mod convert;
mod generate;
mod new;
mod original;
mod parse;
mod sample;
mod show_lexer;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

#[derive(Parser)]
#[command(name = "dahu", version, about = "An LR parser generator for Rust")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Generate(generate::Args),
    Check(check::Args),
    Parse(parse::Args),
    Convert(convert::Args),
    Sample(sample::Args),
    New(new::Args),
}

/// The whole of the `dahu` binary. It is public only so that the binary can call it.
pub fn run_command_line() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Generate(args) => generate::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Parse(args) => parse::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Sample(args) => sample::run(&args),
        Command::New(args) => new::run(&args),
    };
    result.map_or_else(common::Failure::report, |()| ExitCode::SUCCESS)
}
