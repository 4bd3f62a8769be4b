//! `dahu parse`.

mod input;
mod messages;
mod output;
mod prompt;
mod session;
mod trees;

use std::io::{self, IsTerminal};

use super::common::{Failure, GrammarArgs, Outcome, diagnostics_json, print, print_diagnostics};
use super::progress;
use crate::diagnostic::{Diagnostics, Sources, nearest};
use crate::grammar::{Grammar, Symbol};
use crate::interpret::derivation::Side;
use crate::interpret::{Parser, Table};
use crate::lexer::{self, Lexer};
use crate::lower::Lowered;
use crate::lr::Automaton;
use crate::{ll, pipeline};
pub(super) use input::read_up_to_quit;
pub(super) use session::Session;

/// Run a grammar on a sentence, with nothing to compile
#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    subject: Subject,
    /// Parse each line of standard input as a sentence
    #[arg(long, conflicts_with = "words")]
    lines: bool,
    #[command(flatten)]
    options: Options,
}

/// A grammar, and the words to run it on.
#[derive(clap::Args)]
pub(super) struct Subject {
    #[command(flatten)]
    pub grammar: GrammarArgs,
    /// Tokens by name, alias or character literal; put `--` before one that looks like an option [default: standard input]
    #[arg(value_name = "WORD", allow_negative_numbers = true)]
    pub words: Vec<String>,
}

/// What to do with each sentence.
#[derive(clap::Args, Default)]
pub(super) struct Options {
    /// The start symbol [default: the first]
    #[arg(long, value_name = "NAME")]
    pub start: Option<String>,
    /// Read text through the grammar's `%lexer`, not words
    #[arg(long)]
    pub text: bool,
    /// Go on after a syntax error, as a generated recovering parser does
    #[arg(long, conflicts_with_all = ["trace", "derivation"])]
    pub recover: bool,
    /// Show the stack, the remaining input and the action at each step
    #[arg(long)]
    pub trace: bool,
    /// Show the leftmost or the rightmost derivation
    #[arg(long, value_name = "SIDE", ignore_case = true)]
    pub derivation: Option<Side>,
    /// The form of the result
    #[arg(long, default_value = "text", ignore_case = true)]
    pub format: Format,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Format {
    #[default]
    Text,
    Json,
    Dot,
}

pub(super) fn run(args: &Args) -> Outcome {
    let Args { subject: Subject { grammar, words }, lines, options } = args;
    if options.format == Format::Dot && (options.trace || options.derivation.is_some()) {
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
    tables: Tables,
}

enum Tables {
    Lr(Automaton),
    Ll(ll::Ll1Table),
}

impl Loaded {
    /// Prints the grammar's diagnostics. Where it has errors and the format is JSON, they are the result.
    pub fn new(args: &GrammarArgs, options: &Options) -> Outcome<Self> {
        let sources = args.sources()?;
        let mut diagnostics = Diagnostics::default();
        let loaded = progress::during("building the parser", || Self::build(args, &sources, &mut diagnostics));
        if let Some(Self { lowered, lexer: Some(lexer), .. }) = &loaded
            && options.text
        {
            lexer.check_without_actions(&lowered.grammar, &mut diagnostics);
        }
        if args.deny_warnings {
            diagnostics.deny_warnings();
        }
        if options.format == Format::Json && diagnostics.has_errors() {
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
            let lexer = lowered.lexer.as_ref().and_then(|section| lexer::build(&lowered.grammar, section, diagnostics));
            let table = ll::Ll1Table::new(&lowered.grammar);
            ll::diagnose(&lowered.grammar, &table, args.allow_conflicts, diagnostics);
            return Some(Self { lowered, lexer, tables: Tables::Ll(table) });
        }
        let analysis = pipeline::analyze(sources, lowered, &args.options(), diagnostics)?;
        Some(Self { lowered: analysis.lowered, lexer: analysis.lexer, tables: Tables::Lr(analysis.automaton) })
    }

    pub fn session<'a>(&'a self, options: &'a Options) -> Outcome<Session<'a>> {
        let grammar = &self.lowered.grammar;
        let table = match &self.tables {
            Tables::Lr(automaton) => Table::Lr(automaton),
            Tables::Ll(_) if options.recover => {
                return Err(Failure::Usage("`--recover` needs an LR parser; use `--method ielr`".into()));
            }
            Tables::Ll(table) => Table::Ll(table),
        };
        let lexer = self.lexer.as_ref().filter(|_| options.text);
        if options.text && lexer.is_none() {
            return Err(Failure::Usage("`--text` needs a `%lexer` in the grammar; without one, give words".into()));
        }
        let lists_tokens = grammar.starts.is_empty() && options.text && options.format != Format::Dot;
        let start = if lists_tokens { 0 } else { start_index(grammar, options.start.as_deref())? };
        let parser = Parser { grammar, table, start };
        Ok(Session::new(parser, lexer, options))
    }
}

/// The place in `Grammar::starts` of the symbol that `--start` names, or of the first.
pub(super) fn start_index(grammar: &Grammar, wanted: Option<&str>) -> Outcome<usize> {
    let names: Vec<&str> = grammar.starts.iter().map(|start| grammar.name(Symbol::Nonterminal(start.symbol))).collect();
    if names.is_empty() {
        return Err(Failure::Wrong("the grammar has no rules, so it has no sentences".into()));
    }
    let Some(wanted) = wanted else { return Ok(0) };
    names.iter().position(|&name| name == wanted).ok_or_else(|| {
        let remedy = match nearest(wanted, names.iter().copied()) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("the grammar starts from `{}`", names.join("`, `")),
        };
        Failure::Usage(format!("`{wanted}` is no start symbol; {remedy}"))
    })
}
