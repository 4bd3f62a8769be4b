//! `dahu parse` on a terminal: a sentence a line, with history, and completion of what may come next.

use rustyline::completion::{Completer, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::MemHistory;
use rustyline::validate::Validator;
use rustyline::{Behavior, CompletionType, Config, Context, Editor, Helper};

use super::input::{QUIT, SentenceText};
use super::session::Session;
use crate::cli::console::{Failure, Outcome, print_error};
use crate::grammar::TokenId;
use crate::report::visible;

pub(super) fn run(session: &Session) -> Outcome {
    let broken = |error: ReadlineError| Failure::Usage(format!("cannot use the terminal: {error}"));
    // The prompt stays on the terminal when the results go elsewhere.
    let config = Config::builder()
        .behavior(Behavior::PreferTerm)
        .auto_add_history(true)
        .completion_type(CompletionType::List)
        .completion_show_all_if_ambiguous(true)
        .build();
    let mut editor = Editor::with_history(config, MemHistory::new()).map_err(broken)?;
    editor.set_helper(Some(Completion(session)));
    print_error("Type a sentence. Tab shows what may come next, and Ctrl-D ends.");
    for line in 1.. {
        let text = match editor.readline("> ") {
            Ok(text) if text.trim() == QUIT && session.words.token(QUIT).is_none() => break,
            Ok(text) => text,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => break,
            Err(error) => return Err(broken(error)),
        };
        match session.answer(&SentenceText { name: "<prompt>", line, text }) {
            Ok(()) | Err(Failure::Reported) => {}
            Err(failure @ Failure::Wrong(_)) => _ = failure.report(),
            Err(failure) => return Err(failure),
        }
    }
    Ok(())
}

impl Session<'_> {
    /// Where the last word of `typed` starts, and the words that may stand there and start like it.
    fn completions(&self, typed: &str) -> (usize, Vec<&str>) {
        let (before, begun) = typed.split_at(typed.trim_end_matches(|c: char| !c.is_whitespace()).len());
        let tokens = if self.parser.grammar.starts.is_empty() {
            self.parser.grammar.user_tokens().collect()
        } else {
            self.parser.continuations(&self.read(before).tokens).unwrap_or_default()
        };
        let word = |token: TokenId| {
            let declared = &self.parser.grammar.tokens[token];
            let words = match self.lexer {
                Some(_) => [declared.alias.as_deref(), None],
                None => [Some(self.words.spelling(token)), Some(declared.name.as_str())],
            };
            words.into_iter().flatten().find(|word| word.starts_with(begun))
        };
        (before.len(), tokens.into_iter().filter(|&token| token != TokenId::END).filter_map(word).collect())
    }
}

struct Completion<'a, 'g>(&'a Session<'g>);

impl Completer for Completion<'_, '_> {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        let (start, words) = self.0.completions(&line[..cursor]);
        let pair = |word| Pair { display: visible(word).into(), replacement: format!("{} ", visible(word)) };
        Ok((start, words.into_iter().map(pair).collect()))
    }
}

impl Hinter for Completion<'_, '_> {
    type Hint = String;
}

impl Highlighter for Completion<'_, '_> {}
impl Validator for Completion<'_, '_> {}
impl Helper for Completion<'_, '_> {}
