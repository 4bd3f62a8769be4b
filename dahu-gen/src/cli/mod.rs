//! The `dahu` command: a file for each subcommand.

mod arguments;
mod check;
mod completions;
mod console;
mod convert;
mod generate;
mod man;
mod new;
mod original;
mod parse;
mod progress;
mod report;
mod sample;
mod show;
mod show_lexer;
mod transform;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use clap::{ArgAction, CommandFactory, Parser, Subcommand};

use crate::diagnostic::nearest;
use console::{Failure, Outcome, print, print_error};

const AUTHORS: &str = "The Dahu contributors";
const USAGE: &str = "dahu <COMMAND> [OPTIONS] <FILE>\n       dahu <FILE> [WORD]...";
const ORIGINAL: &str = "\
With a grammar and no command, dahu parses the words and prints their tree in DOT.
With no words, it reads them from standard input, up to QUIT or the end.

Exit status: 0 for success, 1 where the grammar or the input is wrong, 2 for wrong usage or I/O.";

/// An LR parser generator for Rust
#[derive(Parser)]
#[command(name = "dahu", version, override_usage = USAGE, after_help = ORIGINAL)]
#[command(disable_version_flag = true, args_conflicts_with_subcommands = true)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    /// Print the authors
    #[arg(short, long)]
    authors: bool,
    /// Print the version
    #[arg(short, short_alias = 'V', long, action = ArgAction::Version)]
    version: (),
}

#[derive(Subcommand)]
enum Command {
    Generate(generate::GenerateArgs),
    Check(check::CheckArgs),
    Parse(parse::ParseArgs),
    Show(show::ShowArgs),
    Report(report::ReportArgs),
    Transform(transform::TransformArgs),
    Convert(convert::ConvertArgs),
    Sample(sample::SampleArgs),
    New(new::NewArgs),
    Completions(completions::CompletionsArgs),
    Man(man::ManArgs),
}

/// Parse the words, and print their tree in DOT
#[derive(Parser)]
#[command(name = "dahu")]
struct Original {
    #[command(flatten)]
    args: original::OriginalArgs,
}

/// The whole of the `dahu` binary. It is public only so that the binary can call it.
pub fn run_command_line() -> ExitCode {
    let result = match std::env::args_os().nth(1) {
        None => usage(),
        Some(first) if is_command_or_flag(&first) => arguments::parse_arguments().and_then(run),
        Some(first) => refuse_misspelt_command(&first).and_then(|()| run_original()),
    };
    result.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(cli: Cli) -> Outcome {
    match cli.command {
        Some(Command::Generate(args)) => generate::run(&args),
        Some(Command::Check(args)) => check::run(&args),
        Some(Command::Parse(args)) => parse::run(&args),
        Some(Command::Show(args)) => show::run(&args),
        Some(Command::Report(args)) => report::run(&args),
        Some(Command::Transform(args)) => transform::run(&args),
        Some(Command::Convert(args)) => convert::run(&args),
        Some(Command::Sample(args)) => sample::run(&args),
        Some(Command::New(args)) => new::run(&args),
        Some(Command::Completions(args)) => completions::run(&args, Cli::command()),
        Some(Command::Man(args)) => man::run(&args, Cli::command().author(AUTHORS), USAGE),
        None if cli.authors => print(&format!("{AUTHORS}\n")),
        None => usage(),
    }
}

fn run_original() -> Outcome {
    original::run(&arguments::parse_arguments::<Original>()?.args)
}

fn usage() -> Outcome {
    print_error(&format!("Usage: {USAGE}\n\nFor the commands, try `dahu -h`."));
    Err(Failure::ReportedUsage)
}

/// Whether the first argument is one of [`Cli`]'s. Anything else starts the original command line.
fn is_command_or_flag(argument: &OsString) -> bool {
    let flags = ["help", "-h", "--help", "-a", "--authors", "-v", "-V", "--version"];
    argument.to_str().is_some_and(|word| flags.contains(&word) || Command::has_subcommand(word))
}

/// Refuses a first argument that is no file and nearly a command.
fn refuse_misspelt_command(argument: &OsString) -> Outcome {
    let Some(word) = argument.to_str().filter(|word| !word.starts_with('-') && !Path::new(word).exists()) else {
        return Ok(());
    };
    let cli = Cli::command();
    let near = |parent: &clap::Command| {
        let names = || parent.get_subcommands().map(clap::Command::get_name);
        let name = names().find(|&name| name == word).or_else(|| nearest(word, names()))?;
        Some(format!("{} {name}", parent.get_name()))
    };
    match near(&cli).or_else(|| cli.get_subcommands().find_map(near).map(|command| format!("dahu {command}"))) {
        Some(command) => Err(Failure::Usage(format!("`{word}` is no command and no file; did you mean `{command}`?"))),
        None => Ok(()),
    }
}
