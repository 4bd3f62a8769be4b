//! From names to what they stand for: a parameter, a rule of the user's, a token, or a standard rule, in that order.

mod declarations;
mod implied;
mod lookup;
mod twins;

use std::rc::Rc;

use super::rules::{
    Head, ResolvedAlternative, ResolvedRule, ResolvedRules, ResolvedTerm, RuleId, RuleKind, Twins, wrong_arity,
};
use super::tokens::TokenTable;
use crate::collections::{CollectVec, IndexMap, IndexSet};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{IdVec, TokenId};
use crate::syntax::ast::{self, Ast, Form, Name, TermKind};
use crate::syntax::{self, Conventions, Faults, ImplicitTokens};

pub(super) fn resolve<'a>(
    ast: &'a Ast,
    library: &'a [ast::Rule],
    twins: Twins,
    tokens: &mut TokenTable<'a>,
    faults: &mut Faults,
) -> ResolvedRules<'a> {
    let mut resolver = Resolver {
        conventions: ast.conventions,
        tokens,
        faults,
        rules: IdVec::default(),
        user: IndexMap::new(),
        standard: IndexMap::new(),
        undefined: IndexSet::new(),
        mid_rules: 0,
        groups: IndexMap::new(),
        twins,
        has_twins: false,
        shapes: IndexMap::new(),
    };
    let user_ids = ast.rules.iter().map(|rule| resolver.declare(rule, RuleKind::Named)).collect_vec();
    let library_ids = library.iter().map(|rule| resolver.declare(rule, RuleKind::Standard)).collect_vec();
    resolver.declare_implied_tokens(ast);
    for (definition, id) in ast.rules.iter().zip(user_ids).chain(library.iter().zip(library_ids)) {
        let parameters = definition.parameters.iter().map(|parameter| parameter.text.as_str()).collect();
        let standard = resolver.rules[id].kind == RuleKind::Standard;
        resolver.define(
            id,
            &definition.alternatives,
            &RuleScope { parameters, standard, definition: Some(definition) },
        );
    }
    let starts = resolver.starts(ast);
    let (types, on_error_reduce) = (resolver.types(ast), resolver.on_error_reduce(ast));
    ResolvedRules { rules: resolver.rules, starts, types, on_error_reduce, has_twins: resolver.has_twins }
}

struct Resolver<'a, 'r> {
    conventions: &'static Conventions,
    tokens: &'r mut TokenTable<'a>,
    faults: &'r mut Faults,
    rules: IdVec<RuleId, ResolvedRule<'a>>,
    user: IndexMap<&'a str, RuleId>,
    standard: IndexMap<&'a str, RuleId>,
    /// The names already reported, so that each gives one error.
    undefined: IndexSet<(Form, &'a str)>,
    mid_rules: usize,
    groups: IndexMap<Vec<twins::Feature<'a>>, RuleId>,
    twins: Twins,
    has_twins: bool,
    /// The rule for LALRPOP's groups, by which of their symbols are selected.
    shapes: IndexMap<Vec<bool>, RuleId>,
}

#[derive(Default)]
struct RuleScope<'a> {
    parameters: Rc<[&'a str]>,
    standard: bool,
    definition: Option<&'a ast::Rule>,
}

impl<'a> Resolver<'a, '_> {
    fn declare(&mut self, definition: &'a ast::Rule, kind: RuleKind) -> RuleId {
        let ast::Rule { name: Name { text: name, span, .. }, inline, .. } = definition;
        let (span, inline, arity) = (*span, *inline, definition.parameters.len());
        let new = ResolvedRule { name, span, kind, arity, inline, alternatives: Vec::new() };
        let names = if kind == RuleKind::Standard { &mut self.standard } else { &mut self.user };
        let id = *names.entry(name).or_insert_with(|| self.rules.add(new));
        let first = &self.rules[id];
        if first.arity != arity || first.inline != inline {
            let what = if first.arity == arity { "in `%inline`" } else { "in their number of parameters" };
            let error = Diagnostic::error(span, format!("the definitions of `{name}` differ {what}"));
            self.faults.push(error.related(first.span, "first defined here").help("make them agree, or rename one"));
        }
        if kind == RuleKind::Named && self.conventions.tokens.implicit != ImplicitTokens::All {
            self.check_is_no_token(&definition.name);
        }
        id
    }

