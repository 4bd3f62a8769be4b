//! What the rules mean where their Rust code is run, and where it is not.

use super::{LexOutcome, LexRule, Lexer};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{Grammar, TokenId};
use crate::syntax::rust;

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

    /// Where actions are not run, says what becomes of each rule whose action chooses the token.
    pub fn check_without_actions(&self, grammar: &Grammar, diagnostics: &mut Diagnostics) {
        for rule in self.rules.iter().filter(|rule| rule.outcome == LexOutcome::Computed) {
            let message = match rule.outcome_without_actions(grammar) {
                Some(LexOutcome::Token(token)) => format!("this rule always yields `{}`", grammar.tokens[token].name),
                _ => "the text of this rule is an invalid token".into(),
            };
            let warning = Diagnostic::warning(rule.span, format!("{message}, since actions are not run"));
            diagnostics.push(warning.note("such a rule yields the last token that its action names as `Token::NAME`"));
        }
    }
}

impl LexRule {
    /// An action that chooses the token stands for the last that it names, which in a keyword table is the identifier.
    /// `None` if it names none.
    pub fn outcome_without_actions(&self, grammar: &Grammar) -> Option<LexOutcome> {
        match (self.outcome, &self.action) {
            (LexOutcome::Computed, Some(action)) => last_named_token(grammar, &action.text).map(LexOutcome::Token),
            (outcome, _) => Some(outcome),
        }
    }
}

fn last_named_token(grammar: &Grammar, code: &str) -> Option<TokenId> {
    let words: Vec<_> = rust::significant(code).map(|lexeme| lexeme.text).collect();
    words.windows(4).rev().find_map(|path| match *path {
        ["Token", ":", ":", name] => grammar.user_tokens().find(|&token| grammar.tokens[token].name == name),
        _ => None,
    })
}
