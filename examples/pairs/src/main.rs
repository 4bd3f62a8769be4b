//! Prints a Lisp datum in dotted form.

mod cells;
// `dahu generate` writes this module from `pairs.y`.
mod parser;

use std::io::{self, Read, Write};
use std::process::ExitCode;

const USAGE: &str = "\
Usage: pairs [DATUM]

Prints a datum such as \"(1, (2.3), 4)\" in dotted form. With no argument it reads one from standard input.";

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let result = match words.join(" ").as_str() {
        _ if words.is_empty() => read_input().and_then(|text| dotted("<stdin>", &text)),
        "-h" | "--help" => Ok(USAGE.into()),
        datum => dotted("<argument>", datum),
    };
    match result.and_then(|text| print(&text)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            let _ = writeln!(io::stderr(), "{message}");
            ExitCode::FAILURE
        }
    }
}

fn dotted(name: &str, text: &str) -> Result<String, String> {
    let mut cells = cells::Cells::default();
    let root = parser::parse_datum_str(text, &mut cells).map_err(|error| error.render(name, text))?;
    Ok(cells.dotted(root))
}

fn read_input() -> Result<String, String> {
    let mut bytes = Vec::new();
    let text = io::stdin().read_to_end(&mut bytes).and_then(|_| dahu_runtime::decode(&bytes).map_err(io::Error::other));
    text.map_err(|error| format!("<stdin>: error: {error}"))
}

fn print(text: &str) -> Result<(), String> {
    match writeln!(io::stdout(), "{text}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(format!("<stdout>: error: {error}")),
        _ => Ok(()),
    }
}
