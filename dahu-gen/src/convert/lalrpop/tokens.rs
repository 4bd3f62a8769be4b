//! The tokens of the result: their names, their payloads, and the features under which they exist.

use std::collections::HashMap;

use super::names::{Names, in_capitals};
use super::terms::{self, all_in, selected, tuple};
use super::variants::Variants;
use crate::diagnostic::Span;
use crate::lower;
use crate::syntax::Ast;
use crate::syntax::ast::{DeclarationKind, FeatureTest, Form, Name, TokenEntry};

/// The value of a token of the built-in lexer.
const TEXT: &str = "&'input str";

pub(super) struct Terminal {
    /// As the original first has it.
    pub written: Name,
    pub name: String,
    /// That of its value in the original, where every token has one.
    pub ty: String,
    /// Whether the result needs that value.
    pub has_payload: bool,
    pub test: Option<FeatureTest>,
}

impl Terminal {
    pub fn alias(&self) -> Option<String> {
        (self.written.form == Form::Alias).then(|| self.written.spelling())
    }

    /// As the rules spell it.
    pub fn symbol(&self) -> String {
        self.alias().unwrap_or_else(|| self.name.clone())
    }
}

pub(super) struct Terminals {
    /// In the order of the file.
    pub all: Vec<Terminal>,
    indices: HashMap<(Form, String), usize>,
}

impl Terminals {
    pub fn new(ast: &Ast, variants: &Variants, names: &mut Names) -> Self {
        let mut found: HashMap<(Form, String), (&TokenEntry, bool, Vec<bool>)> = HashMap::new();
        for (index, variant) in variants.all.iter().enumerate() {
            let spellings = lower::token_spellings(&variant.ast);
            for entry in variant.ast.token_entries() {
                let (first, is_needed, present) =
                    found.entry(terms::key(&entry.name)).or_insert((entry, false, vec![false; variants.all.len()]));
                let token = spellings[&(entry.name.form, entry.name.text.as_str())];
                *first = if entry.name.span < first.name.span { entry } else { first };
                *is_needed |= variant.semantics().header.payloads[token].is_some();
                present[index] = true;
            }
        }
        // `extern` may have one that no variant has.
        for entry in ast.token_entries() {
            found.entry(terms::key(&entry.name)).or_insert((entry, false, vec![false; variants.all.len()]));
        }
        let mut found: Vec<_> = found.into_values().collect();
        found.sort_by_key(|(entry, ..)| (entry.name.span, entry.name.text.clone()));
        let terminal = |(entry, has_payload, present): (&TokenEntry, bool, Vec<bool>)| Terminal {
            name: name(ast, &entry.name, names),
            written: entry.name.clone(),
            ty: value_type(ast, entry),
            has_payload,
            test: variants.test_for(&present),
        };
        let all: Vec<Terminal> = found.into_iter().map(terminal).collect();
        let indices = all.iter().enumerate().map(|(at, terminal)| (terms::key(&terminal.written), at)).collect();
        let mut terminals = Self { all, indices };
        terminals.keep_passed_values(ast);
        terminals
    }

    pub fn get(&self, key: &(Form, String)) -> Option<&Terminal> {
        self.indices.get(key).map(|&at| &self.all[at])
    }

    /// An inlined rule must give the type that it declares, even where nothing takes its value.
    fn keep_passed_values(&mut self, ast: &Ast) {
        let typed = ast.rules.iter().filter(|rule| rule.inline && rule.ty.as_ref().is_some_and(|ty| ty.text != "()"));
        for name in typed.flat_map(all_in).filter_map(|term| term.as_name()).filter(|name| is_passed(ast, name.span)) {
            if let Some(&at) = self.indices.get(&terms::key(name)) {
                self.all[at].has_payload = true;
            }
        }
    }
}

/// Whether the symbol at `span` is in the value of an alternative that has no action.
fn is_passed(ast: &Ast, span: Span) -> bool {
    let rule = &ast.rules[ast.rules.partition_point(|rule| rule.name.span < span) - 1];
    rule.alternatives.iter().filter(|alternative| alternative.action.is_none()).any(|alternative| {
        let mut spans = selected(&alternative.producers).into_iter().map(|at| alternative.producers[at].term.span);
        spans.any(|outer| outer.to(span) == outer)
    })
}

pub(super) fn token_type(ast: &Ast) -> Option<&str> {
    ast.declarations.iter().find_map(|declaration| match &declaration.kind {
        DeclarationKind::TokenType(ty) => Some(ty.text.as_str()),
        _ => None,
    })
}

pub(super) fn value_type(ast: &Ast, entry: &TokenEntry) -> String {
    match entry.holes.as_slice() {
        [] => token_type(ast).unwrap_or(TEXT).into(),
        holes => tuple(holes.iter().map(|hole| hole.text.trim().into()).collect()),
    }
}

/// A regular expression is named after the first rule that has it.
fn name(ast: &Ast, written: &Name, names: &mut Names) -> String {
    let is_it = |name: &Name| name.form == written.form && name.text == written.text;
    match written.form {
        Form::Word => names.word(&written.text).into(),
        Form::Alias | Form::Character => names.fresh(&in_capitals(&written.text)),
        Form::Regex => {
            let user = ast.rules.iter().find(|rule| all_in(rule).filter_map(|term| term.as_name()).any(is_it));
            names.fresh(&user.map_or("PATTERN".into(), |rule| in_capitals(&rule.name.text)))
        }
    }
}
