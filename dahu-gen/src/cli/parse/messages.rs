//! What is wrong with a sentence, in words and with a caret.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::Session;
use super::input::Input;
use super::session::Answer;
use crate::cli::common::colors_errors;
use crate::diagnostic::Diagnostic;
use crate::grammar::TokenId;
use crate::interpret::Rejection;
use crate::report::visible;

/// With more expected tokens than this, the list goes below the caret and not beside it.
const MOST_BESIDE_CARET: usize = 6;
/// So many errors of one sentence are drawn.
const MOST_DRAWN: usize = 100;

/// The syntax errors and the things that are no token, in the order of the text.
pub(super) fn diagnostics(session: &Session, answer: &Answer) -> Vec<Diagnostic> {
    let is_readable = |error: &&Rejection| answer.sentence.tokens.get(error.position) != Some(&TokenId::ERROR);
    let errors = answer.errors.iter().filter(is_readable);
    let mut diagnostics: Vec<_> =
        errors.clone().take(MOST_DRAWN).map(|error| explain(session, answer, error)).collect();
    if let (Some(last), more @ 1..) = (diagnostics.last_mut(), errors.count().saturating_sub(MOST_DRAWN)) {
        last.notes.push(format!("{more} more follow; `--format json` lists them all"));
    }
    diagnostics.extend(answer.sentence.faults.iter().cloned());
    diagnostics.sort_by_key(|diagnostic| diagnostic.span);
    diagnostics
}

fn explain(session: &Session, answer: &Answer, error: &Rejection) -> Diagnostic {
    let show = |token| match token {
        TokenId::END => "end of input".into(),
        token => format!("`{}`", visible(session.words.spelling(token))),
    };
    let found = show(answer.sentence.tokens.get(error.position).copied().unwrap_or(TokenId::END));
    let message = format!("syntax error at position {}: unexpected {found}", error.position);
    let diagnostic = Diagnostic::error(answer.span(error.position), message);
    let expected: Vec<String> = error.expected.iter().copied().map(show).collect();
    match expected.as_slice() {
        [] => diagnostic.label("no token can come here"),
        [one] => diagnostic.label(format!("expected {one}")),
        [many @ .., last] if many.len() < MOST_BESIDE_CARET => {
            diagnostic.label(format!("expected {} or {last}", many.join(", ")))
        }
        [many @ .., last] => diagnostic.note(format!("expected {} or {last}", many.join(", "))),
    }
}

/// The line and the column at which a diagnostic's span starts, and the offset of that line.
pub(super) fn locate(diagnostic: &Diagnostic, input: &Input) -> (usize, usize, usize) {
    let before = &input.text[..diagnostic.span.start as usize];
    let line_start = before.rfind('\n').map_or(0, |at| at + 1);
    (input.line + before.matches('\n').count(), before[line_start..].chars().count() + 1, line_start)
}

/// Draws a diagnostic over no more of its line than fits a terminal, since a sentence may be one line of megabytes.
pub(super) fn render(diagnostic: &Diagnostic, input: &Input) -> String {
    const CONTEXT: usize = 50;
    let (line, column, line_start) = locate(diagnostic, input);
    let span = diagnostic.span.range();
    let before = &input.text[line_start..span.start];
    let cut = before.char_indices().nth_back(CONTEXT).map_or(0, |(at, _)| at);
    let mut shown = format!("{}{}", if cut > 0 { "…" } else { "" }, &before[cut..]);
    let start = shown.len();
    let mut after = input.text[span.start..].chars().take_while(|&character| character != '\n');
    shown.extend(after.by_ref().take(CONTEXT));
    let caret = start..shown.len().min(start + span.len());
    shown.extend(after.next().map(|_| '…'));

    let label = Some(visible(&diagnostic.label)).filter(|label| !label.is_empty());
    let drawn_column = shown[..start].chars().count() + 1;
    let caret = AnnotationKind::Primary.span(caret).label(label);
    let snippet = Snippet::source(shown).path(input.name).line_start(line).annotation(caret);
    let group = Level::ERROR
        .primary_title(visible(&diagnostic.message))
        .element(snippet)
        .elements(diagnostic.notes.iter().map(|note| Level::NOTE.message(visible(note))))
        .elements(diagnostic.remedies.iter().map(|remedy| Level::HELP.message(visible(remedy))));
    let drawn = if colors_errors() { Renderer::styled() } else { Renderer::plain() }.render(&[group]);
    // The renderer counts the column within what it is shown.
    let place = |column| format!("{}:{line}:{column}", input.name);
    drawn.replacen(&place(drawn_column), &place(column), 1) + "\n"
}
