//! `Ast` to `Ast`: what a grammar is under some features, and what LALRPOP's shorthands stand for.
//!
//! The result has only the declarations and the rules that every dialect has, with groups and conditions in them.

mod features;
mod terminals;
mod tiers;

use crate::collections::{CollectVec, IndexMap};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::rust::is_identifier;
use crate::syntax::ast::{Declaration, DeclarationKind, Rule, Term, Typed};
use crate::syntax::{Api, Ast, Faults};

/// What a grammar depends on besides its text.
#[derive(Debug, Clone, Default)]
pub struct Configuration {
    /// Those that `#[cfg]` finds enabled.
    pub features: Vec<String>,
    /// The minor number of the release of LALRPOP to follow, where that is known.
    pub release: Option<u32>,
    /// Whether the classes in the patterns of LALRPOP's lexer know only ASCII.
    pub is_ascii: bool,
}

pub fn configure(mut ast: Ast, configuration: &Configuration, diagnostics: &mut Diagnostics) -> Option<Ast> {
    let mut faults = Faults::default();
    features::keep_enabled(&mut ast, &configuration.features);
    if ast.conventions.api == Api::Lalrpop {
        ast.release = configuration.release;
        tiers::check_uses(&ast.rules, &mut faults);
        ast.rules =
            std::mem::take(&mut ast.rules).into_iter().flat_map(|rule| tiers::split(rule, &mut faults)).collect_vec();
        check_names(&ast, &mut faults);
        declare_starts(&mut ast, &mut faults);
        if !faults.has_errors() {
            terminals::declare(&mut ast, configuration.is_ascii, &mut faults);
        }
    }
    faults.finish(diagnostics).then_some(ast)
}

/// The rules that the levels of a rule's `#[precedence]` stand for, under every feature at once.
pub fn split_levels(rule: Rule) -> Vec<Rule> {
    tiers::split(rule, &mut Faults::default())
}

/// LALRPOP's definitions of one name do not add up.
fn check_names(ast: &Ast, faults: &mut Faults) {
    let mut places = IndexMap::new();
    for rule in &ast.rules {
        if let Some(first) = places.insert(&rule.name.text, rule.name.span) {
            let error = Diagnostic::error(rule.name.span, format!("two rules are named `{}`", rule.name.text))
                .related(first, "the other");
            faults.push(error.help("rename one; each level of `#[precedence]` is a rule too, with its number added"));
        }
    }
}

fn declare_starts(ast: &mut Ast, faults: &mut Faults) {
    let names = ast.rules.iter().filter(|rule| rule.visibility.is_some()).map(|rule| &rule.name);
    for name in names.clone().filter(|name| !is_identifier(&format!("{}Parser", name.text))) {
        let error = Diagnostic::error(name.span, format!("`{}Parser` cannot be the name of a struct", name.text));
        faults.push(error.help("give a public rule a name that is one word"));
    }
    let starts = names.map(|name| Typed { term: Term::symbol(name.clone()), ty: None }).collect_vec();
    if let Some(first) = ast.rules.iter().find(|rule| rule.parameters.is_empty()).or(ast.rules.first())
        && starts.is_empty()
    {
        let error = Diagnostic::error(first.name.span, "the grammar has no public rule");
        faults.push(error.help("write `pub` before each rule that should get a parser"));
    }
    ast.declarations
        .push(Declaration { kind: DeclarationKind::Start(starts), span: ast.separator.unwrap_or_default() });
}
