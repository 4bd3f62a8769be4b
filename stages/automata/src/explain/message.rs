//! A conflict as a diagnostic at the user's lines.

use super::draw;
use super::example::{Example, Finding};
use super::explanation::Explanation;
use super::pairs::{ConflictKind, Pair};
use crate::diagnostic::{Diagnostic, Severity};
use crate::grammar::Grammar;

/// The kind, the tokens and the two productions. It points first at the reduction that would lose.
fn headline(grammar: &Grammar, pair: &Pair, severity: Severity) -> Diagnostic {
    let [first, second] = pair.productions(grammar).map(|production| &grammar.productions[production]);
    let choices = [0, 1].map(|side| pair.choice(grammar, side));
    let message = format!("{}: {} or {}", pair.title(grammar), choices[0], choices[1]);
    let [preferred, reduction] = choices;
    let preferred = match pair.kind {
        ConflictKind::ShiftReduce if grammar.is_added(pair.productions(grammar)[0]) => {
            "accept this as the whole input".into()
        }
        ConflictKind::ShiftReduce => format!("{preferred} in `{}`", grammar.show_item(pair.items[0])),
        ConflictKind::ReduceReduce => preferred,
    };
    let mut diagnostic =
        Diagnostic::new(severity, second.span, message).label(reduction).related(first.span, preferred);
    for &span in second.inlined.iter().chain(&first.inlined) {
        if span != second.span && diagnostic.related.iter().all(|(other, _)| *other != span) {
            diagnostic = diagnostic.related(span, "with this inlined");
        }
    }
    diagnostic
}

impl Explanation {
    pub fn diagnostic(&self, grammar: &Grammar, severity: Severity) -> Diagnostic {
        let mut diagnostic = headline(grammar, &self.pair, severity);
        diagnostic.notes = self.example.describe(grammar, &self.pair);
        diagnostic.notes.extend(self.cause.clone());
        diagnostic.remedies.clone_from(&self.remedies);
        diagnostic
    }
}

impl Example {
    /// Paragraphs with the sentences and their drawings, for a font of fixed width.
    pub fn describe(&self, grammar: &Grammar, pair: &Pair) -> Vec<String> {
        let sentences = self.readings.each_ref().map(|reading| match &reading.sentence {
            Some(sentence) => draw::sentence(grammar, sentence),
            None => "(too long to print)".into(),
        });
        let opening = match (self.finding, &self.readings[0].sentence) {
            (Finding::Ambiguous { .. }, _) => {
                format!(
                    "the grammar is ambiguous: this sentence has two trees, which part at the dot\n  {}",
                    sentences[0]
                )
            }
            (Finding::CommonPrefix, Some(sentence)) => {
                format!(
                    "no ambiguity was found, but either choice can be right after this prefix\n  {}",
                    draw::prefix(grammar, sentence)
                )
            }
            (Finding::CommonPrefix, None) => "either choice can be right after the same prefix".into(),
            (Finding::Spurious, _) => {
                "no input makes both choices right, but the parser cannot tell the inputs apart".into()
            }
            (Finding::Separate, _) => "the search found no input that makes both choices right".into(),
        };
        let mut paragraphs = vec![opening];
        for (side, reading) in self.readings.iter().enumerate() {
            let choice = pair.choice(grammar, side);
            let lines = draw::derivation(grammar, &reading.derivation, pair.items[side]);
            let (sentence, drawing) = (&sentences[side], lines.join("\n  "));
            let when = if reading.is_never_right { "only before other tokens, as in" } else { "in" };
            paragraphs.push(if self.is_ambiguous() {
                format!("if the parser chooses to {choice}\n  {drawing}")
            } else if lines[0] == *sentence {
                format!("it must {choice} {when}\n  {drawing}")
            } else {
                format!("it must {choice} {when}\n  {sentence}\nwhich it reads as\n  {drawing}")
            });
        }
        if self.finding == (Finding::Ambiguous { is_overruled: true }) {
            paragraphs.push("precedence rules out one of these trees, at another point of the sentence".into());
        }
        paragraphs
    }
}