    fn check_is_no_token(&mut self, name: &Name) {
        let Some(token) = self.tokens.find(name) else { return };
        let error = Diagnostic::error(name.span, format!("`{}` is a token, and cannot have a rule", name.text));
        self.faults.push(match self.tokens.tokens[token].span {
            span if span == Span::default() => error.help("this token is built in; rename the rule"),
            span => error.related(span, "declared here").help("rename the rule, or remove the declaration"),
        });
    }

    fn define(&mut self, rule: RuleId, alternatives: &'a [ast::Alternative], scope: &RuleScope<'a>) {
        for group in alternatives.split_inclusive(|alternative| alternative.action.is_some()) {
            let shared = group[group.len() - 1].action.as_ref().filter(|_| self.conventions.actions.are_shared);
            for written in group {
                let alternative = ResolvedAlternative {
                    terms: self.symbols(rule, written, scope),
                    producers: &written.producers,
                    prec: written.prec.as_ref().map(|name| self.prec(name, scope)),
                    condition: written.condition.as_deref(),
                    action: written.action.as_ref().or(shared),
                    shares_action: written.action.is_none() && shared.is_some(),
                    span: written.span,
                    definition: scope.definition,
                    parameters: scope.parameters.clone(),
                };
                self.rules[rule].alternatives.push(alternative);
            }
        }
    }

    /// An action can see the values on its left as long as each of them has its own place on the stack.
    fn symbols(&mut self, rule: RuleId, written: &'a ast::Alternative, scope: &RuleScope<'a>) -> Vec<ResolvedTerm> {
        let is_hidden = self.conventions.library.is_some() && self.user.contains_key("midrule");
        let mut sees_left = self.rules[rule].arity == 0 && !self.rules[rule].inline && !is_hidden;
        let mut terms = Vec::with_capacity(written.producers.len());
        for ast::Producer { term, .. } in &written.producers {
            let term = match term.as_mid_rule().filter(|_| sees_left) {
                Some(action) => self.mid_rule(action, rule, terms.len(), scope),
                None => self.symbol(term, scope),
            };
            sees_left &= !matches!(term.head, Head::Rule(rule) if self.rules[rule].inline);
            terms.push(term);
        }
        terms
    }

    fn mid_rule(
        &mut self,
        action: &'a ast::ActionBlock,
        host: RuleId,
        position: usize,
        scope: &RuleScope<'a>,
    ) -> ResolvedTerm {
        self.mid_rules += 1;
        let alternative = self.rules[host].alternatives.len();
        let kind = RuleKind::MidRule { host, alternative, position, number: self.mid_rules };
        let span = action.span;
        let alternatives = vec![ResolvedAlternative {
            terms: Vec::new(),
            producers: &[],
            prec: None,
            condition: None,
            action: Some(action),
            shares_action: false,
            span,
            definition: None,
            parameters: scope.parameters.clone(),
        }];
        let rule = self.rules.add(ResolvedRule { name: "", span, kind, arity: 0, inline: false, alternatives });
        ResolvedTerm { head: Head::Rule(rule), arguments: Vec::new(), span }
    }

    /// A term that must be a token or a nonterminal. An argument may also be a rule that waits for its own.
    fn symbol(&mut self, term: &'a ast::Term, scope: &RuleScope<'a>) -> ResolvedTerm {
        let term = self.term(term, scope);
        if term.arguments.is_empty() {
            self.check_arity(&term);
        }
        term
    }

    fn term(&mut self, term: &'a ast::Term, scope: &RuleScope<'a>) -> ResolvedTerm {
        let (head, arguments) = match &term.kind {
            TermKind::Symbol(name, arguments) => {
                (self.head(name, scope), arguments.iter().map(|argument| self.term(argument, scope)).collect_vec())
            }
            TermKind::Suffixed(name, argument) => {
                let own = self.user.get(name).filter(|&&rule| self.rules[rule].arity == 1);
                (Some(Head::Rule(*own.unwrap_or(&self.standard[name]))), vec![self.symbol(argument, scope)])
            }
            TermKind::Anonymous(alternatives) => return self.anonymous(alternatives, term.span, scope),
            TermKind::Group(producers) => {
                let arguments = producers.iter().map(|producer| self.symbol(&producer.term, scope)).collect_vec();
                (Some(Head::Rule(self.rule_of_shape(producers, term.span))), arguments)
            }
            TermKind::MidRule(_) => unreachable!("a mid-rule action is no argument"),
        };
        let Some(head) = head else {
            return ResolvedTerm { head: Head::Token(TokenId::ERROR), arguments: Vec::new(), span: term.span };
        };
        let term = ResolvedTerm { head, arguments, span: term.span };
        if !term.arguments.is_empty() {
            self.check_arity(&term);
        }
        term
    }

