//! The declarations that name rules: `%start`, `%type` and `%on_error_reduce`.

use super::{Resolver, RuleScope};
use crate::collections::{CollectVec, IndexSet};
use crate::diagnostic::{Diagnostic, Severity};
use crate::lower::rules::{Head, ResolvedTerm, RuleId};
use crate::syntax::Code;
use crate::syntax::ast::{self, Ast, DeclarationKind, Form, Typed};

impl<'a> Resolver<'a, '_> {
    pub(super) fn starts(&mut self, ast: &'a Ast) -> Vec<RuleId> {
        let declared = ast.declarations.iter().flat_map(|declaration| match &declaration.kind {
            DeclarationKind::Start(entries) => entries.as_slice(),
            _ => &[],
        });
        if declared.clone().next().is_none() {
            return self.default_start(ast).into_iter().collect_vec();
        }
        let mut seen = IndexSet::new();
        declared.filter_map(|entry| self.start(&entry.term)).filter(|&rule| seen.insert(rule)).collect_vec()
    }

    fn default_start(&mut self, ast: &Ast) -> Option<RuleId> {
        match ast.rules.first() {
            None if ast.lexer.is_some() => {}
            None => {
                let error = Diagnostic::error(ast.separator.unwrap_or_default(), "the grammar has no rules");
                self.faults.push(error.help(self.conventions.advice.write_rules));
            }
            Some(first) if self.conventions.starts_at_first_rule => return Some(self.user[first.name.text.as_str()]),
            Some(ast::Rule { name, .. }) => {
                let error = Diagnostic::error(name.span, "the grammar has no start symbol");
                self.faults.push(error.help(format!("declare one before the `%%`: `%start <Type> {}`", name.text)));
            }
        }
        None
    }

    fn start(&mut self, term: &'a ast::Term) -> Option<RuleId> {
        let what = match term.as_name() {
            None => "a rule with arguments",
            Some(name) => match self.head(name, &RuleScope::default())? {
                Head::Rule(rule) if self.rules[rule].arity > 0 => "a rule with parameters",
                Head::Rule(rule) if self.rules[rule].inline => "an `%inline` rule",
                Head::Rule(rule) => return Some(rule),
                Head::Token(_) | Head::Parameter(_) => "a token",
            },
        };
        let error = Diagnostic::error(term.span, format!("{what} cannot be a start symbol"));
        self.faults.push(error.help("start at an ordinary rule that uses it"));
        None
    }

    /// The nonterminals to which `%type` and `%start` give a type. Those of tokens go to their table.
    pub(super) fn types(&mut self, ast: &'a Ast) -> Vec<(ResolvedTerm, &'a Code)> {
        let entries = ast.declarations.iter().flat_map(|declaration| match &declaration.kind {
            DeclarationKind::Types(entries) | DeclarationKind::Nonterminals(entries) => entries.iter().collect_vec(),
            DeclarationKind::Start(entries) => entries.iter().filter(|entry| entry.ty.is_some()).collect_vec(),
            _ => Vec::new(),
        });
        entries.filter_map(|entry| self.typed(entry)).collect_vec()
    }

    pub(super) fn on_error_reduce(&mut self, ast: &'a Ast) -> Vec<(ResolvedTerm, u32)> {
        let mut ranked = Vec::new();
        for (rank, declaration) in (0..).zip(&ast.declarations) {
            if let DeclarationKind::OnErrorReduce(terms) = &declaration.kind {
                ranked.extend(terms.iter().map(|term| (self.symbol(term, &RuleScope::default()), rank)));
            }
        }
        ranked
    }

    fn typed(&mut self, Typed { term, ty }: &'a Typed) -> Option<(ResolvedTerm, &'a Code)> {
        let scope = RuleScope::default();
        let name = term.as_name();
        if let Some(name) = name.filter(|name| self.conventions.slips == Severity::Warning && name.form == Form::Word)
            && self.find(name, &scope).is_none()
        {
            if !self.undefined.contains(&(name.form, name.text.as_str())) {
                let warning = Diagnostic::warning(name.span, format!("`{}` has a type and no rule", name.text));
                self.faults.push(warning.help("remove it from this line"));
            }
            return None;
        }
        let (term, ty) = (self.symbol(term, &scope), ty.as_ref()?);
        match (term.head, name) {
            (Head::Token(token), Some(name)) => self.tokens.set_type(token, ty, name, self.faults),
            _ => return Some((term, ty)),
        }
        None
    }
}
