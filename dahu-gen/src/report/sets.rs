//! Nullable, FIRST and FOLLOW, and the rounds that lead to them.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::table::{TableFormat, TableLayout};
use super::{json, token_list, token_names, visible};
use crate::grammar::{Grammar, NonterminalId};
use crate::ll::Sets;
use crate::ll::rounds::{FixedPoints, Gain, Rounds};

/// In text, a FIRST set that is longer than this turns the table into a list.
const WIDEST_COLUMN: usize = 80;

pub(crate) fn write(
    out: &mut dyn Write,
    grammar: &Grammar,
    sets: &Sets,
    steps: Option<&FixedPoints>,
    format: TableFormat,
) -> io::Result<()> {
    match (format, steps) {
        (TableFormat::Json, _) => write_json(out, grammar, sets, steps),
        (_, None) => write_sets(out, grammar, sets, format),
        (TableFormat::Csv, Some(steps)) => write_steps(out, grammar, steps, format),
        (_, Some(steps)) => {
            write_steps(out, grammar, steps, format)?;
            writeln!(out)?;
            write_sets(out, grammar, sets, format)
        }
    }
}

fn write_sets(out: &mut dyn Write, grammar: &Grammar, sets: &Sets, format: TableFormat) -> io::Result<()> {
    let mut rows = grammar.user_nonterminals().map(|id| {
        let nullable = if sets.nullable[id] { "yes" } else { "no" };
        let [first, follow] = [sets.first(id), sets.follow(id)].map(|set| token_list(grammar, set.iter()));
        [grammar.nonterminals[id].name.clone(), nullable.into(), first, follow]
    });
    if format != TableFormat::Text || rows.clone().all(|row| row[2].len() <= WIDEST_COLUMN) {
        return TableLayout::new(["nonterminal", "nullable", "FIRST", "FOLLOW"]).write(out, format, rows);
    }
    rows.try_for_each(|row| {
        let [name, nullable, first, follow] = row.each_ref().map(|cell| visible(cell));
        writeln!(out, "{name}\n  nullable  {nullable}\n  FIRST     {first}\n  FOLLOW    {follow}\n")
    })
}

fn write_steps(out: &mut dyn Write, grammar: &Grammar, steps: &FixedPoints, format: TableFormat) -> io::Result<()> {
    let mut rows = Vec::new();
    for (set, rounds) in [("nullable", &steps.nullable), ("FIRST", &steps.first), ("FOLLOW", &steps.follow)] {
        for (round, steps) in (1..).zip(rounds) {
            let row = |[name, production, gain]: [String; 3]| [set.into(), format!("{round}"), name, production, gain];
            rows.extend(steps.iter().map(|step| row(step_cells(grammar, step))));
            if steps.is_empty() {
                rows.push(row(["", "", "no change"].map(String::from)));
            }
        }
    }
    TableLayout::new(["set", "round", "nonterminal", "by production", "gains"]).flush_right(1).write(
        out,
        format,
        rows.iter(),
    )
}

fn step_cells(grammar: &Grammar, step: &Gain) -> [String; 3] {
    let gain = if step.added.is_empty() { "ε".into() } else { token_list(grammar, step.added.iter().copied()) };
    [grammar.nonterminals[step.nonterminal].name.clone(), grammar.show_production(step.production), gain]
}

fn write_json(out: &mut dyn Write, grammar: &Grammar, sets: &Sets, steps: Option<&FixedPoints>) -> io::Result<()> {
    let name = |id: NonterminalId| grammar.nonterminals[id].name.as_str();
    let all = grammar.user_nonterminals();
    write!(out, r#"{{"nullable":{}"#, Value::from_iter(all.clone().filter(|&id| sets.nullable[id]).map(name)))?;
    write!(out, r#","first":"#)?;
    json::write_object(out, all.clone().map(|id| (name(id), token_names(grammar, sets.first(id).iter()).into())))?;
    write!(out, r#","follow":"#)?;
    json::write_object(out, all.map(|id| (name(id), token_names(grammar, sets.follow(id).iter()).into())))?;
    if let Some(FixedPoints { nullable, first, follow }) = steps {
        write!(out, r#","steps":"#)?;
        let members = [("nullable", nullable), ("first", first), ("follow", follow)].into_iter();
        json::write_object(out, members.map(|(set, rounds)| (set, rounds_json(grammar, rounds))))?;
    }
    writeln!(out, "}}")
}

fn rounds_json(grammar: &Grammar, rounds: &Rounds) -> Value {
    let step = |step: &Gain| {
        json!({
            "nonterminal": grammar.nonterminals[step.nonterminal].name,
            "production": grammar.show_production(step.production),
            "gains": token_names(grammar, step.added.iter().copied()),
        })
    };
    rounds.iter().map(|round| Value::from_iter(round.iter().map(step))).collect()
}
