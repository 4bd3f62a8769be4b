//! A parser that is ready to run, and what it makes of a sentence.

use std::cell::OnceCell;

use super::input::SentenceText;
use super::options::{ParseFormat, ParseOptions};
use crate::diagnostic::{FileId, Span};
use crate::grammar::{TokenId, Words};
use crate::interpret::recover::{Recovered, Recoverer};
use crate::interpret::sentence::Sentence;
use crate::interpret::tree::Tree;
use crate::interpret::{Move, Parser, Rejection, Run, Table, TooLong};
use crate::lexer::Lexer;

/// A parser, and what to show of its work.
pub(in crate::cli) struct Session<'a> {
    pub parser: Parser<'a>,
    pub words: Words<'a>,
    /// Only where sentences are text.
    pub lexer: Option<&'a Lexer>,
    /// Whether the grammar has a lexer, so that an unknown word may be text.
    has_lexer: bool,
    pub options: &'a ParseOptions,
    /// Packing its tables takes time, so it is made when an error calls for it.
    recoverer: OnceCell<Recoverer<'a>>,
}

/// What came of a sentence. It is accepted where there are no errors.
pub(super) struct Answer<'a> {
    pub input: &'a SentenceText,
    pub sentence: &'a Sentence,
    pub moves: Vec<Move>,
    pub tree: Option<Tree>,
    pub errors: Vec<Recovered>,
}

impl<'a> Session<'a> {
    pub(super) fn new(parser: Parser<'a>, lexer: Option<&'a Lexer>, options: &'a ParseOptions) -> Self {
        let (has_lexer, lexer) = (lexer.is_some(), lexer.filter(|_| options.text));
        Self { parser, words: Words::new(parser.grammar), lexer, has_lexer, options, recoverer: OnceCell::new() }
    }

    pub(super) fn read(&self, text: &str) -> Sentence {
        match self.lexer {
            Some(lexer) => Sentence::of_text(lexer, text),
            None => {
                let mut sentence = Sentence::of_words(&self.words, text);
                if let Some(first) = sentence.faults.first_mut().filter(|_| self.has_lexer) {
                    first
                        .remedies
                        .push("to read the input with the grammar's `%lexer`, use `dahu parse --text`".into());
                }
                sentence
            }
        }
    }

    pub(super) fn parse<'s>(&self, input: &'s SentenceText, sentence: &'s Sentence) -> Result<Answer<'s>, TooLong> {
        let Parser { grammar, start, .. } = self.parser;
        let mut answer = Answer { input, sentence, moves: Vec::new(), tree: None, errors: Vec::new() };
        if grammar.starts.is_empty() {
            let unreadable = sentence.tokens.iter().position(|&token| token == TokenId::ERROR);
            answer.errors.extend(unreadable.map(|position| unexplained(Rejection { position, expected: Vec::new() })));
            return Ok(answer);
        }
        let Run { moves, verdict } = self.parser.run(&sentence.tokens)?;
        if self.options.trace {
            answer.moves = moves;
        }
        match verdict {
            Ok(tree) => answer.tree = Some(tree),
            Err(_) if self.options.recover => {
                let recoverer = self.recoverer().expect("`--recover` is refused for LL(1)");
                (answer.tree, answer.errors) = recoverer.run(start, &sentence.tokens)?;
            }
            Err(rejection) if self.options.format == ParseFormat::Json => answer.errors.push(unexplained(rejection)),
            Err(rejection) => {
                let first = self.recoverer().and_then(|recoverer| recoverer.run_plain(start, &sentence.tokens).err());
                let (message, unclosed) = first.map(|first| (first.message, first.unclosed)).unwrap_or_default();
                answer.errors.push(Recovered { rejection, message, unclosed });
            }
        }
        Ok(answer)
    }

    fn recoverer(&self) -> Option<&Recoverer<'a>> {
        let Table::Lr(automaton) = self.parser.table else { return None };
        Some(self.recoverer.get_or_init(|| Recoverer::new(self.parser.grammar, automaton)))
    }
}

/// An error that no generated parser has put in words.
fn unexplained(rejection: Rejection) -> Recovered {
    Recovered { rejection, message: String::new(), unclosed: None }
}

impl Answer<'_> {
    /// Where a token is in the text. The end of the input is right after the last one.
    pub fn span(&self, position: usize) -> Span {
        let end = self.sentence.spans.last().map_or(0, |last| last.end);
        self.sentence.spans.get(position).copied().unwrap_or(Span { file: FileId::SENTENCE, start: end, end })
    }

    pub fn text(&self, position: usize) -> &str {
        &self.input.text[self.span(position).range()]
    }
}
