//! `dahu check`.

use serde_json::{Value, json};

use super::arguments::{GrammarArgs, VerdictFormat};
use super::console::{Failure, Outcome, diagnostics_json, print, print_diagnostics};
use super::progress;
use crate::diagnostic::{Diagnostics, Sources};
use crate::explain::{self, ConflictKind, Explanation};
use crate::grammar::{Grammar, TokenId};
use crate::ll;
use crate::lower::Lowered;
use crate::lr::Automaton;
use crate::pipeline::{self, Options};

/// Report what is wrong with a grammar, and its sizes
#[derive(clap::Args)]
pub(super) struct CheckArgs {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Explain every conflict, the expected and allowed ones too
    #[arg(long)]
    explain: bool,
    /// Also check the types and the actions, as `generate` does
    #[arg(long)]
    actions: bool,
    /// The form of the result
    #[arg(long, default_value = "text", ignore_case = true)]
    format: VerdictFormat,
}

/// How far the stages got.
enum Checked {
    Stopped { method: Option<&'static str>, productions: Option<usize> },
    Lr(Box<Lowered>, Automaton),
    Ll(Box<Lowered>, ll::Ll1Table),
}

pub(super) fn run(args: &CheckArgs) -> Outcome {
    let sources = args.grammar.sources()?;
    let (checked, diagnostics) = progress::during("checking the grammar", || {
        pipeline::judge(&sources, &args.grammar.options(), |diagnostics| check(args, &sources, diagnostics))
    });
    let result = progress::during("explaining the conflicts", || match args.format {
        VerdictFormat::Text => text(&sources, &checked, args.explain),
        VerdictFormat::Json => format!("{}\n", object(&sources, &checked, &diagnostics, args.explain)),
    });
    match args.format {
        VerdictFormat::Json => {
            print(&result).and(if diagnostics.has_errors() { Err(Failure::Reported) } else { Ok(()) })
        }
        // What is last stays in sight: the verdict after a long listing, and else the sizes.
        VerdictFormat::Text if args.explain => print(&result).and(print_diagnostics(&sources, &diagnostics)),
        VerdictFormat::Text => print_diagnostics(&sources, &diagnostics).and(print(&result)),
    }
}

fn check(args: &CheckArgs, sources: &Sources, diagnostics: &mut Diagnostics) -> Checked {
    let options = Options { actions: args.actions, ..args.grammar.options() };
    let Some(lowered) = pipeline::read(sources, &options, diagnostics) else {
        return Checked::Stopped { method: options.method.map(|method| method.name()), productions: None };
    };
    if args.grammar.is_ll1(&lowered) {
        let (_, table) = pipeline::analyze_ll1(&lowered, &options, diagnostics);
        return Checked::Ll(Box::new(lowered), table);
    }
    let (method, productions) = (pipeline::method(&lowered, &options), lowered.grammar.user_productions().len());
    // The listing has every report, so the diagnostics need not repeat the first few.
    let lists = args.explain && args.format == VerdictFormat::Text;
    let quiet = Options { allow_conflicts: options.allow_conflicts || lists, ..options.clone() };
    let Some(analysis) = pipeline::analyze(sources, lowered, &quiet, diagnostics) else {
        return Checked::Stopped { method: Some(method.name()), productions: Some(productions) };
    };
    if lists && !options.allow_conflicts {
        diagnostics.extend(explain::verdict(pipeline::inquiry(&analysis.lowered, &analysis.automaton)));
    }
    Checked::Lr(Box::new(analysis.lowered), analysis.automaton)
}

fn text(sources: &Sources, checked: &Checked, explains: bool) -> String {
    match checked {
        Checked::Stopped { .. } => String::new(),
        Checked::Lr(lowered, automaton) if explains => {
            explain::conflict_reports(sources, pipeline::inquiry(lowered, automaton))
        }
        Checked::Lr(lowered, automaton) => explain::sizes(sources, pipeline::inquiry(lowered, automaton)) + "\n",
        Checked::Ll(lowered, table) => {
            let productions = explain::count(lowered.grammar.user_productions().len(), "production");
            let conflicts = match table.conflict_count() {
                0 => "no conflicts".into(),
                cells => explain::count(cells, "conflict"),
            };
            format!("{}: LL(1), {productions}, {conflicts}\n", sources.grammar().file_name())
        }
    }
}

/// It has every key however far the stages got, with `null` for what is not known.
fn object(sources: &Sources, checked: &Checked, diagnostics: &Diagnostics, explains: bool) -> Value {
    let mut object = json!({
        "method": null, "productions": null, "lr0_states": null, "states": null,
        "conflicts": {"shift_reduce": null, "reduce_reduce": null},
        "diagnostics": diagnostics_json(sources, diagnostics),
        "explanations": [],
    });
    match checked {
        Checked::Stopped { method, productions } => {
            (object["method"], object["productions"]) = (json!(method), json!(productions));
        }
        Checked::Lr(lowered, automaton) => {
            object["method"] = automaton.method.name().into();
            object["productions"] = lowered.grammar.user_productions().len().into();
            object["lr0_states"] = automaton.lr0_states.into();
            object["states"] = automaton.states.len().into();
            object["conflicts"]["shift_reduce"] = automaton.shift_reduce_count().into();
            object["conflicts"]["reduce_reduce"] = automaton.reduce_reduce_count().into();
            if explains {
                let explanations = explain::explanations(pipeline::inquiry(lowered, automaton));
                object["explained_all"] = explain::are_all(&explanations, &lowered.grammar, automaton).into();
                object["explanations"] =
                    explanations.iter().map(|one| explanation(sources, &lowered.grammar, one)).collect();
            }
        }
        Checked::Ll(lowered, table) => {
            object["method"] = "ll1".into();
            object["productions"] = lowered.grammar.user_productions().len().into();
            object["conflicts"] = json!({"shift_reduce": 0, "reduce_reduce": 0, "ll1": table.conflict_count()});
            if explains {
                object["explanations"] = table.conflicts.iter().map(|one| ll_conflict(&lowered.grammar, one)).collect();
            }
        }
    }
    object
}

fn names(grammar: &Grammar, tokens: &[TokenId]) -> Value {
    tokens.iter().map(|&token| grammar.tokens[token].name.as_str()).collect()
}

fn explanation(sources: &Sources, grammar: &Grammar, explanation: &Explanation) -> Value {
    let Explanation { pair, example, cause, remedies } = explanation;
    json!({
        "kind": if pair.kind == ConflictKind::ShiftReduce { "shift_reduce" } else { "reduce_reduce" },
        "state": example.state.0,
        "tokens": names(grammar, &pair.tokens()),
        "ambiguous": example.is_ambiguous(),
        "examples": Value::from_iter(example.sentences().map(|sentence| names(grammar, &sentence.tokens))),
        "starts": example.readings.each_ref().map(|reading| grammar.name(reading.derivation.start_symbol())),
        "positions": Value::from_iter(example.sentences().map(|sentence| sentence.dot)),
        "items": pair.items.map(|item| grammar.show_item(item)),
        "lines": pair.productions(grammar).map(|production| sources.line(grammar.productions[production].span)),
        "cause": cause,
        "remedies": remedies,
    })
}

fn ll_conflict(grammar: &Grammar, conflict: &ll::Ll1Conflict) -> Value {
    json!({
        "kind": "ll1",
        "nonterminal": grammar.nonterminals[conflict.nonterminal].name,
        "tokens": names(grammar, &conflict.tokens),
        "productions": Value::from_iter(conflict.productions.iter().map(|&id| grammar.show_production(id))),
    })
}
