//! The result for one sentence, in each format.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::options::ParseFormat;
use super::session::{Answer, Session};
use super::{messages, trees};
use crate::grammar::TokenId;
use crate::interpret::Rejection;
use crate::interpret::derivation::{Side, forms};
use crate::interpret::recover::Recovered;
use crate::interpret::trace::{ELLIPSIS, Trace, TraceLine};
use crate::interpret::tree::{Tree, TreeNode};
use crate::report::table::{self, TableLayout};
use crate::report::visible;

impl Session<'_> {
    pub(super) fn write(&self, out: &mut dyn Write, answer: &Answer) -> io::Result<()> {
        match (self.options.format, &answer.tree) {
            _ if self.parser.grammar.starts.is_empty() => self.write_tokens(out, answer),
            (ParseFormat::Text, _) => self.write_text(out, answer),
            (ParseFormat::Json, _) => self.write_json(out, answer),
            (ParseFormat::Dot, Some(tree)) => trees::write_dot(out, tree, |node| self.label(answer, node)),
            (ParseFormat::Dot, None) => Ok(()),
        }
    }

    /// The steps that were asked for, or else the tree.
    fn write_text(&self, out: &mut dyn Write, answer: &Answer) -> io::Result<()> {
        if self.options.trace {
            let input = self.input_words(answer);
            let steps = Trace::new(self.parser, &self.words, &input, &answer.moves);
            let rows = steps.map(|step| [step.stack.join(" "), step.input.join(" "), step.action]);
            TableLayout::new(["stack", "input", "action"]).flush_right(1).write(out, table::TableFormat::Text, rows)?;
        }
        match (&answer.tree, self.options.derivation) {
            (Some(tree), Some(side)) => {
                if self.options.trace {
                    writeln!(out)?;
                }
                self.forms(tree, side).enumerate().try_for_each(|(step, form)| {
                    let form = if form.is_empty() { "ε".into() } else { form.join(" ") };
                    writeln!(out, "{} {}", if step == 0 { "  " } else { "=>" }, visible(&form))
                })
            }
            (Some(tree), None) if !self.options.trace => trees::write_text(out, tree, |node| self.label(answer, node)),
            _ => Ok(()),
        }
    }

    /// One object on one line. What can be large is written piece by piece.
    fn write_json(&self, out: &mut dyn Write, answer: &Answer) -> io::Result<()> {
        write!(out, "{{\"accepted\":{}", answer.errors.is_empty())?;
        if let Some(Recovered { rejection: first, .. }) = answer.errors.first() {
            write!(out, ",\"position\":{},\"expected\":{}", first.position, self.expected_json(first))?;
        }
        if let Some(tree) = &answer.tree {
            write!(out, ",\"tree\":")?;
            trees::write_json(out, tree, |node| self.label(answer, node))?;
        }
        if self.options.recover {
            let errors = answer.errors.iter().map(|Recovered { rejection, message, .. }| {
                json!({"position": rejection.position, "expected": self.expected_json(rejection), "message": message})
            });
            write_array(out, "errors", errors)?;
        }
        write_faults(out, answer)?;
        if self.options.trace {
            let input = self.input_words(answer);
            let object = |TraceLine { stack, input, action }| json!({"stack": stack, "input": input, "action": action});
            write_array(out, "trace", Trace::new(self.parser, &self.words, &input, &answer.moves).map(object))?;
        }
        if let (Some(tree), Some(side)) = (&answer.tree, self.options.derivation) {
            write_array(out, "derivation", self.forms(tree, side).map(Value::from))?;
        }
        writeln!(out, "}}")
    }

    /// All that a lexer with no rules makes of a text.
    fn write_tokens(&self, out: &mut dyn Write, answer: &Answer) -> io::Result<()> {
        let tokens = (0..).zip(&answer.sentence.tokens).filter(|&(_, &token)| token != TokenId::ERROR);
        let mut labels = tokens.map(|(position, &token)| self.label(answer, TreeNode::Token(token, position)));
        if self.options.format == ParseFormat::Text {
            return labels.try_for_each(|label| writeln!(out, "{}", visible(&label.words())));
        }
        write!(out, "{{\"accepted\":{}", answer.errors.is_empty())?;
        write_array(out, "tokens", labels.map(|label| json!({"symbol": label.name, "text": label.text})))?;
        write_faults(out, answer)?;
        writeln!(out, "}}")
    }

    fn expected_json(&self, rejection: &Rejection) -> Value {
        let name = |&token: &TokenId| if token == TokenId::END { "$" } else { &self.parser.grammar.tokens[token].name };
        rejection.expected.iter().map(name).collect()
    }

    fn label<'a>(&'a self, answer: &'a Answer, node: TreeNode) -> trees::Label<'a> {
        let name = self.parser.grammar.name(node.symbol(self.parser.grammar));
        let has_text = self.lexer.is_some() && matches!(node, TreeNode::Token(..));
        trees::Label { name, text: has_text.then(|| node.position().map_or("", |position| answer.text(position))) }
    }

    fn input_words<'a>(&'a self, answer: &'a Answer) -> Vec<&'a str> {
        let word = |(at, &token)| if token == TokenId::ERROR { answer.text(at) } else { self.words.spelling(token) };
        answer.sentence.tokens.iter().enumerate().map(word).collect()
    }

    fn forms<'a>(&'a self, tree: &'a Tree, side: Side) -> impl Iterator<Item = Vec<&'a str>> {
        let word = |symbol: Option<_>| symbol.map_or(ELLIPSIS, |symbol| self.words.show(symbol));
        forms(self.parser.grammar, tree, side).map(move |form| form.into_iter().map(word).collect())
    }
}

/// Writes the member `diagnostics`, where the sentence has something that is no token.
fn write_faults(out: &mut dyn Write, answer: &Answer) -> io::Result<()> {
    if answer.sentence.faults.is_empty() {
        return Ok(());
    }
    let places = messages::Places::of(answer.input);
    let faults = answer.sentence.faults.iter().map(|fault| {
        let (line, column) = places.locate(fault.span);
        let (end_line, end_column) = places.locate(fault.span.after());
        let message = fault.remedies.iter().fold(fault.message.clone(), |message, remedy| message + "; " + remedy);
        json!({
            "severity": "error", "message": message, "file": answer.input.name,
            "line": line, "column": column, "end_line": end_line, "end_column": end_column,
        })
    });
    write_array(out, "diagnostics", faults)
}

/// Writes one more member of an object.
fn write_array(out: &mut dyn Write, key: &str, values: impl Iterator<Item = Value>) -> io::Result<()> {
    write!(out, ",\"{key}\":[")?;
    for (at, value) in values.enumerate() {
        write!(out, "{}{value}", if at == 0 { "" } else { "," })?;
    }
    write!(out, "]")
}
