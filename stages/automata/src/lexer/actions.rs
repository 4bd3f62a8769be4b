//! What the rules mean where their Rust code is run, and where it is not.

use super::{LexOutcome, LexRule, Lexer};
use crate::diagnostic::{Diagnostic, Diagnostics, Span};
use crate::grammar::{Grammar, TokenId};

impl Lexer {
    /// Where actions are generated, a token with a payload needs one.
    pub fn check_actions(&self, grammar: &Grammar, diagnostics: &mut Diagnostics) {
        for rule in self.rules.iter().filter(|rule| rule.action.is_none()) {
            if let LexOutcome::Token(token) = rule.outcome
                && grammar.tokens[token].has_payload
            {
                let token = &grammar.tokens[token];
                let error = Diagnostic::error(rule.span, format!("this rule gives `{}` no payload", token.name))
                    .related(token.span, "declared with a type here");
                diagnostics
                    .push(error.help(format!("add an action, such as `=> {} {{ $text.parse()? }};`", token.name)));
            }
        }
    }

    /// A token that is told by a pattern has no variant that a rule could build.
    pub fn check_patterns(&self, pattern_of: impl Fn(TokenId) -> Option<Span>, diagnostics: &mut Diagnostics) {
        for rule in self.rules.iter() {
            if let LexOutcome::Token(token) = rule.outcome
                && let Some(pattern) = pattern_of(token)
            {
                let error = Diagnostic::error(rule.span, "the lexer cannot build this token")
                    .related(pattern, "it is told by this pattern");
                diagnostics.push(error.help("write a rule whose action gives the whole token: `\"text\" => { … };`"));
            }
        }
    }

    /// Where actions are not run, says what becomes of each rule whose action chooses the token.
    pub fn check_without_actions(&self, grammar: &Grammar, diagnostics: &mut Diagnostics) {
        for rule in self.rules.iter().filter(|rule| rule.outcome == LexOutcome::Computed) {
            let message = match rule.outcome_without_actions() {
                Some(LexOutcome::Token(token)) => format!("this rule always yields `{}`", grammar.tokens[token].name),
                _ => "the text of this rule is an invalid token".into(),
            };
            let warning = Diagnostic::warning(rule.span, format!("{message}, since actions are not run"));
            diagnostics.push(warning.note("such a rule yields the last token that its action names as `Token::NAME`"));
        }
    }
}

impl LexRule {
    /// `None` where its action chooses the token, and names none.
    pub fn outcome_without_actions(&self) -> Option<LexOutcome> {
        if self.outcome == LexOutcome::Computed { self.stand_in.map(LexOutcome::Token) } else { Some(self.outcome) }
    }
}
