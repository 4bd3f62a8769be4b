//! Text, JSON, DOT and HTML views.

pub(crate) mod class;
pub(crate) mod descent;
pub(crate) mod dot;
pub(crate) mod html;
pub(crate) mod item_sets;
mod json;
pub(crate) mod ll_table;
pub(crate) mod lr_table;
pub(crate) mod plain;
pub(crate) mod sets;
pub(crate) mod table;

use std::borrow::Cow;
use std::io::{self, Write};

use serde_json::Value;

use crate::grammar::{Grammar, Id, ProductionId, TokenId};

/// `text` with its control characters spelled as escapes, so that it stays on one line and cannot steer a terminal.
pub(crate) fn visible(text: &str) -> Cow<'_, str> {
    let steers = |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(steers) {
        return text.into();
    }
    text.chars().map(|c| if steers(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}

/// The tokens in their order, but with the end marker last, as textbooks have it.
fn end_last(tokens: impl IntoIterator<Item = TokenId>) -> Vec<TokenId> {
    let mut tokens = Vec::from_iter(tokens);
    tokens.sort_unstable_by_key(|&token| (token == TokenId::END, token));
    tokens
}

/// The tokens as the grammar spells them, set apart by spaces.
fn token_list(grammar: &Grammar, tokens: impl IntoIterator<Item = TokenId>) -> String {
    end_last(tokens).into_iter().map(|token| grammar.show_token(token)).collect::<Vec<_>>().join(" ")
}

/// The tokens by name, for JSON.
fn token_names(grammar: &Grammar, tokens: impl IntoIterator<Item = TokenId>) -> Vec<&str> {
    end_last(tokens).into_iter().map(|token| grammar.tokens[token].name.as_str()).collect()
}

/// The tokens that have a column in a parse table: `error` only where a production has it.
fn token_columns(grammar: &Grammar) -> Vec<TokenId> {
    end_last(grammar.tokens.ids().filter(|&token| token != TokenId::ERROR || grammar.uses_error()))
}

/// Productions are numbered from 1.
fn number(production: ProductionId) -> usize {
    production.index() + 1
}

/// Opens the JSON object of a table, with the members that the LR and the LL(1) table share.
fn write_table_head(out: &mut dyn Write, grammar: &Grammar, method: &str) -> io::Result<()> {
    let name = |id| grammar.nonterminals[id].name.as_str();
    let production = |id| {
        let rhs: Vec<&str> = grammar.productions[id].rhs.iter().map(|&symbol| grammar.name(symbol)).collect();
        serde_json::json!({"number": number(id), "lhs": name(grammar.productions[id].lhs), "rhs": rhs})
    };
    let tokens = Value::from(token_names(grammar, token_columns(grammar)));
    let nonterminals = Value::from_iter(grammar.user_nonterminals().map(name));
    write!(out, r#"{{"method":"{method}","tokens":{tokens},"nonterminals":{nonterminals},"productions":"#)?;
    json::write_array(out, grammar.user_productions().map(production))
}

/// `template` with each `@NAME@` replaced. The names come in the template's order, and no value is searched.
fn fill(template: &str, values: &[(&str, &str)]) -> String {
    let (mut filled, mut rest) = (String::new(), template);
    for (name, value) in values {
        let (before, after) = rest.split_once(&format!("@{name}@")).expect("the template has each name, in order");
        filled.extend([before, value]);
        rest = after;
    }
    filled + rest
}
