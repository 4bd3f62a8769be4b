//! The action and goto table as textbooks print it.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::table::{TableFormat, TableLayout};
use super::{json, number, token_columns, write_table_head};
use crate::explain;
use crate::grammar::{Grammar, Id, IdVec, TokenId};
use crate::lr::{Automaton, Conflict, State};

pub(crate) fn write(
    out: &mut dyn Write,
    grammar: &Grammar,
    automaton: &Automaton,
    format: TableFormat,
) -> io::Result<()> {
    let tokens = token_columns(grammar);
    if format == TableFormat::Json {
        return write_json(out, grammar, automaton, &tokens);
    }
    let names = grammar.user_nonterminals().map(|id| grammar.nonterminals[id].name.clone());
    let header = ["state".into()].into_iter().chain(tokens.iter().map(|&token| grammar.show_token(token))).chain(names);
    let rows = automaton.states.entries().map(|(id, state)| {
        let actions = actions(grammar, state);
        let mut row = vec![id.index().to_string()];
        row.extend(tokens.iter().map(|&token| cell(&actions[token])));
        row.resize(row.len() + grammar.user_nonterminals().len(), String::new());
        for (nonterminal, target) in &state.gotos {
            row[1 + tokens.len() + nonterminal.index()] = target.index().to_string();
        }
        row
    });
    TableLayout::new(header).flush_right(0).divide_at(1).divide_at(1 + tokens.len()).write(out, format, rows)?;
    if format.is_prose() {
        writeln!(out)?;
        let rows = grammar.user_productions().map(|id| [format!("r{}", number(id)), grammar.show_production(id)]);
        TableLayout::new(["action", "reduces"]).write(out, format, rows)?;
    }
    format.remark(out, &summary(automaton))
}

/// The choices on each token, the one that the parser takes first.
fn actions(grammar: &Grammar, state: &State) -> IdVec<TokenId, Vec<String>> {
    let mut actions = IdVec::filled(grammar.tokens.len(), Vec::new());
    if state.accepts {
        actions[TokenId::END].push("acc".into());
    }
    for &(token, target) in &state.shifts {
        actions[token].push(format!("s{}", target.index()));
    }
    for (production, lookaheads) in &state.reductions {
        lookaheads.iter().for_each(|token| actions[token].push(format!("r{}", number(*production))));
    }
    for &token in &state.errors {
        actions[token] = vec!["err".into()];
    }
    actions
}

fn cell(choices: &[String]) -> String {
    choices.join("/") + if choices.len() > 1 { "!" } else { "" }
}

/// The method, the size and the conflicts, in a sentence.
fn summary(automaton: &Automaton) -> String {
    let size = format!("{}, {}", automaton.method.title(), explain::count(automaton.states.len(), "state"));
    if automaton.conflicts.is_empty() {
        return format!("{size}, no conflicts.");
    }
    let (shifts, reductions) = (automaton.shift_reduce_count(), automaton.reduce_reduce_count());
    format!("{size}, conflicts marked with !: {shifts} shift/reduce, {reductions} reduce/reduce.")
}

fn write_json(out: &mut dyn Write, grammar: &Grammar, automaton: &Automaton, tokens: &[TokenId]) -> io::Result<()> {
    let name = |id| grammar.nonterminals[id].name.as_str();
    write_table_head(out, grammar, automaton.method.name())?;
    write!(out, r#","states":"#)?;
    let states = automaton.states.entries().map(|(id, state)| {
        let all = actions(grammar, state);
        let filled = tokens.iter().filter(|&&token| !all[token].is_empty());
        let actions: Value = filled.map(|&token| (&grammar.tokens[token].name, all[token].as_slice())).collect();
        let gotos: Value = state.gotos.iter().map(|&(id, target)| (name(id), target.index())).collect();
        json!({"state": id.index(), "actions": actions, "gotos": gotos})
    });
    json::write_array(out, states)?;
    write!(out, r#","conflicts":"#)?;
    let place = |at: &Conflict| json!({"state": at.state.index(), "token": grammar.tokens[at.token].name});
    json::write_array(out, automaton.conflicts.iter().map(place))?;
    writeln!(out, "}}")
}