    /// A group is an instance of a rule that takes its symbols. Equal groups are then one, even where one of them comes
    /// out of a macro.
    fn rule_of_shape(&mut self, producers: &'a [ast::Producer], span: Span) -> RuleId {
        let shape = producers.iter().map(|producer| producer.is_selected).collect_vec();
        *self.shapes.entry(shape).or_insert_with(|| {
            let pass = |at| ResolvedTerm { head: Head::Parameter(at), arguments: Vec::new(), span };
            let alternatives = vec![ResolvedAlternative {
                terms: (0..producers.len()).map(pass).collect_vec(),
                producers,
                prec: None,
                condition: None,
                action: None,
                shares_action: false,
                span,
                definition: None,
                parameters: Rc::default(),
            }];
            let (kind, arity) = (RuleKind::Standard, producers.len());
            self.rules.add(ResolvedRule { name: "", span, kind, arity, inline: true, alternatives })
        })
    }

    /// An anonymous rule takes those parameters of its host that it mentions, so that it has no needless instances.
    fn anonymous(&mut self, alternatives: &'a [ast::Alternative], span: Span, scope: &RuleScope<'a>) -> ResolvedTerm {
        let mut words = IndexSet::new();
        if !scope.parameters.is_empty() {
            gather_words(alternatives, &mut words);
        }
        let used = (0..scope.parameters.len()).filter(|&at| words.contains(scope.parameters[at])).collect_vec();
        let parameters = used.iter().map(|&at| scope.parameters[at]).collect();
        let (kind, arity) = (RuleKind::Anonymous, used.len());
        let rule = self.rules.add(ResolvedRule { name: "", span, kind, arity, inline: true, alternatives: Vec::new() });
        self.define(rule, alternatives, &RuleScope { parameters, standard: false, definition: None });
        let rule = self.merge_with_twin(rule);
        let pass = |at| ResolvedTerm { head: Head::Parameter(at), arguments: Vec::new(), span };
        ResolvedTerm { head: Head::Rule(rule), arguments: used.into_iter().map(pass).collect_vec(), span }
    }

    fn check_arity(&mut self, term: &ResolvedTerm) {
        let (name, arity) = match term.head {
            Head::Token(token) => (self.tokens.tokens[token].name.as_str(), 0),
            Head::Rule(rule) => (self.rules[rule].name, self.rules[rule].arity),
            Head::Parameter(_) => return,
        };
        if arity != term.arguments.len() {
            self.faults.push(wrong_arity(
                term.span,
                name,
                arity,
                term.arguments.len(),
                self.conventions.advice.spellings,
            ));
        }
    }
}

/// Every word by which these alternatives could name a parameter: as a symbol, after `%prec`, or in a type.
fn gather_words<'a>(alternatives: &'a [ast::Alternative], words: &mut IndexSet<&'a str>) {
    for alternative in alternatives {
        words.extend(alternative.prec.iter().map(|name| name.text.as_str()));
        let types = alternative.action.iter().filter_map(|action| action.ty.as_ref());
        words.extend(types.flat_map(|ty| syntax::rust_words(&ty.text)));
        let mut terms = alternative.producers.iter().map(|producer| &producer.term).collect_vec();
        while let Some(term) = terms.pop() {
            match &term.kind {
                TermKind::Symbol(name, arguments) => {
                    words.insert(&name.text);
                    terms.extend(arguments);
                }
                TermKind::Suffixed(_, argument) => terms.push(argument),
                TermKind::Anonymous(inner) => gather_words(inner, words),
                TermKind::Group(inner) => terms.extend(inner.iter().map(|producer| &producer.term)),
                TermKind::MidRule(_) => {}
            }
        }
    }
}
