//! Reads the result as `dahu check --actions` would, and holds it against the original under each set of features.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::tokens::Terminals;
use super::variants::{Variant, Variants};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity, Source};
use crate::grammar::{Grammar, IdVec, Symbol, TokenId};
use crate::lower::{self, Lowered};
use crate::syntax::ast::Rule;
use crate::syntax::{self, Ast, Dialect, Host};

/// How many rules deep a nonterminal is looked into, to tell it from the others.
const ROUNDS: usize = 4;

pub(super) struct Checker<'a> {
    pub variants: &'a Variants,
    pub terminals: &'a Terminals,
    /// The original, as it was read.
    pub ast: &'a Ast,
}

impl Checker<'_> {
    /// Whether it has the productions of the original, where it can be read.
    pub fn has_same_productions(&self, text: &str) -> bool {
        let source = Source::new("", text);
        let is_same = |variant| {
            lowered(&source, variant, false, &mut Diagnostics::default()).is_none_or(|new| self.is_same(variant, &new))
        };
        self.variants.all.iter().all(is_same)
    }

    /// A warning for each thing in it that is still to be mended, under the first set of features that has any.
    pub fn faults(&self, text: &str) -> Vec<Diagnostic> {
        let source = Source::new("", text);
        let mut all = self.variants.all.iter().map(|variant| self.faults_under(&source, variant));
        all.find(|faults| !faults.is_empty()).unwrap_or_default()
    }

    fn faults_under(&self, source: &Source, variant: &Variant) -> Vec<Diagnostic> {
        let (span, mut found) = (self.ast.separator.unwrap_or_default(), Diagnostics::default());
        let new = lowered(source, variant, true, &mut found);
        if let Some((grammar, section)) = new.as_ref().and_then(|new| Some((&new.grammar, new.lexer.as_ref()?))) {
            crate::lexer::build(grammar, section, &mut found);
        }
        let errors = found.iter().filter(|diagnostic| diagnostic.severity == Severity::Error).map(|error| {
            let line = error.span.of_user().map(|span| format!(" in line {}", source.line(span))).unwrap_or_default();
            let warning = Diagnostic::warning(span, format!("the result has an error{line}: {}", error.message));
            warning.help("`dahu check --actions` shows it there, with its remedy")
        });
        let differs = new.filter(|new| !self.is_same(variant, new)).map(|_| {
            let warning = Diagnostic::warning(span, "the result has other productions than the original");
            causes(&self.ast.rules).fold(warning, Diagnostic::note).help("compare the two with `dahu report`")
        });
        let under = |warning: Diagnostic| match variant.configuration.features.as_slice() {
            [] => warning,
            features => warning.note(format!("that is with `--features {}`", features.join(","))),
        };
        errors.chain(differs).map(under).collect()
    }

    fn is_same(&self, variant: &Variant, new: &Lowered) -> bool {
        let spellings = lower::token_spellings(&variant.ast);
        let mut names = IdVec::filled(variant.lowered.grammar.tokens.len(), "");
        for terminal in &self.terminals.all {
            let token = spellings.get(&(terminal.written.form, terminal.written.text.as_str()));
            token
                .filter(|token| (token.0 as usize) < names.len())
                .into_iter()
                .for_each(|&id| names[id] = &terminal.name);
        }
        let old = outline(&variant.lowered.grammar, |token| names[token]);
        old == outline(&new.grammar, |token| if token <= TokenId::ERROR { "" } else { &new.grammar.tokens[token].name })
    }
}

/// What these rules have that can give the result other productions.
fn causes(rules: &[Rule]) -> impl Iterator<Item = &'static str> {
    let has_optional_level = |rule: &Rule| {
        rule.alternatives.iter().any(|it| it.tier.is_some()) && rule.alternatives.iter().any(|it| it.cfg.is_some())
    };
    let public: HashSet<&str> =
        rules.iter().filter(|rule| rule.visibility.is_some()).map(|rule| rule.name.text.as_str()).collect();
    let is_public_elsewhere = |rule: &Rule| rule.visibility.is_none() && public.contains(rule.name.text.as_str());
    let levels = "`#[precedence]` is resolved once, and a `#[cfg]` that takes out a level changes what it means";
    let starts = "a rule that is `pub` under some features becomes a start symbol under all";
    let (levels, starts) = (
        rules.iter().any(has_optional_level).then_some(levels),
        rules.iter().any(is_public_elsewhere).then_some(starts),
    );
    levels.into_iter().chain(starts)
}

fn lowered(source: &Source, variant: &Variant, actions: bool, diagnostics: &mut Diagnostics) -> Option<Lowered> {
    let ast = syntax::read(source, Dialect::Mly, Some(Host::Rust), diagnostics);
    let ast = lower::configure(Some(ast).filter(|_| !diagnostics.has_errors())?, &variant.configuration, diagnostics)?;
    lower::lower(&ast, actions, diagnostics)
}

/// A hash of each rule that depends on no name of a nonterminal and on no order, by Weisfeiler and Leman's refinement.
fn outline<'a>(grammar: &Grammar, name: impl Fn(TokenId) -> &'a str) -> Vec<u64> {
    let mut colours = IdVec::filled(grammar.nonterminals.len(), 0_u64);
    for _ in 0..ROUNDS {
        let mut next = IdVec::filled(colours.len(), 0_u64);
        for production in grammar.productions.iter() {
            let mut hasher = DefaultHasher::new();
            production.rhs.iter().for_each(|&symbol| match symbol {
                Symbol::Token(token) => name(token).hash(&mut hasher),
                Symbol::Nonterminal(id) => colours[id].hash(&mut hasher),
            });
            next[production.lhs] = next[production.lhs].wrapping_add(hasher.finish());
        }
        colours = next;
    }
    let mut all: Vec<u64> = colours.iter().copied().collect();
    all.sort_unstable();
    all
}
