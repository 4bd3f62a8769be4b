//! `dahu show`.

use super::arguments::{GrammarArgs, start_index};
use super::console::{Failure, Outcome, print, refuse, stream};
use super::{progress, show_lexer};
use crate::grammar::Id;
use crate::ll::{self, rounds};
use crate::lr::StateId;
use crate::report::class::Classes;
use crate::report::item_sets::ItemSets;
use crate::report::table::TableFormat;
use crate::report::{self, descent, ll_table, lr_table};

/// Print a grammar's sets, table, automaton, class, lexer or recursive-descent parser
#[derive(clap::Args)]
pub(super) struct ShowArgs {
    #[command(subcommand)]
    what: What,
}

#[derive(clap::Subcommand)]
enum What {
    /// Print the nullable nonterminals, FIRST and FOLLOW
    Sets(SetsArgs),
    /// Print the action and goto table, or the LL(1) table, with its conflicts marked
    Table(TableArgs),
    /// Print the item sets and their transitions
    Automaton(AutomatonArgs),
    /// Tell whether the grammar is LL(1), LR(0), SLR(1), LALR(1) and LR(1), and why not
    Class(TableArgs),
    Lexer(show_lexer::ShowLexerArgs),
    /// Print a recursive-descent parser in Rust for an LL(1) grammar
    Descent(DescentArgs),
}

#[derive(clap::Args)]
struct TableArgs {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The form of the result
    #[arg(long, default_value = "text", ignore_case = true)]
    format: TableFormat,
}

#[derive(clap::Args)]
struct SetsArgs {
    #[command(flatten)]
    table: TableArgs,
    /// Also print what each round of the fixed points adds
    #[arg(long)]
    steps: bool,
}

#[derive(clap::Args)]
struct AutomatonArgs {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The form of the result
    #[arg(long, default_value = "text", ignore_case = true)]
    format: AutomatonFormat,
    /// Leave out the items that the closure adds
    #[arg(long)]
    kernel: bool,
    /// Print only these states
    #[arg(long, value_name = "N", value_delimiter = ',')]
    state: Vec<usize>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum AutomatonFormat {
    Text,
    Dot,
}

#[derive(clap::Args)]
struct DescentArgs {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The start symbol [default: the first]
    #[arg(long, value_name = "NAME")]
    start: Option<String>,
}

pub(super) fn run(args: &ShowArgs) -> Outcome {
    match &args.what {
        What::Sets(args) => sets(args),
        What::Table(args) => table(args),
        What::Automaton(args) => automaton(args),
        What::Class(args) => class(args),
        What::Lexer(args) => show_lexer::run(args),
        What::Descent(args) => descent(args),
    }
}

fn sets(args: &SetsArgs) -> Outcome {
    let grammar = args.table.grammar.rules()?.1.grammar;
    let too_long = || {
        let limit = format!("{} steps or {} symbols", rounds::MAX_WORK, rounds::MAX_SHOWN);
        Failure::Wrong(format!("the rounds of this grammar pass the limit of {limit}; leave out `--steps`"))
    };
    let steps = || progress::during("computing the rounds", || rounds::FixedPoints::new(&grammar)).ok_or_else(too_long);
    let steps = args.steps.then(steps).transpose()?;
    stream(|out| report::sets::write(out, &grammar, &ll::Sets::new(&grammar), steps.as_ref(), args.table.format))
}

fn table(args: &TableArgs) -> Outcome {
    let (sources, lowered) = args.grammar.rules()?;
    let grammar = &lowered.grammar;
    if args.grammar.is_ll1(&lowered) {
        let table = progress::during("building the table", || ll::Ll1Table::new(grammar));
        return progress::stream("writing the table", |out| ll_table::write(out, grammar, &table, args.format));
    }
    let automaton = args.grammar.automaton(&sources, &lowered)?;
    progress::stream("writing the table", |out| lr_table::write(out, grammar, &automaton, args.format))
}

fn automaton(args: &AutomatonArgs) -> Outcome {
    let (sources, lowered) = args.grammar.rules()?;
    let automaton = args.grammar.automaton(&sources, &lowered)?;
    let last = automaton.states.len() - 1;
    if let Some(state) = args.state.iter().find(|&&state| state > last) {
        return Err(Failure::Usage(format!("there is no state {state}; the states are 0 to {last}")));
    }
    let chosen: Vec<StateId> = args.state.iter().map(|&state| StateId::new(state)).collect();
    let states = if chosen.is_empty() { automaton.states.ids().collect() } else { chosen };
    let sets = progress::during("finding the lookaheads", || ItemSets::new(&lowered.grammar, &automaton, args.kernel));
    progress::stream("writing the states", |out| match args.format {
        AutomatonFormat::Text => sets.write_text(out, &states),
        AutomatonFormat::Dot => sets.write_dot(out, &states),
    })
}

fn class(args: &TableArgs) -> Outcome {
    let (sources, lowered) = args.grammar.rules()?;
    let classes = progress::during("trying each method", || Classes::of(&lowered.grammar));
    let classes = classes.map_err(|error| refuse(&sources, &error))?;
    stream(|out| classes.write(out, args.format))
}

fn descent(args: &DescentArgs) -> Outcome {
    let (sources, lowered) = args.grammar.rules()?;
    let grammar = &lowered.grammar;
    let start = grammar.starts[start_index(grammar, args.start.as_deref())?].symbol;
    let table = progress::during("building the table", || ll::Ll1Table::new(grammar));
    args.grammar.run_stages(&sources, |diagnostics| {
        ll::diagnose(grammar, &table, args.grammar.allow_conflicts, diagnostics);
        Some(())
    })?;
    print(&descent::parser(grammar, &table, start))
}
