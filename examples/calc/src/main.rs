//! A calculator. It prints the value of its argument, or else of each line that it reads.

mod session;

mod parser {
    dahu_runtime::include_parser!("calc");
}

use std::collections::HashMap;
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

const USAGE: &str = "\
Usage: calc [EXPRESSION]

Prints the value of the expression, or else of each line of standard input.
There are floats, + - * / ^, parentheses, and variables: x = 2 * (3 + 4)";

type Variables = HashMap<String, f64>;

enum Line {
    Blank,
    Value(f64),
    Assignment(String, f64),
}

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let result = match words.join(" ").as_str() {
        _ if words.is_empty() => session::run().map(|()| ExitCode::SUCCESS),
        "-h" | "--help" => writeln!(io::stdout(), "{USAGE}").map(|()| ExitCode::SUCCESS),
        expression => evaluate(expression),
    };
    result.unwrap_or_else(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        _ => {
            complain(format_args!("calc: {error}"));
            ExitCode::from(2)
        }
    })
}

fn evaluate(text: &str) -> io::Result<ExitCode> {
    let mut variables = Variables::new();
    match parser::parse_line_str(text, &variables) {
        Ok(Line::Blank) => complain("calc: the argument is empty; try calc \"2 + 3 * 4\""),
        Ok(line) => return answer(line, &mut variables).map(|()| ExitCode::SUCCESS),
        Err(error) => complain(error.render("<argument>", text)),
    }
    Ok(ExitCode::FAILURE)
}

fn answer(line: Line, variables: &mut Variables) -> io::Result<()> {
    // Adding zero turns -0 into 0.
    match line {
        Line::Blank => {}
        Line::Value(value) => writeln!(io::stdout(), "{}", value + 0.0)?,
        Line::Assignment(name, value) => {
            writeln!(io::stdout(), "{name} = {}", value + 0.0)?;
            variables.insert(name, value);
        }
    }
    Ok(())
}

/// Unlike `eprintln!`, this does not panic where standard error is closed.
fn complain(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}
