//! The names of instances, as messages and trees show them: `expr`, `list(stmt)`, `option(COMMA expr)`, `$@1`.
//! In a `.lalrpop` grammar they are spelled as there: `Comma<Expr>`, `(<Expr> ",")+`.

use super::expand::{Expansion, InstanceId, Value};
use super::rules::{Head, ResolvedTerm, RuleId, RuleKind};
use super::tokens::TokenTable;
use crate::collections::CollectVec;
use crate::grammar::{IdVec, Origin, Token, TokenId};
use crate::syntax::Library;

/// Nested arguments can double a name at each level, so the rest of a longer one is left out.
const LONGEST_NAME: usize = 300;

pub(super) struct InstanceNamer<'a> {
    expansion: &'a Expansion<'a>,
    tokens: &'a IdVec<TokenId, Token>,
    library: Option<Library>,
    /// How the token of recovery is spelled.
    pub error: &'a str,
}

impl<'a> InstanceNamer<'a> {
    pub fn new(expansion: &'a Expansion<'a>, table: &'a TokenTable) -> Self {
        let error = &table.tokens[TokenId::ERROR].name;
        Self { expansion, tokens: &table.tokens, library: table.conventions.library, error }
    }

    pub fn name(&self, instance: InstanceId) -> String {
        self.name_of(Value::Instance(instance))
    }

    pub fn origin(&self, id: InstanceId) -> Origin {
        let instance = &self.expansion.instances[id];
        match self.expansion.rule(id).kind {
            RuleKind::MidRule { .. } => Origin::MidRule,
            RuleKind::Anonymous => Origin::Group,
            RuleKind::Named if instance.arguments.is_empty() => Origin::Written,
            kind @ (RuleKind::Named | RuleKind::Standard) => {
                let (mut rule, mut arguments) = (String::new(), String::new());
                self.rule(instance.rule, &[], &mut rule);
                separated(&instance.arguments, ",", &mut arguments, |&argument, out| self.value(argument, out));
                Origin::Instance { rule, arguments, is_standard: kind == RuleKind::Standard }
            }
        }
    }

    pub fn name_of(&self, value: Value) -> String {
        let mut name = String::new();
        self.value(value, &mut name);
        name
    }

    fn value(&self, value: Value, out: &mut String) {
        match value {
            Value::Token(TokenId::ERROR) => out.push_str(self.error),
            Value::Token(token) => out.push_str(&self.tokens[token].name),
            Value::Rule(rule) => self.rule(rule, &[], out),
            Value::Instance(id) if self.library == Some(Library::Lalrpop) => self.as_in_lalrpop(id, out),
            Value::Instance(id) => {
                let instance = &self.expansion.instances[id];
                self.rule(instance.rule, &instance.arguments, out);
                if self.expansion.rule(id).kind != RuleKind::Anonymous {
                    arguments(&instance.arguments, out, |&argument, out| self.value(argument, out));
                }
            }
        }
    }

    fn as_in_lalrpop(&self, id: InstanceId, out: &mut String) {
        let (rule, arguments) = (self.expansion.rule(id), &self.expansion.instances[id].arguments);
        let write = |&argument: &Value, out: &mut String| self.value(argument, out);
        match (rule.kind, rule.name) {
            (RuleKind::Standard, "") => {
                let symbols = arguments.iter().zip(rule.alternatives[0].producers).collect_vec();
                out.push('(');
                separated(&symbols, " ", out, |(argument, producer), out| {
                    out.extend(producer.is_selected.then_some('<'));
                    write(argument, out);
                    out.extend(producer.is_selected.then_some('>'));
                });
                out.push(')');
            }
            (RuleKind::Standard, suffix) => {
                separated(arguments, "", out, write);
                out.push_str(suffix);
            }
            (_, name) if arguments.is_empty() => out.push_str(name),
            (_, name) => {
                out.extend([name, "<"]);
                separated(arguments, ", ", out, write);
                out.push('>');
            }
        }
    }

    /// An anonymous rule is named by its symbols, in which `scope` stands for the parameters.
    fn rule(&self, rule: RuleId, scope: &[Value], out: &mut String) {
        let rule = &self.expansion.rules[rule];
        match rule.kind {
            RuleKind::Named => out.push_str(rule.name),
            RuleKind::Standard => out.push_str(rule.name.trim_start_matches('_')),
            RuleKind::MidRule { number, .. } => out.push_str(&format!("$@{number}")),
            RuleKind::Anonymous => separated(&rule.alternatives, " | ", out, |alternative, out| {
                if alternative.terms.is_empty() {
                    out.push('ε');
                }
                separated(&alternative.terms, " ", out, |term, out| self.term(term, scope, out));
            }),
        }
    }

    fn term(&self, term: &ResolvedTerm, scope: &[Value], out: &mut String) {
        match term.head {
            Head::Token(token) => self.value(Value::Token(token), out),
            Head::Parameter(at) => self.value(scope[at], out),
            Head::Rule(rule) if self.expansion.rules[rule].kind == RuleKind::Anonymous => {
                let passed =
                    |term: &ResolvedTerm| if let Head::Parameter(at) = term.head { Some(scope[at]) } else { None };
                return self.rule(rule, &term.arguments.iter().filter_map(passed).collect_vec(), out);
            }
            Head::Rule(rule) => self.rule(rule, &[], out),
        }
        arguments(&term.arguments, out, |argument, out| self.term(argument, scope, out));
    }
}

fn arguments<T>(items: &[T], out: &mut String, write: impl Fn(&T, &mut String)) {
    if !items.is_empty() {
        out.push('(');
        separated(items, ",", out, write);
        out.push(')');
    }
}

fn separated<T>(items: &[T], separator: &str, out: &mut String, write: impl Fn(&T, &mut String)) {
    for (at, item) in items.iter().enumerate() {
        if at > 0 {
            out.push_str(separator);
        }
        if out.len() > LONGEST_NAME {
            return out.push('…');
        }
        write(item, out);
    }
}
