//! The input of a parse, whether it came from words or through a lexer.

use super::text;
use crate::diagnostic::{Diagnostic, FileId, Span};
use crate::grammar::TokenId;
use crate::lexer::Lexer;

/// Past so many, what cannot be read is no longer explained.
const MOST_FAULTS: usize = 10;

const CARRIAGE_RETURN: &str =
    "for CRLF line ends, let a rule match `\\r`, or have your program read its text through `dahu_runtime::decode`";

/// The tokens of a text. What is no token is there as `error`.
#[derive(Debug, Clone, Default)]
pub(crate) struct Sentence {
    pub tokens: Vec<TokenId>,
    /// Where each token is in the text.
    pub spans: Vec<Span>,
    /// What is wrong with the first few things that are no token. Their spans are in the text too.
    pub faults: Vec<Diagnostic>,
}

impl Sentence {
    pub fn of_text(lexer: &Lexer, text: &str) -> Self {
        let mut sentence = Self::default();
        for lexeme in text::lex(lexer, text) {
            match lexeme {
                Ok((token, range)) => sentence.push(token, Span::new(FileId::SENTENCE, range)),
                Err(error) => {
                    let span = Span::new(FileId::SENTENCE, error.span().start..error.span().end);
                    sentence.push_fault(span, || {
                        let fault = Diagnostic::error(span, error.to_string());
                        if &text[error.span()] == "\r" { fault.help(CARRIAGE_RETURN) } else { fault }
                    });
                }
            }
        }
        sentence
    }

    pub fn push(&mut self, token: TokenId, span: Span) {
        self.tokens.push(token);
        self.spans.push(span);
    }

    pub fn push_fault(&mut self, span: Span, fault: impl FnOnce() -> Diagnostic) {
        self.push(TokenId::ERROR, span);
        if self.faults.len() < MOST_FAULTS {
            self.faults.push(fault());
        }
    }
}
