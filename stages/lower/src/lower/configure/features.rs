//! Takes out of a grammar what its `#[cfg]`s disable.

use crate::collections::IndexSet;
use crate::syntax::Ast;
use crate::syntax::ast::{Alternative, Cfg, DeclarationKind, Form, Name, Term, TermKind};

pub(super) fn keep_enabled(ast: &mut Ast, features: &[String]) {
    let before = defined_names(ast);
    let mut filter = Filter { features, are_shared: ast.conventions.actions.are_shared, has_disabled: false };
    ast.rules.retain(|rule| filter.keeps(&rule.cfg));
    ast.rules.iter_mut().for_each(|rule| filter.alternatives(&mut rule.alternatives));
    ast.lexer.iter_mut().for_each(|section| section.rules.retain(|rule| filter.keeps(&rule.cfg)));
    for declaration in &mut ast.declarations {
        match &mut declaration.kind {
            DeclarationKind::Tokens(entries) => entries.retain(|entry| filter.keeps(&entry.cfg)),
            DeclarationKind::Match(entries) => entries.retain(|entry| filter.keeps(&entry.cfg)),
            _ => {}
        }
    }
    if filter.has_disabled {
        ast.has_disabled_parts = true;
        let after = defined_names(ast);
        forget(ast, &before.iter().filter(|name| !after.contains(name)).cloned().collect());
    }
}

struct Filter<'a> {
    features: &'a [String],
    /// Whether an alternative with no action shares the next one's.
    are_shared: bool,
    has_disabled: bool,
}

impl Filter<'_> {
    fn keeps(&mut self, cfg: &Option<Box<Cfg>>) -> bool {
        let holds = cfg.as_ref().is_none_or(|cfg| cfg.test.holds(self.features));
        self.has_disabled |= !holds;
        holds
    }

    /// A shared action outlives the alternative that it is written on, so that the others mean what they did.
    fn alternatives(&mut self, alternatives: &mut Vec<Alternative>) {
        for mut alternative in std::mem::take(alternatives) {
            if self.keeps(&alternative.cfg) {
                alternative.producers.iter_mut().for_each(|producer| self.term(&mut producer.term));
                alternatives.push(alternative);
            } else if let Some(sharer) = alternatives.last_mut().filter(|last| self.are_shared && last.action.is_none())
            {
                sharer.action = alternative.action;
            }
        }
    }

    fn term(&mut self, term: &mut Term) {
        match &mut term.kind {
            TermKind::Symbol(_, arguments) => arguments.iter_mut().for_each(|argument| self.term(argument)),
            TermKind::Suffixed(_, inner) => self.term(inner),
            TermKind::Anonymous(alternatives) => self.alternatives(alternatives),
            TermKind::Group(_) | TermKind::MidRule(_) => {}
        }
    }
}

type Names = IndexSet<(Form, String)>;

/// Those of the rules and the tokens.
fn defined_names(ast: &Ast) -> Names {
    let tokens = ast.token_entries().flat_map(|entry| entry.alias.iter().chain([&entry.name]));
    ast.rules.iter().map(|rule| &rule.name).chain(tokens).map(|name| (name.form, name.text.clone())).collect()
}

/// Takes the names that are `gone` out of the declarations that only say something about them.
fn forget(ast: &mut Ast, gone: &Names) {
    let is_gone = |name: &Name| gone.contains(&(name.form, name.text.clone()));
    ast.lexer.iter_mut().for_each(|section| section.external.retain(|name| !is_gone(name)));
    ast.declarations.retain_mut(|declaration| {
        match &mut declaration.kind {
            DeclarationKind::Start(entries) | DeclarationKind::Types(entries) => {
                entries.retain(|entry| !names_any(&entry.term, &is_gone));
            }
            DeclarationKind::OnErrorReduce(terms) => terms.retain(|term| !names_any(term, &is_gone)),
            DeclarationKind::Level(_, entries) => entries.retain(|entry| !is_gone(&entry.name)),
            DeclarationKind::Insert(name, _) => return !is_gone(name),
            _ => {}
        }
        true
    });
}

fn names_any(term: &Term, is_it: &impl Fn(&Name) -> bool) -> bool {
    match &term.kind {
        TermKind::Symbol(name, arguments) => is_it(name) || arguments.iter().any(|inner| names_any(inner, is_it)),
        TermKind::Suffixed(_, inner) => names_any(inner, is_it),
        _ => false,
    }
}
