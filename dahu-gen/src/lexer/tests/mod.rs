mod automata;
mod diagnostics;
mod limits;

use super::Lexer;
use crate::diagnostic::{Diagnostics, Source};
use crate::grammar::Grammar;
use crate::pipeline::{self, Options};

pub(crate) struct Built {
    pub source: Source,
    pub diagnostics: Diagnostics,
    pub result: Option<(Grammar, Lexer)>,
}

impl Built {
    pub fn file(name: &str, text: &str) -> Self {
        let (source, mut diagnostics) = (Source::new(name, text), Diagnostics::default());
        let result = pipeline::read(&source, &Options::default(), &mut diagnostics).and_then(|lowered| {
            let lexer = super::build(&lowered.grammar, lowered.lexer.as_ref()?, &mut diagnostics)?;
            Some((lowered.grammar, lexer))
        });
        Self { source, diagnostics, result }
    }

    /// A file with these tokens and this section, and no rules.
    pub fn new(tokens: &str, section: &str) -> Self {
        let declaration = if tokens.is_empty() { String::new() } else { format!("%token {tokens}") };
        Self::file("test.mly", &format!("{declaration}\n%lexer {{\n{section}\n}}\n"))
    }

    /// Each diagnostic as its severity, the text that it points at, and its message.
    pub fn report(&self) -> Vec<String> {
        let line = |found: &crate::diagnostic::Diagnostic| {
            format!("{} at «{}»: {}", found.severity.name(), self.source.slice(found.span), found.message)
        };
        self.diagnostics.iter().map(line).collect()
    }

    #[track_caller]
    pub fn clean(self) -> (Grammar, Lexer) {
        assert_eq!(self.report(), [""; 0]);
        self.result.unwrap()
    }
}
