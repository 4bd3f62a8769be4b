//! The classes that a grammar belongs to, with precedence ignored, and a reason for each that it is not in.
//!
//! Each LR class holds the one before it, so no automaton is built after the first that has no conflict.

use std::io::{self, Write};

use super::table::{TableFormat, TableLayout};
use crate::diagnostic::Diagnostic;
use crate::explain;
use crate::grammar::graph::shortest_path;
use crate::grammar::{Grammar, Id, Symbol, TokenId};
use crate::ll;
use crate::lr::{self, Automaton, Method, StateId};

/// How many of the symbols that lead to a state are shown.
const LONGEST_PREFIX: usize = 12;
/// Each class by its key in JSON and its name in prose.
const CLASSES: [(&str, &str); 5] =
    [("ll1", "LL(1)"), ("lr0", "LR(0)"), ("slr", "SLR(1)"), ("lalr", "LALR(1)"), ("lr1", "LR(1)")];

/// For each of [`CLASSES`], why the grammar is not in it.
pub(crate) struct Classes([Option<String>; 5]);

impl Classes {
    /// Fails only where an automaton is past the limit on its size.
    pub fn of(grammar: &Grammar) -> Result<Self, Box<Diagnostic>> {
        let table = ll::Ll1Table::new(grammar);
        let ll1 = table.conflicts.first().map(|conflict| {
            let reason = ll::describe(grammar, &table, conflict);
            format!("{reason} ({} in all)", explain::count(table.conflict_count(), "conflict"))
        });
        let mut reasons = [ll1, None, None, None, None];
        for (at, method) in (1..).zip([Method::Lr0, Method::Slr, Method::Lalr, Method::Ielr]) {
            let automaton = lr::build_without_precedence(grammar, method)?;
            reasons[at] = reason(grammar, &automaton);
            if method == Method::Lalr && automaton.shift_reduce_count() > 0 {
                reasons[at + 1] = Some("splitting states never removes a shift/reduce conflict of LALR(1)".into());
                break;
            }
            if reasons[at].is_none() {
                break;
            }
        }
        Ok(Self(reasons))
    }

    pub fn write(&self, out: &mut dyn Write, format: TableFormat) -> io::Result<()> {
        let classes = CLASSES.iter().zip(&self.0);
        if format == TableFormat::Json {
            let members: serde_json::Value = classes.map(|(&(key, _), reason)| (key, reason.is_none())).collect();
            return writeln!(out, "{members}");
        }
        let rows = classes.map(|(&(_, title), reason)| {
            [title, if reason.is_none() { "yes" } else { "no" }, reason.as_deref().unwrap_or("")].map(String::from)
        });
        TableLayout::new(["class", "member", "why not"]).write(out, format, rows)
    }
}

/// One of the conflicts, a shift/reduce one where there is any.
fn reason(grammar: &Grammar, automaton: &Automaton) -> Option<String> {
    let conflict = automaton.conflicts.iter().min_by_key(|conflict| !conflict.shift)?;
    let token = grammar.quote_token(conflict.token);
    let shift =
        if conflict.token == TokenId::END && automaton.states[conflict.state].accepts { "accept" } else { "shift" };
    let reductions = conflict.reductions.iter().map(|&id| format!("reduce `{}`", grammar.show_production(id)));
    let choices: Vec<String> = conflict.shift.then(|| shift.into()).into_iter().chain(reductions).take(2).collect();
    let lhs = &grammar.nonterminals[grammar.productions[conflict.reductions[0]].lhs].name;
    let remark = match automaton.method {
        Method::Slr => format!(", which is in FOLLOW({lhs})"),
        _ => String::new(),
    };
    let count = explain::count(automaton.shift_reduce_count() + automaton.reduce_reduce_count(), "conflict");
    let (state, place) = (conflict.state.index(), place(grammar, automaton, conflict.state));
    Some(format!("in state {state}, {place}, on {token}{remark}: {} ({count} in all)", choices.join(" or ")))
}

/// The fewest symbols that lead to a state.
fn place(grammar: &Grammar, automaton: &Automaton, state: StateId) -> String {
    let edges = |from: StateId| automaton.states[from].transitions().collect();
    let path: Vec<Symbol> = automaton
        .starts
        .iter()
        .find_map(|&start| shortest_path(start, state, edges))
        .expect("every state is reachable");
    let hidden = path.len().saturating_sub(LONGEST_PREFIX);
    let words: Vec<String> = path[hidden..].iter().map(|&symbol| grammar.show_symbol(symbol)).collect();
    match (hidden, words.join(" ")) {
        _ if path.is_empty() => "at the start".into(),
        (0, prefix) => format!("after `{prefix}`"),
        (_, prefix) => format!("after `… {prefix}`"),
    }
}
