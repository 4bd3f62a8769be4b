//! What LALRPOP's shorthands stand for: a rule for each level, the start symbols, the tokens and the lexer.

mod terminals;
mod tiers;

use crate::collections::{CollectVec, IndexMap};
use crate::diagnostic::Diagnostic;
use crate::rust::is_identifier;
use crate::syntax::ast::{Declaration, DeclarationKind, Rule, Term, Typed};
use crate::syntax::{Ast, Faults};

pub(super) fn spell_out(ast: &mut Ast, release: Option<u32>, is_ascii: bool, faults: &mut Faults) {
    ast.release = release;
    tiers::check_uses(&ast.rules, faults);
    ast.rules = std::mem::take(&mut ast.rules).into_iter().flat_map(|rule| tiers::split(rule, faults)).collect_vec();
    check_names(ast, faults);
    declare_starts(ast, faults);
    if !faults.has_errors() {
        terminals::declare(ast, is_ascii, faults);
    }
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
