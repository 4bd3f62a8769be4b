//! The name of a symbol, as it is written.

use crate::collections::{IndexMap, IndexSet};
use crate::diagnostic::Span;
use crate::grammar::composed;

/// How a symbol is spelled. The same text in two forms is two symbols.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    Word,
    /// In double quotes.
    Alias,
    /// A yacc character literal.
    Character,
    /// LALRPOP's `r"…"`.
    Regex,
}

#[derive(Debug, Clone)]
pub struct Name {
    pub form: Form,
    /// With no quotes and no escapes. A word is [`composed`], so this may not be as long as what the span covers.
    pub text: String,
    pub span: Span,
}

impl Name {
    /// As a grammar would spell it.
    pub fn spelling(&self) -> String {
        match self.form {
            Form::Word => self.text.clone(),
            Form::Alias => format!("{:?}", self.text),
            Form::Regex => format!("r#{:?}#", self.text),
            Form::Character => format!("{:?}", self.text.chars().next().unwrap_or_default()),
        }
    }
}

/// Gives the aliases that differ only in how their accents are encoded one text. That is the first one's, and not the
/// composed one, since a lexer matches an alias as it is written.
#[derive(Default)]
pub(super) struct AliasForms {
    declared: IndexSet<String>,
    by_composed: IndexMap<String, String>,
}

impl AliasForms {
    /// An alias that is declared keeps its own text, so two tokens can have the two forms.
    pub fn declare(&mut self, text: &str) {
        if !text.is_ascii() {
            self.declared.insert(text.into());
        }
    }

    pub fn settle(&mut self, text: String) -> String {
        if text.is_ascii() {
            return text;
        }
        let first = self.by_composed.entry(composed(&text).into()).or_insert_with(|| text.clone());
        if self.declared.contains(&text) { text } else { first.clone() }
    }
}
