//! What one name stands for, and what is said where it stands for nothing.

use super::{Resolver, RuleScope};
use crate::collections::IndexMap;
use crate::diagnostic::Diagnostic;
use crate::lower::rules::{Head, Prec, RuleId};
use crate::lower::tokens;
use crate::syntax::ast::{Form, Name};
use crate::syntax::{self, ImplicitTokens};

impl<'a> Resolver<'a, '_> {
    pub(super) fn find(&self, name: &Name, scope: &RuleScope) -> Option<Head> {
        let word = Some(name.text.as_str()).filter(|_| name.form == Form::Word);
        if let Some(at) = scope.parameters.iter().position(|&parameter| Some(parameter) == word) {
            return Some(Head::Parameter(at));
        }
        let rule_in = |rules: &IndexMap<&str, RuleId>| rules.get(word?).map(|&rule| Head::Rule(rule));
        if scope.standard {
            return rule_in(&self.standard);
        }
        rule_in(&self.user)
            .or_else(|| self.tokens.find(name).map(Head::Token))
            .or_else(|| rule_in(&self.standard).filter(|_| !name.text.starts_with("__")))
    }

    /// Like [`Self::find`], but an unknown name becomes a token where the dialect says so, and is otherwise reported.
    pub(super) fn head(&mut self, name: &'a Name, scope: &RuleScope) -> Option<Head> {
        if let Some(head) = self.find(name, scope) {
            return Some(head);
        }
        if self.conventions.tokens.implicit == ImplicitTokens::All {
            self.check_primes(name);
        }
        if self.is_implicit_token(name) {
            return Some(Head::Token(self.tokens.find_or_add(name, self.faults)));
        }
        if self.undefined.insert((name.form, &name.text)) {
            self.report_undefined(name, scope);
        }
        None
    }

    /// Whether a name that stands for nothing yet is declared as a token by its use.
    fn is_implicit_token(&self, name: &Name) -> bool {
        match self.conventions.tokens.implicit {
            ImplicitTokens::None => false,
            ImplicitTokens::Literals => name.form != Form::Word,
            ImplicitTokens::All => true,
        }
    }

    /// `E’` beside a rule `E'` would silently be a token.
    fn check_primes(&mut self, name: &Name) {
        let is_prime = |c| c == '\'' || c == '′' || syntax::is_typographic_quote(c);
        if name.text.contains(is_prime)
            && ["'", "’", "′"].iter().any(|prime| self.user.contains_key(name.text.replace(is_prime, prime).as_str()))
        {
            self.faults.push(syntax::typographic_quotes(name.span).label("a rule has this name with the other quote"));
        }
    }

    fn report_undefined(&mut self, name: &Name, scope: &RuleScope) {
        let word = name.text.as_str();
        if name.form != Form::Word {
            return self.faults.push(tokens::unknown_alias(name));
        }
        let mut error = Diagnostic::error(name.span, format!("undefined symbol `{word}`"));
        if let Some(level) = self.tokens.level_named(name) {
            error = error.related(self.tokens.levels[level].span, "a precedence line declares no token");
        }
        let error = error.help((self.conventions.advice.spellings.define)(word));
        let rules = self
            .rules
            .iter()
            .map(|rule| rule.name)
            .filter(|name| name.starts_with(|c: char| c == '_' || c.is_alphabetic()) && !name.starts_with("__"));
        self.faults.push_unknown(error, word, scope.parameters.iter().copied().chain(rules).chain(self.tokens.names()));
    }

    pub(super) fn prec(&mut self, name: &'a Name, scope: &RuleScope) -> Prec {
        let span = name.span;
        let token = match self.find(name, scope) {
            Some(Head::Parameter(at)) => return Prec { level: None, token: None, parameter: Some(at), span },
            _ if self.is_implicit_token(name) => Some(self.tokens.find_or_add(name, self.faults)),
            _ => self.tokens.find(name),
        };
        let level = token.map_or(self.tokens.level_named(name), |token| self.tokens.tokens[token].level);
        if token.is_none() && level.is_none() && self.user.contains_key(name.text.as_str()) {
            let message = format!("`{}` is a rule, and a rule has no precedence", name.text);
            let remedy = "name a token or a precedence level here, or remove the `%prec`";
            self.faults.push(Diagnostic::new(self.conventions.slips, span, message).help(remedy));
        } else if token.is_none() && level.is_none() {
            // Bison takes such a name for a new token with no level.
            let word = name.spelling();
            let fault =
                Diagnostic::new(self.conventions.slips, span, format!("`{word}` is no token and has no precedence"))
                    .help(format!("give it a level: `%precedence {word}`"));
            let members = self.tokens.levels.iter().flat_map(|level| &level.members);
            self.faults.push_unknown(fault, &word, members.map(|(member, _)| member.as_str()));
        }
        Prec { level, token, parameter: None, span }
    }
}
