//! `dahu transform`.

use super::arguments::{GrammarArgs, start_index};
use super::console::{Outcome, print, refuse};
use super::progress;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::ll::transform::{MAX_SYMBOLS, Rewriting, RewritingTooLarge};
use crate::report::plain;

/// Rewrite a grammar for top-down parsing, and print it in the plain dialect
#[derive(clap::Args)]
pub(super) struct TransformArgs {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Remove left recursion: direct, indirect, and behind symbols that can be empty
    #[arg(long)]
    remove_left_recursion: bool,
    /// Merge the productions of a rule that start alike, after removing left recursion if that is asked for
    #[arg(long)]
    left_factor: bool,
    /// Expand `?`, `*`, `+`, parameterised and inlined rules, which the other two do as well
    #[arg(long)]
    expand: bool,
    /// The start symbol [default: the first]
    #[arg(long, value_name = "NAME")]
    start: Option<String>,
}

pub(super) fn run(args: &TransformArgs) -> Outcome {
    let (sources, lowered) = args.grammar.rules()?;
    let grammar = &lowered.grammar;
    let mut rules = Rewriting::new(grammar, grammar.starts[start_index(grammar, args.start.as_deref())?].symbol);
    args.grammar.warn(&sources, losses(grammar, args))?;
    let rewritten = progress::during("rewriting the grammar", || rewrite(&mut rules, args));
    rewritten.map_err(|RewritingTooLarge(rule)| {
        let name = &grammar.nonterminals[rule].name;
        let message = format!("rewriting `{name}` passes the limit of {MAX_SYMBOLS} symbols");
        let error = Diagnostic::error(grammar.nonterminals[rule].span, message)
            .note("a grammar can grow exponentially where many rules start with one another")
            .help("rewrite this rule by hand, or keep the grammar as it is and parse it with an LR method");
        refuse(&sources, &error)
    })?;
    print(&plain::grammar(grammar, &rules))
}

fn rewrite(rules: &mut Rewriting, args: &TransformArgs) -> Result<(), RewritingTooLarge> {
    if args.remove_left_recursion {
        rules.remove_left_recursion()?;
    }
    if args.left_factor {
        rules.left_factor()?;
    }
    Ok(())
}

/// Warnings for what the plain dialect cannot say.
fn losses(grammar: &Grammar, args: &TransformArgs) -> Vec<Diagnostic> {
    let mut losses = Vec::new();
    if let Some(level) = grammar.levels.first() {
        let warning = Diagnostic::warning(level.span, "the plain dialect has no precedence, so this is left out");
        losses.push(warning.note("the conflicts that precedence settles will come back"));
    }
    if let (Some(second), None) = (grammar.starts.get(1), &args.start) {
        let span = grammar.nonterminals[second.symbol].span;
        let warning = Diagnostic::warning(span, "the plain dialect has one start symbol, so only the first is kept");
        losses.push(warning.help("choose another with `--start`"));
    }
    losses
}
