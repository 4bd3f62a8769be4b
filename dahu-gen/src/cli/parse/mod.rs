//! `dahu parse`.

mod input;
mod messages;
mod options;
mod output;
mod prompt;
mod respond;
mod session;
mod trees;

use std::io::{self, IsTerminal};

use super::arguments::{GrammarArgs, start_index};
use super::console::{Failure, Outcome, diagnostics_json, print, print_diagnostics};
use super::progress;
use crate::diagnostic::{Diagnostics, Sources};
use crate::interpret::{Parser, Table};
use crate::lexer::Lexer;
use crate::lower::Lowered;
use crate::lr::Automaton;
use crate::{ll, pipeline};
pub(super) use input::read_up_to_quit;
pub(super) use options::{ParseFormat, ParseOptions};
use session::Session;

/// Run a grammar on a sentence, with nothing to compile
#[derive(clap::Args)]
pub(super) struct ParseArgs {
    #[command(flatten)]
    subject: GrammarAndWords,
    /// Parse each line of standard input as a sentence
    #[arg(long, conflicts_with = "words")]
    lines: bool,
    #[command(flatten)]
    options: ParseOptions,
}

/// A grammar, and the words to run it on.
#[derive(clap::Args)]
pub(super) struct GrammarAndWords {
    #[command(flatten)]
    pub grammar: GrammarArgs,
    /// Tokens by name, alias or character literal; put `--` before one that looks like an option [default: standard input]
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    pub words: Vec<String>,
}

pub(super) fn run(args: &ParseArgs) -> Outcome {
    let ParseArgs { subject: GrammarAndWords { grammar, words }, lines, options } = args;
    if options.format == ParseFormat::Dot && (options.trace || options.derivation.is_some()) {
        return Err(Failure::Usage("`--format dot` draws only the tree; show steps as `text` or `json`".into()));
    }
    let loaded = Loaded::new(grammar, options)?;
    let session = loaded.session(options)?;
    if !words.is_empty() {
        session.answer_arguments(words)
    } else if io::stdin().is_terminal() && !lines {
        prompt::run(&session)
    } else if *lines {
        session.answer_lines()
    } else {
        session.answer(&input::read_all()?)
    }
}

/// A grammar that is ready to run.
pub(super) struct Loaded {
    lowered: Lowered,
    lexer: Option<Lexer>,
    tables: BuiltTable,
}

enum BuiltTable {
    Lr(Automaton),
    Ll(ll::Ll1Table),
}

impl Loaded {
    /// Prints the grammar's diagnostics. Where it has errors and the format is JSON, they are the result.
    pub fn new(args: &GrammarArgs, options: &ParseOptions) -> Outcome<Self> {
        let sources = args.sources()?;
        let (loaded, diagnostics) = pipeline::run(&sources, &args.options(), |diagnostics| {
            let loaded = progress::during("building the parser", || Self::build(args, &sources, diagnostics))?;
            if let Some(lexer) = loaded.lexer.as_ref().filter(|_| options.text) {
                lexer.check_without_actions(&loaded.lowered.grammar, diagnostics);
            }
            Some(loaded)
        });
        if options.format == ParseFormat::Json && diagnostics.has_errors() {
            let result =
                serde_json::json!({"accepted": false, "diagnostics": diagnostics_json(&sources, &diagnostics)});
            print(&format!("{result}\n"))?;
            return Err(Failure::Reported);
        }
        print_diagnostics(&sources, &diagnostics)?;
        loaded.ok_or(Failure::Reported)
    }

    fn build(args: &GrammarArgs, sources: &Sources, diagnostics: &mut Diagnostics) -> Option<Self> {
        let lowered = pipeline::read(sources, &args.options(), diagnostics)?;
        if args.is_ll1(&lowered) {
            let (lexer, table) = pipeline::analyze_ll1(&lowered, &args.options(), diagnostics);
            return Some(Self { lowered, lexer, tables: BuiltTable::Ll(table) });
        }
        let analysis = pipeline::analyze(sources, lowered, &args.options(), diagnostics)?;
        Some(Self { lowered: analysis.lowered, lexer: analysis.lexer, tables: BuiltTable::Lr(analysis.automaton) })
    }

    pub fn session<'a>(&'a self, options: &'a ParseOptions) -> Outcome<Session<'a>> {
        let grammar = &self.lowered.grammar;
        let table = match &self.tables {
            BuiltTable::Lr(automaton) => Table::Lr(automaton),
            BuiltTable::Ll(_) if options.recover => {
                return Err(Failure::Usage("`--recover` needs an LR parser; use `--method ielr`".into()));
            }
            BuiltTable::Ll(table) => Table::Ll(table),
        };
        let lexer = self.lexer.as_ref();
        if options.text && lexer.is_none() {
            return Err(Failure::Usage("`--text` needs a `%lexer` in the grammar; without one, give words".into()));
        }
        let lists_tokens = grammar.starts.is_empty() && options.text && options.format != ParseFormat::Dot;
        let start = if lists_tokens { 0 } else { start_index(grammar, options.start.as_deref())? };
        let parser = Parser { grammar, table, start };
        Ok(Session::new(parser, lexer, options))
    }
}
