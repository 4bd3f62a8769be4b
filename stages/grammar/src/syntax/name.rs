//! The name of a symbol, as it is written.

use crate::diagnostic::Span;

/// How a symbol is spelled. The same text in two forms is two symbols.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Form {
    Word,
    /// In double quotes.
    Alias,
    /// A yacc character literal.
    Character,
}

#[derive(Debug, Clone)]
pub struct Name {
    pub form: Form,
    /// With no quotes and no escapes.
    pub text: String,
    pub span: Span,
}

impl Name {
    /// As a grammar would spell it.
    pub fn spelling(&self) -> String {
        match self.form {
            Form::Word => self.text.clone(),
            Form::Alias => format!("{:?}", self.text),
            Form::Character => format!("{:?}", self.text.chars().next().unwrap_or_default()),
        }
    }
}
