//! Nullable, FIRST and FOLLOW, and the rounds that lead to them.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::table::{Format, Table};
use super::{token_list, token_names, visible};
use crate::grammar::{Grammar, NonterminalId, Tokens};
use crate::ll::Sets;
use crate::ll::rounds::{Rounds, Step, Steps};

/// In text, a FIRST set that is longer than this turns the table into a list.
const WIDEST_COLUMN: usize = 80;

pub(crate) fn write(
    out: &mut dyn Write,
    grammar: &Grammar,
    sets: &Sets,
    steps: Option<&Steps>,
    format: Format,
) -> io::Result<()> {
    match (format, steps) {
        (Format::Json, _) => writeln!(out, "{}", to_json(grammar, sets, steps)),
        (_, None) => write_sets(out, grammar, sets, format),
        (Format::Csv, Some(steps)) => write_steps(out, grammar, steps, format),
        (_, Some(steps)) => {
            write_steps(out, grammar, steps, format)?;
            writeln!(out)?;
            write_sets(out, grammar, sets, format)
        }
    }
}

fn write_sets(out: &mut dyn Write, grammar: &Grammar, sets: &Sets, format: Format) -> io::Result<()> {
    let mut rows = grammar.user_nonterminals().map(|id| {
        let nullable = if sets.nullable[id] { "yes" } else { "no" };
        let [first, follow] = [sets.first(id), sets.follow(id)].map(|set| token_list(grammar, set.iter()));
        [grammar.nonterminals[id].name.clone(), nullable.into(), first, follow]
    });
    if format != Format::Text || rows.clone().all(|row| row[2].len() <= WIDEST_COLUMN) {
        return Table::new(["nonterminal", "nullable", "FIRST", "FOLLOW"]).write(out, format, rows);
    }
    rows.try_for_each(|row| {
        let [name, nullable, first, follow] = row.each_ref().map(|cell| visible(cell));
        writeln!(out, "{name}\n  nullable  {nullable}\n  FIRST     {first}\n  FOLLOW    {follow}\n")
    })
}

fn write_steps(out: &mut dyn Write, grammar: &Grammar, steps: &Steps, format: Format) -> io::Result<()> {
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
    Table::new(["set", "round", "nonterminal", "by production", "gains"]).flush_right(1).write(out, format, rows.iter())
}

fn step_cells(grammar: &Grammar, step: &Step) -> [String; 3] {
    let gain = if step.added.is_empty() { "ε".into() } else { token_list(grammar, step.added.iter().copied()) };
    [grammar.nonterminals[step.nonterminal].name.clone(), grammar.show_production(step.production), gain]
}

fn to_json(grammar: &Grammar, sets: &Sets, steps: Option<&Steps>) -> Value {
    let name = |id: NonterminalId| grammar.nonterminals[id].name.as_str();
    let by_name = |set: fn(&Sets, NonterminalId) -> Tokens| -> Value {
        grammar.user_nonterminals().map(|id| (name(id), token_names(grammar, set(sets, id).iter()))).collect()
    };
    let nullable: Vec<&str> = grammar.user_nonterminals().filter(|&id| sets.nullable[id]).map(name).collect();
    let mut result = json!({"nullable": nullable, "first": by_name(Sets::first), "follow": by_name(Sets::follow)});
    if let Some(steps) = steps {
        let step = |step: &Step| {
            let (production, added) = (grammar.show_production(step.production), step.added.iter().copied());
            json!({"nonterminal": name(step.nonterminal), "production": production, "gains": token_names(grammar, added)})
        };
        let list = |rounds: &Rounds| -> Value { rounds.iter().map(|round| Value::from_iter(round.iter().map(step))).collect() };
        result["steps"] = json!({"nullable": list(&steps.nullable), "first": list(&steps.first), "follow": list(&steps.follow)});
    }
    result
}
