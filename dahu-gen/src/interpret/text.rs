//! Runs a lexer on text, with the tables and the scanner of generated lexers but none of its actions.

use std::convert::Infallible;
use std::ops::Range;

use dahu_runtime::v2::{END_OF_TEXT, Scanner, UNMATCHED};

use crate::grammar::{Id, IdVec, TokenId};
use crate::lexer::{Keywords, LexOutcome, LexRuleId, Lexer, ModeId};
use crate::syntax::lexer_section::Switch;

/// A token, and its bytes in the text.
pub(crate) type TextToken = (TokenId, Range<usize>);

/// It has a `span()`, a message by `Display`, and `render(file_name, text)`.
pub(crate) type LexError = dahu_runtime::Error<TokenId, Infallible>;

/// The tokens of `text`. It goes on after an error.
pub(crate) fn lex<'a>(lexer: &'a Lexer, text: &'a str) -> TextTokens<'a> {
    let outcomes = lexer.rules.iter().map(|rule| rule.outcome_without_actions()).collect();
    TextTokens { lexer, outcomes, scanner: Scanner::new(text) }
}

pub(crate) struct TextTokens<'a> {
    lexer: &'a Lexer,
    outcomes: IdVec<LexRuleId, Option<LexOutcome>>,
    scanner: Scanner<'a>,
}

impl Iterator for TextTokens<'_> {
    type Item = Result<TextToken, LexError>;

    fn next(&mut self) -> Option<Self::Item> {
        let dfa = self.lexer.tables.borrow();
        loop {
            let keywords = self.lexer.keywords[ModeId::new(self.scanner.mode)].as_ref().map(Keywords::borrow);
            let (rule, end) = self.scanner.longest_match(&dfa, keywords.as_ref());
            let start = std::mem::replace(&mut self.scanner.at, end);
            let found = match rule {
                END_OF_TEXT => return self.scanner.left_open().map(Err),
                UNMATCHED => Err(self.scanner.unexpected(start)),
                rule => self.apply(LexRuleId::new(rule.into()), start),
            };
            if let Some(item) = found.transpose() {
                return Some(item);
            }
        }
    }
}

impl TextTokens<'_> {
    /// Carries out `rule`, which has matched from `matched` to the scanner's place.
    fn apply(&mut self, rule: LexRuleId, matched: usize) -> Result<Option<TextToken>, LexError> {
        let start = self.scanner.token_start(rule.index() as u16, matched);
        match self.lexer.rules[rule].switch {
            Some(Switch::Push(mode)) => self.scanner.push(mode.index(), matched),
            Some(Switch::Begin(mode)) => self.scanner.mode = mode.index(),
            Some(Switch::Pop) => self.scanner.pop(matched)?,
            None => {}
        }
        match self.outcomes[rule] {
            Some(LexOutcome::Token(TokenId::END)) => self.scanner.stop(),
            Some(LexOutcome::Token(token)) => return Ok(Some((token, start..self.scanner.at))),
            Some(LexOutcome::More) => self.scanner.more(start),
            Some(LexOutcome::Skip) => {}
            Some(LexOutcome::Computed) | None => return Err(self.scanner.invalid(start)),
        }
        Ok(None)
    }
}

#[cfg(test)]
mod reference;
#[cfg(test)]
mod tests;
