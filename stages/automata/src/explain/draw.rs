//! A derivation as text: its leaves on one line, and under them a bracket for each production.
//!
//! ```text
//! e "+" e • "+" e
//! └─────┘          e -> e "+" e •
//! └─────────────┘  e -> e "+" e
//! ```

use std::ops::Range;

use super::derivation::{Derivation, DottedSentence};
use crate::collections::CollectVec;
use crate::grammar::{Grammar, ItemId, Symbol};

/// A drawing with more brackets leaves out those in the middle.
pub(super) const MAX_ROWS: usize = 24;

/// A longer chain of unit productions leaves out the names in the middle.
const MAX_CHAIN: usize = 4;

const DOT: &str = "•";

/// `a + b • + c`.
pub(super) fn sentence(grammar: &Grammar, sentence: &DottedSentence) -> String {
    let mut words = sentence.tokens.iter().map(|&token| grammar.show_token(token)).collect_vec();
    words.insert(sentence.dot, DOT.into());
    words.join(" ")
}

/// `a + b •`.
pub(super) fn prefix(grammar: &Grammar, whole: &DottedSentence) -> String {
    sentence(grammar, &DottedSentence { tokens: whole.tokens[..whole.dot].to_vec(), dot: whole.dot })
}

struct BracketRow {
    columns: Range<usize>,
    production: String,
    /// The nonterminals above it that cover nothing else, from the inside.
    chain: Vec<Symbol>,
}

/// The line of leaves, as it is written.
#[derive(Default)]
struct LeafLine {
    text: String,
    /// The columns of the last word.
    last: Range<usize>,
}

impl LeafLine {
    fn write(&mut self, word: &str) {
        let mut start = 0;
        if !self.text.is_empty() {
            self.text.push(' ');
            start = self.last.end + 1;
        }
        self.text += word;
        self.last = start..start + word.chars().count();
    }
}

/// The part of a derivation under its focus. `item` is the one in conflict.
pub(super) fn derivation(grammar: &Grammar, derivation: &Derivation, item: ItemId) -> Vec<String> {
    let mut line = LeafLine::default();
    let mut rows: Vec<BracketRow> = Vec::new();
    // The columns that each node covers.
    let mut extents = vec![0..0; derivation.focus + 1];
    for at in under_focus(derivation) {
        let node = &derivation.nodes[at];
        if at == derivation.stacked {
            line.write(DOT);
        }
        let Some(production) = node.production else {
            line.write(&grammar.show_symbol(node.symbol));
            extents[at] = line.last.clone();
            continue;
        };
        extents[at] = match (node.children.first(), node.children.last()) {
            (Some(&first), Some(&last)) => extents[first].start..extents[last].end,
            // An empty production is marked under the word before it.
            _ => line.last.clone(),
        };
        let is_unit = grammar.productions[production].rhs.len() == 1 && at != derivation.choice;
        let is_above_last_row = || node.children == [at - 1] && derivation.nodes[at - 1].production.is_some();
        match rows.last_mut() {
            Some(row) if is_unit && is_above_last_row() => {
                row.chain.push(node.symbol);
            }
            _ => {
                let production =
                    if at == derivation.choice { grammar.show_item(item) } else { grammar.show_production(production) };
                rows.push(BracketRow { columns: extents[at].clone(), production, chain: Vec::new() });
            }
        }
    }
    let mut lines = rows.iter().map(|row| row.draw(grammar, line.last.end)).collect_vec();
    if lines.len() > MAX_ROWS {
        lines.splice(MAX_ROWS / 2..lines.len() - MAX_ROWS / 2, ["…".into()]);
    }
    lines.insert(0, line.text);
    lines
}

/// The focus and the nodes below it, in order.
fn under_focus(derivation: &Derivation) -> Range<usize> {
    let leftmost = std::iter::successors(Some(derivation.focus), |&at| derivation.nodes[at].children.first().copied());
    leftmost.last().unwrap_or(derivation.focus)..derivation.focus + 1
}

impl BracketRow {
    fn draw(&self, grammar: &Grammar, width: usize) -> String {
        let bracket = match self.columns.len() {
            1 => "╵".into(),
            length => format!("└{}┘", "─".repeat(length - 2)),
        };
        let mut names = self.chain.iter().rev().map(|&symbol| grammar.name(symbol)).collect_vec();
        if names.len() > MAX_CHAIN {
            names.splice(MAX_CHAIN / 2..names.len() - MAX_CHAIN / 2, ["…"]);
        }
        names.push(&self.production);
        let (before, after) = (" ".repeat(self.columns.start), " ".repeat(width - self.columns.end));
        format!("{before}{bracket}{after}  {}", names.join(" -> "))
    }
}
