//! The LL(1) table as textbooks print it.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::table::{TableFormat, TableLayout};
use super::{json, number, token_columns, write_table_head};
use crate::explain;
use crate::grammar::{Grammar, IdVec, ProductionId};
use crate::ll;

/// Cells spell their productions out in a grammar with up to so many, and give their numbers in a larger one.
const MOST_SPELLED: usize = 40;

pub(crate) fn write(
    out: &mut dyn Write,
    grammar: &Grammar,
    table: &ll::Ll1Table,
    format: TableFormat,
) -> io::Result<()> {
    if format == TableFormat::Json {
        return write_json(out, grammar, table);
    }
    let spelled = format == TableFormat::Csv || grammar.user_productions().len() <= MOST_SPELLED;
    let show = |&id: &ProductionId| if spelled { grammar.show_production(id) } else { number(id).to_string() };
    let tokens = token_columns(grammar);
    let header = ["nonterminal".into()].into_iter().chain(tokens.iter().map(|&token| grammar.show_token(token)));
    let rows = grammar.user_nonterminals().map(|nonterminal| {
        let mut cells = IdVec::filled(grammar.tokens.len(), String::new());
        for (token, choices) in table.row(grammar, nonterminal) {
            let mark = if choices.len() > 1 { " !" } else { "" };
            cells[token] = choices.iter().map(show).collect::<Vec<_>>().join(" / ") + mark;
        }
        let mut row = vec![grammar.nonterminals[nonterminal].name.clone()];
        row.extend(tokens.iter().map(|&token| std::mem::take(&mut cells[token])));
        row
    });
    (1..=tokens.len()).fold(TableLayout::new(header), TableLayout::divide_at).write(out, format, rows)?;
    if !spelled {
        writeln!(out)?;
        let rows = grammar.user_productions().map(|id| [number(id).to_string(), grammar.show_production(id)]);
        TableLayout::new(["number", "production"]).flush_right(0).write(out, format, rows)?;
    }
    match table.conflict_count() {
        0 => format.remark(out, "LL(1), no conflicts."),
        count => format.remark(out, &format!("Not LL(1): {} marked with !.", explain::count(count, "conflict"))),
    }
}

fn write_json(out: &mut dyn Write, grammar: &Grammar, table: &ll::Ll1Table) -> io::Result<()> {
    let name = |id| grammar.nonterminals[id].name.as_str();
    let row = |nonterminal| -> Value {
        let cells = table.row(grammar, nonterminal).into_iter();
        cells
            .map(|(token, cell)| (&grammar.tokens[token].name, Value::from_iter(cell.into_iter().map(number))))
            .collect()
    };
    let conflicts = table.conflicts.iter().flat_map(|conflict| {
        let place = |&token| json!({"nonterminal": name(conflict.nonterminal), "token": grammar.tokens[token].name});
        conflict.tokens.iter().map(place)
    });
    write_table_head(out, grammar, "ll1")?;
    write!(out, r#","rows":"#)?;
    json::write_object(out, grammar.user_nonterminals().map(|id| (name(id), row(id))))?;
    write!(out, r#","conflicts":"#)?;
    json::write_array(out, conflicts)?;
    writeln!(out, "}}")
}
