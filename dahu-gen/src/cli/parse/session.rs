//! From the text of a sentence to the answer on the screen.

use std::io::{self, BufWriter, Write};

use super::input::{Input, Lines};
use super::{Format, Options, messages};
use crate::cli::common::{Failure, Outcome, print_error};
use crate::diagnostic::Span;
use crate::grammar::TokenId;
use crate::interpret::sentence::Sentence;
use crate::interpret::tree::Tree;
use crate::interpret::words::Words;
use crate::interpret::{MAX_MOVES, Move, Parser, Rejection, Run, TooLong};
use crate::lexer::Lexer;

/// A parser, and what to show of its work.
pub(in crate::cli) struct Session<'a> {
    pub parser: Parser<'a>,
    pub words: Words<'a>,
    /// Only where sentences are text.
    pub lexer: Option<&'a Lexer>,
    pub options: &'a Options,
}

/// What came of a sentence. It is accepted where there are no errors.
pub(super) struct Answer<'a> {
    pub input: &'a Input,
    pub sentence: &'a Sentence,
    pub moves: Vec<Move>,
    pub tree: Option<Tree>,
    pub errors: Vec<Rejection>,
}

impl Session<'_> {
    /// An argument may hold several words. One that is a word as a whole, spaces and all, is taken as that.
    pub fn answer_arguments(&self, arguments: &[String]) -> Outcome {
        let spell = |argument: &String| match self.words.token(argument) {
            Some(token) if self.lexer.is_none() && argument.contains(char::is_whitespace) => {
                self.words.spelling(token).into()
            }
            _ => argument.clone(),
        };
        let text = arguments.iter().map(spell).collect::<Vec<_>>().join(" ");
        self.answer(&Input { name: "<arguments>", line: 1, text })
    }

    /// Fails where the sentence is rejected.
    pub fn answer(&self, input: &Input) -> Outcome {
        let mut out = BufWriter::new(io::stdout().lock());
        let accepted = self.write_answer(&mut out, input)?;
        out.flush()?;
        if accepted { Ok(()) } else { Err(Failure::Reported) }
    }

    /// Answers every line, and then fails if any was rejected.
    pub(super) fn answer_lines(&self) -> Outcome {
        let mut out = BufWriter::new(io::stdout().lock());
        let (mut lines, mut all_accepted) = (Lines::new(), true);
        while let Some(input) = lines.next()? {
            if self.options.format == Format::Text && input.line > 1 {
                writeln!(out)?;
            }
            all_accepted &= self.write_answer(&mut out, &input)?;
            if lines.may_block() {
                out.flush()?;
            }
        }
        out.flush()?;
        if all_accepted { Ok(()) } else { Err(Failure::Reported) }
    }

    pub(super) fn read(&self, text: &str) -> Sentence {
        match self.lexer {
            Some(lexer) => Sentence::of_text(self.parser.grammar, lexer, text),
            None => self.words.read(text),
        }
    }

    /// Tells whether the sentence is accepted.
    fn write_answer(&self, out: &mut dyn Write, input: &Input) -> Outcome<bool> {
        let sentence = self.read(&input.text);
        let answer = self.parse(input, &sentence).map_err(|TooLong| {
            Failure::Wrong(format!(
                "{}:{}: parsing takes more than the limit of {MAX_MOVES} steps; \
                 parse the sentence in parts, or with a generated parser",
                input.name, input.line
            ))
        })?;
        self.write(out, &answer)?;
        if self.options.format != Format::Json && !answer.errors.is_empty() {
            out.flush()?;
            for diagnostic in messages::diagnostics(self, &answer) {
                print_error(&messages::render(&diagnostic, input));
            }
        }
        Ok(answer.errors.is_empty())
    }

    fn parse<'a>(&self, input: &'a Input, sentence: &'a Sentence) -> Result<Answer<'a>, TooLong> {
        if self.parser.grammar.starts.is_empty() {
            let unreadable = sentence.tokens.iter().position(|&token| token == TokenId::ERROR);
            let errors = unreadable.map(|position| Rejection { position, expected: Vec::new() }).into_iter().collect();
            return Ok(Answer { input, sentence, moves: Vec::new(), tree: None, errors });
        }
        let Run { moves, verdict } = self.parser.run(&sentence.tokens)?;
        let (tree, errors) = verdict.map_or_else(|rejection| (None, vec![rejection]), |tree| (Some(tree), Vec::new()));
        Ok(Answer { input, sentence, moves, tree, errors })
    }
}

impl Answer<'_> {
    /// Where a token is in the text. The end of the input is right after the last one.
    pub fn span(&self, position: usize) -> Span {
        let end = self.sentence.spans.last().map_or(0, |last| last.end);
        self.sentence.spans.get(position).copied().unwrap_or(Span { start: end, end })
    }

    pub fn text(&self, position: usize) -> &str {
        &self.input.text[self.span(position).range()]
    }
}
