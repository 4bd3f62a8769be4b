//! The names of instances, as messages and trees show them: `expr`, `list(stmt)`, `option(COMMA expr)`, `$@1`.

use super::expand::{Expansion, InstanceId, Value};
use super::rules::{Head, Origin, RuleId, Term};
use crate::grammar::{IdVec, Token, TokenId};

/// Nested arguments can double a name at each level, so the rest of a longer one is left out.
const LONGEST_NAME: usize = 300;

pub(super) struct Namer<'a> {
    pub expansion: &'a Expansion<'a>,
    pub tokens: &'a IdVec<TokenId, Token>,
}

impl Namer<'_> {
    pub fn name(&self, instance: InstanceId) -> String {
        self.name_of(Value::Instance(instance))
    }

    pub fn name_of(&self, value: Value) -> String {
        let mut name = String::new();
        self.value(value, &mut name);
        name
    }

    fn value(&self, value: Value, out: &mut String) {
        match value {
            Value::Token(token) => out.push_str(&self.tokens[token].name),
            Value::Rule(rule) => self.rule(rule, &[], out),
            Value::Instance(id) => {
                let instance = &self.expansion.instances[id];
                self.rule(instance.rule, &instance.arguments, out);
                if self.expansion.rule(id).origin != Origin::Anonymous {
                    arguments(&instance.arguments, out, |&argument, out| self.value(argument, out));
                }
            }
        }
    }

    /// An anonymous rule is named by its symbols, in which `scope` stands for the parameters.
    fn rule(&self, rule: RuleId, scope: &[Value], out: &mut String) {
        let rule = &self.expansion.rules[rule];
        match rule.origin {
            Origin::Named => out.push_str(rule.name),
            Origin::Standard => out.push_str(rule.name.trim_start_matches('_')),
            Origin::MidRule { number, .. } => out.push_str(&format!("$@{number}")),
            Origin::Anonymous => separated(&rule.alternatives, " | ", out, |alternative, out| {
                if alternative.terms.is_empty() {
                    out.push('ε');
                }
                separated(&alternative.terms, " ", out, |term, out| self.term(term, scope, out));
            }),
        }
    }

    fn term(&self, term: &Term, scope: &[Value], out: &mut String) {
        match term.head {
            Head::Token(token) => self.value(Value::Token(token), out),
            Head::Parameter(at) => self.value(scope[at], out),
            Head::Rule(rule) if self.expansion.rules[rule].origin == Origin::Anonymous => {
                let passed = |term: &Term| if let Head::Parameter(at) = term.head { Some(scope[at]) } else { None };
                return self.rule(rule, &term.arguments.iter().filter_map(passed).collect::<Vec<_>>(), out);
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
