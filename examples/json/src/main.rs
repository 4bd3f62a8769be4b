//! Checks a JSON text, and prints it in compact form.

use std::fmt::Display;
use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;

const USAGE: &str =
    "Usage: json [FILE]\n\nChecks a JSON text, from the file or standard input, and prints it compactly.";

const WRONG_INPUT: u8 = 1;
const WRONG_USAGE_OR_IO: u8 = 2;

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    match &arguments[..] {
        [] => check("<stdin>", read_input()),
        [dash] if dash == "-" => check("<stdin>", read_input()),
        [flag] if flag == "-h" || flag == "--help" => print(USAGE),
        [file] => check(&file.to_string_lossy(), std::fs::read(file)),
        _ => fail(WRONG_USAGE_OR_IO, USAGE),
    }
}

fn read_input() -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn check(name: &str, bytes: io::Result<Vec<u8>>) -> ExitCode {
    let text = match bytes.map(|bytes| dahu_runtime::decode(&bytes)) {
        Ok(Ok(text)) => text,
        Ok(Err(error)) => return fail(WRONG_INPUT, format_args!("{name}: error: {error}")),
        Err(error) => return fail(WRONG_USAGE_OR_IO, format_args!("{name}: error: {error}")),
    };
    json::parse(&text).map_or_else(|error| fail(WRONG_INPUT, error.render(name, &text)), print)
}

fn print(result: impl Display) -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    match writeln!(out, "{result}").and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            fail(WRONG_USAGE_OR_IO, format_args!("<stdout>: error: {error}"))
        }
        _ => ExitCode::SUCCESS,
    }
}

fn fail(status: u8, message: impl Display) -> ExitCode {
    let _ = writeln!(io::stderr(), "{message}");
    ExitCode::from(status)
}
