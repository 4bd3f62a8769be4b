//! The tests of the stage `lexer`. They start from the text of a grammar, and so need `lower`.

mod automata;
mod diagnostics;
mod limits;
mod modes;
mod slips;

use crate::diagnostic::{Diagnostics, Sources};
use crate::grammar::Grammar;
use crate::lexer::{self, Lexer};
use crate::pipeline::{self, Options};

pub(crate) struct Built {
    pub sources: Sources,
    pub diagnostics: Diagnostics,
    pub result: Option<(Grammar, Lexer)>,
}

impl Built {
    pub fn file(name: &str, text: &str) -> Self {
        let (sources, mut diagnostics) = (Sources::of(name, text), Diagnostics::default());
        let result = pipeline::read(&sources, &Options::default(), &mut diagnostics).and_then(|lowered| {
            let lexer = lexer::build(&lowered.grammar, lowered.lexer.as_ref()?, &mut diagnostics)?;
            Some((lowered.grammar, lexer))
        });
        Self { sources, diagnostics, result }
    }

    /// A file with these tokens and this section, and no rules.
    pub fn new(tokens: &str, section: &str) -> Self {
        let declaration = if tokens.is_empty() { String::new() } else { format!("%token {tokens}") };
        Self::file("test.mly", &format!("{declaration}\n%lexer {{\n{section}\n}}\n"))
    }

    /// Each diagnostic as its severity, the text that it points at, and its message.
    pub fn report(&self) -> Vec<String> {
        let line = |found: &crate::diagnostic::Diagnostic| {
            format!("{} at «{}»: {}", found.severity.name(), self.sources.slice(found.span), found.message)
        };
        self.diagnostics.iter().map(line).collect()
    }

    pub fn remedies(&self) -> Vec<&str> {
        self.diagnostics.iter().flat_map(|found| &found.remedies).map(String::as_str).collect()
    }

    #[track_caller]
    pub fn clean(self) -> (Grammar, Lexer) {
        assert_eq!(self.report(), [""; 0]);
        self.result.unwrap()
    }
}
