//! An interpreter for a small language with French and English keywords: text, then a tree, then a run.

mod console;
mod lexicon;
mod machine;
mod repl;
mod tree;
mod views;

mod parser {
    dahu_runtime::include_parser!("minilang");
}

use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Parser, ValueEnum};
use dahu_runtime::LineIndex;

use console::report;
use machine::{Echo, State, Stop};
use tree::{Block, Tree};

const STDIN: &str = "<stdin>";

/// An interpreter for a small language with French and English keywords
#[derive(Parser)]
#[command(after_help = "Exit status: 0 for success, 1 where the program is wrong, 2 for wrong usage or I/O.")]
struct Args {
    /// The program, or `-` for standard input. With none, lines are run as they are typed
    file: Option<PathBuf>,
    /// Show the tokens and the lexicon, and do not run
    #[arg(long)]
    tokens: bool,
    /// Show the syntax tree, and do not run
    #[arg(long, value_name = "FORMAT", num_args = 0..=1, require_equals = true, default_missing_value = "text")]
    ast: Option<Format>,
    /// Show the table of variables at the end
    #[arg(long)]
    vars: bool,
    /// Report each top-level statement, and give numbers six decimals
    #[arg(long)]
    transcript: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Dot,
}

fn main() -> ExitCode {
    match start(&Args::parse()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            report(format_args!("error: {error}"));
            ExitCode::from(2)
        }
    }
}

/// Tells whether the program was right. Its errors have been reported.
fn start(args: &Args) -> io::Result<bool> {
    let shows = args.tokens || args.ast.is_some();
    let is_repl = args.file.is_none() && !shows;
    let echo = match (args.transcript, is_repl) {
        (true, _) => Echo::Transcript,
        (false, true) => Echo::Values,
        (false, false) => Echo::Nothing,
    };
    let mut interpreter = Interpreter {
        name: STDIN.into(),
        source: LineIndex::default(),
        tree: Tree::default(),
        state: State::new(echo),
    };

    let succeeded = if is_repl {
        repl::run(&mut interpreter)?
    } else {
        if !interpreter.load(args.file.as_deref().filter(|&file| file != Path::new("-")))? {
            return Ok(false);
        }
        if args.tokens {
            interpreter.show_tokens()?;
        }
        let Some(program) = interpreter.parse() else { return Ok(false) };
        if let Some(format) = args.ast {
            interpreter.show_tree(&program, format)?;
        }
        let only_shows = shows && !args.vars && !args.transcript;
        only_shows || interpreter.run(&program)?
    };
    if args.vars {
        interpreter.state.write_variables(&mut io::stdout(), &interpreter.tree)?;
    }
    Ok(succeeded)
}

/// A program at each of its stages. In the REPL all of them grow with every entry.
struct Interpreter {
    name: String,
    source: LineIndex<'static>,
    tree: Tree,
    state: State,
}

impl Interpreter {
    /// Reads the file, or else standard input. Tells whether it is text.
    fn load(&mut self, file: Option<&Path>) -> io::Result<bool> {
        let mut bytes = Vec::new();
        let read = match file {
            Some(file) => {
                self.name = file.display().to_string();
                std::fs::File::open(file).and_then(|mut file| file.read_to_end(&mut bytes))
            }
            None => io::stdin().read_to_end(&mut bytes),
        };
        read.map_err(|error| io::Error::other(format!("cannot read `{}`: {error}", self.name)))?;
        match dahu_runtime::decode(&bytes) {
            Ok(text) => self.source = LineIndex::new(text),
            Err(error) => {
                report(format_args!("{}: error: {error}", self.name));
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Reports every syntax error, and gives the program only if there is none.
    fn parse(&mut self) -> Option<Block> {
        let (program, errors) = parser::parse_program_str_recovering(self.source.text(), &mut self.tree);
        errors.iter().for_each(|error| report(error.render_with(&self.name, &self.source)));
        program.filter(|_| errors.is_empty())
    }

    /// Tells whether it ran to its end.
    fn run(&mut self, program: &Block) -> io::Result<bool> {
        match self.state.run(&self.tree, self.source.text(), program) {
            Ok(()) => Ok(true),
            Err(Stop::Io(error)) => Err(error),
            Err(Stop::Error(span, message)) => {
                report(self.source.render(&self.name, span, message));
                Ok(false)
            }
        }
    }

    /// What is no token is left for the parser to report.
    fn show_tokens(&mut self) -> io::Result<()> {
        let tokens: Vec<_> = parser::lex(self.source.text(), &mut self.tree).flatten().collect();
        let mut out = BufWriter::new(io::stdout());
        views::tokens(&mut out, &self.source, &tokens, &self.tree)?;
        out.flush()
    }

    fn show_tree(&self, program: &Block, format: Format) -> io::Result<()> {
        let mut out = BufWriter::new(io::stdout());
        match format {
            Format::Text => views::tree_as_text(&mut out, &self.tree, program)?,
            Format::Dot => views::tree_as_dot(&mut out, &self.tree, program)?,
        }
        out.flush()
    }
}
