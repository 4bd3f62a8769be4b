//! From the text of sentences to their answers on the screen, and an exit status.

use std::io::{self, BufWriter, Write};

use super::input::{Lines, SentenceText};
use super::messages;
use super::options::ParseFormat;
use super::session::Session;
use crate::cli::console::{Failure, Outcome, print_error};
use crate::interpret::{MAX_MOVES, TooLong};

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
        self.answer(&SentenceText { name: "<arguments>", line: 1, text })
    }

    /// Fails where the sentence is rejected.
    pub fn answer(&self, input: &SentenceText) -> Outcome {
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
            if self.options.format == ParseFormat::Text && input.line > 1 {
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

    /// Tells whether the sentence is accepted.
    fn write_answer(&self, out: &mut dyn Write, input: &SentenceText) -> Outcome<bool> {
        let sentence = self.read(&input.text);
        let answer = self.parse(input, &sentence).map_err(|TooLong| {
            Failure::Wrong(format!(
                "{}:{}: parsing takes more than the limit of {MAX_MOVES} steps; \
                 parse the sentence in parts, or with a generated parser",
                input.name, input.line
            ))
        })?;
        self.write(out, &answer)?;
        if self.options.format != ParseFormat::Json && !answer.errors.is_empty() {
            out.flush()?;
            let places = messages::Places::of(input);
            for diagnostic in messages::diagnostics(self, &answer) {
                print_error(&messages::render(&diagnostic, &places));
            }
        }
        Ok(answer.errors.is_empty())
    }
}
