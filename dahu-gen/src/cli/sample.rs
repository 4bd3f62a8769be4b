//! `dahu sample`.

use std::io::{self, BufWriter, Write};

use super::arguments::{GrammarArgs, start_index};
use super::console::{Failure, Outcome, refuse};
use super::progress;
use crate::diagnostic::{Diagnostic, Severity};
use crate::grammar::{Grammar, IdVec, ProductionId, Symbol, TokenId};
use crate::interpret::sample::{Sample, Sampler};
use crate::interpret::{Parser, Table};
use crate::lower::Lowered;
use crate::lr::{self, Automaton};
use crate::pipeline;

const DEFAULT_COUNT: usize = 10;
/// The most that `--length` may ask for.
const MAX_LENGTH: i64 = 100_000;
/// So many sentences are drawn, each shorter than the last, in search of one that the parser accepts.
const ATTEMPTS: usize = 100;

/// Print random sentences of a grammar, one a line
#[derive(clap::Args)]
pub(super) struct SampleArgs {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// How many sentences; with `--cover`, at least so many [default: 10, or what `--cover` needs]
    #[arg(long, short = 'n', value_name = "N")]
    count: Option<usize>,
    /// The same seed gives the same sentences
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Use every production at least once
    #[arg(long)]
    cover: bool,
    /// About the most tokens that a sentence has beyond the shortest one
    #[arg(long, value_name = "N", default_value_t = 30, value_parser = clap::value_parser!(u32).range(..=MAX_LENGTH))]
    length: u32,
    /// The start symbol [default: the first]
    #[arg(long, value_name = "NAME")]
    start: Option<String>,
}

pub(super) fn run(args: &SampleArgs) -> Outcome {
    let sources = args.grammar.sources()?;
    let lowered = args.grammar.read(&sources)?;
    let grammar = &lowered.grammar;
    let start = start_index(grammar, args.start.as_deref())?;
    let automaton = judge(args, &lowered).map_err(|error| refuse(&sources, &error))?;
    let sampler = Sampler::new(grammar, grammar.starts[start].symbol, args.seed).ok_or_else(|| {
        let reason = "each has an `error` token, or more than about a million tokens";
        Failure::Wrong(format!("the grammar has no sentence to show: {reason}"))
    })?;
    let parser = automaton.as_ref().map(|automaton| Parser { grammar, table: Table::Lr(automaton), start });
    let out = BufWriter::new(io::stdout().lock());
    let mut printer = Printer { grammar, sampler, parser, length: args.length as usize, out, printed: 0 };
    let uncovered = if args.cover { printer.cover()? } else { Vec::new() };
    printer.fill_up(args.count.unwrap_or(if args.cover { 0 } else { DEFAULT_COUNT }))?;
    args.grammar.warn(&sources, uncovered_warning(grammar, &uncovered))
}

/// The automaton that a sample must pass, since precedence may take sentences out of the language. There is none
/// where conflicts that nobody allowed leave the grammar without a parser.
fn judge(args: &SampleArgs, lowered: &Lowered) -> Result<Option<Automaton>, Box<Diagnostic>> {
    let method = pipeline::method(lowered, &args.grammar.options());
    let automaton = progress::during("building the automaton", || lr::build(&lowered.grammar, method))?;
    let expected = lowered.expect.shift_reduce.or(lowered.expect.reduce_reduce).is_some();
    let allowed =
        args.grammar.allow_conflicts || expected || lowered.conventions.unexpected_conflicts == Severity::Warning;
    Ok(Some(automaton).filter(|automaton| allowed || automaton.conflicts.is_empty()))
}

struct Printer<'a> {
    grammar: &'a Grammar,
    sampler: Sampler<'a>,
    parser: Option<Parser<'a>>,
    length: usize,
    out: BufWriter<io::StdoutLock<'static>>,
    printed: usize,
}

impl<'a> Printer<'a> {
    /// Prints sentences until each production has been used, and gives those for which none was found.
    fn cover(&mut self) -> Outcome<Vec<ProductionId>> {
        let mut covered = IdVec::filled(self.grammar.productions.len(), false);
        for production in self.grammar.user_productions() {
            if !covered[production]
                && let Some(sample) = self.draw(|sampler, length| sampler.sentence_with(production, length, &covered))
            {
                sample.productions.iter().for_each(|&used| covered[used] = true);
                self.print(&sample)?;
            }
        }
        Ok(self.grammar.user_productions().filter(|&production| !covered[production]).collect())
    }

    fn fill_up(&mut self, count: usize) -> Outcome {
        while self.printed < count {
            let Some(sample) = self.draw(|sampler, length| Some(sampler.sentence(length))) else {
                return Err(Failure::Wrong(format!(
                    "the parser rejected {ATTEMPTS} sentences of the grammar in a row; \
                     `dahu check` shows the conflicts whose settling takes them away"
                )));
            };
            self.print(&sample)?;
        }
        Ok(self.out.flush()?)
    }

    fn draw(&mut self, mut derive: impl FnMut(&mut Sampler<'a>, usize) -> Option<Sample>) -> Option<Sample> {
        // A sentence that is too long to judge passes.
        let rejects =
            |parser: Parser, sample: &Sample| parser.run(&sample.tokens).is_ok_and(|run| run.verdict.is_err());
        let lengths = std::iter::successors(Some(self.length), |length| Some(length - length / 8)).take(ATTEMPTS);
        let mut samples = lengths.map_while(|length| derive(&mut self.sampler, length));
        samples.find(|sample| !self.parser.is_some_and(|parser| rejects(parser, sample)))
    }

    fn print(&mut self, sample: &Sample) -> io::Result<()> {
        let words: Vec<&str> = sample.tokens.iter().map(|&token| self.grammar.tokens[token].name.as_str()).collect();
        self.printed += 1;
        writeln!(self.out, "{}", words.join(" "))
    }
}

/// Productions with an `error` token are in no sentence by design, and go unmentioned.
fn uncovered_warning(grammar: &Grammar, uncovered: &[ProductionId]) -> Option<Diagnostic> {
    let recovers = |id: ProductionId| grammar.productions[id].rhs.contains(&Symbol::Token(TokenId::ERROR));
    let mut uncovered = uncovered.iter().copied().filter(|&production| !recovers(production));
    let first = uncovered.next()?;
    let others = match uncovered.count() {
        0 => String::new(),
        1 => ", nor one other production".into(),
        count => format!(", nor {count} other productions"),
    };
    let message = format!("no sentence was found that uses `{}`{others}", grammar.show_production(first));
    let causes = "it may need another `--start`, an `error` token or the end marker, or lose every conflict";
    Some(Diagnostic::warning(grammar.productions[first].span, message).note(causes))
}
