//! Checks the syntax of the SQL commands on standard input.

mod lexer;

mod parser {
    dahu_runtime::include_parser!("sql");
}

use std::error::Error;
use std::io::{self, Read, Write};
use std::process::ExitCode;

use logos::Logos;

const NAME: &str = "<stdin>";

/// A command, with the tables that it uses.
enum Command<'input> {
    Select(Vec<&'input str>),
    Insert(&'input str),
}

fn main() -> ExitCode {
    // The status is the verdict, and it stands whether or not anybody reads the output.
    if std::env::args_os().len() > 1 {
        let _ = writeln!(io::stderr(), "Usage: sql < FILE\n\nChecks the syntax of the commands on standard input.");
        return ExitCode::from(2);
    }
    match check() {
        Ok(summary) => {
            let _ = io::stdout().write_all(summary.as_bytes());
            ExitCode::SUCCESS
        }
        Err(errors) => {
            let _ = writeln!(io::stderr(), "{errors}");
            ExitCode::FAILURE
        }
    }
}

/// A line for each command, or else every error.
fn check() -> Result<String, Box<dyn Error>> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map_err(|error| format!("{NAME}: error: {error}"))?;
    let text = dahu_runtime::decode(&bytes).map_err(|error| format!("{NAME}: error: {error}"))?;

    match parser::parse_script_recovering(lexer::Token::lexer(&text).spanned()) {
        (Some(commands), errors) if errors.is_empty() => Ok(commands.iter().map(summarize).collect()),
        (_, errors) => {
            let lines = dahu_runtime::LineIndex::new(&text);
            Err(errors.iter().map(|error| error.render_with(NAME, &lines)).collect::<Vec<_>>().join("\n").into())
        }
    }
}

fn summarize(command: &Command) -> String {
    match command {
        Command::Select(tables) => format!("ok: select from {}\n", tables.join(", ")),
        Command::Insert(table) => format!("ok: insert into {table}\n"),
    }
}
