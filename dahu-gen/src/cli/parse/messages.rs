//! What is wrong with a sentence, in words and with a caret.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};
use dahu_runtime::{LineColumn, LineIndex};

use super::input::SentenceText;
use super::session::{Answer, Session};
use crate::cli::console::colors_errors;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::TokenId;
use crate::interpret::recover::Recovered;
use crate::report::visible;

/// A message may sum up more expected tokens than this, so a note lists them.
const MOST_IN_MESSAGE: usize = 5;
/// The note lists so many.
const MOST_IN_NOTE: usize = 30;
/// So many characters are drawn on each side of an error, since a sentence may be one line of megabytes.
const CONTEXT: usize = 50;
/// So many errors of one sentence are drawn.
const MOST_DRAWN: usize = 100;
const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// The syntax errors and the things that are no token, in the order of the text.
pub(super) fn diagnostics(session: &Session, answer: &Answer) -> Vec<Diagnostic> {
    let is_readable =
        |error: &&Recovered| answer.sentence.tokens.get(error.rejection.position) != Some(&TokenId::ERROR);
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

fn explain(session: &Session, answer: &Answer, error: &Recovered) -> Diagnostic {
    let Recovered { rejection, message, unclosed } = error;
    let show = |token| match token {
        TokenId::END => "end of input".into(),
        token => format!("`{}`", session.words.spelling(token)),
    };
    let mut words: Vec<String> = rejection.expected.iter().copied().take(MOST_IN_NOTE).map(show).collect();
    if let more @ 1.. = rejection.expected.len() - words.len() {
        words.push(format!("one of {more} more, which `--format json` lists"));
    }
    let expected = match words.as_slice() {
        [many @ .., last] if !many.is_empty() => format!("{} or {last}", many.join(", ")),
        _ => words.concat(),
    };
    let found = show(answer.sentence.tokens.get(rejection.position).copied().unwrap_or(TokenId::END));
    let message = match words.len() {
        _ if !message.is_empty() => message.clone(),
        1..=MOST_IN_MESSAGE => format!("expected {expected}, found {found}"),
        _ => format!("did not expect {found}"),
    };
    let title = format!("syntax error at position {}: {message}", rejection.position);
    let mut diagnostic = Diagnostic::error(answer.span(rejection.position), title);
    diagnostic.related.extend(unclosed.iter().map(|(position, label)| (answer.span(*position), label.clone())));
    diagnostic.notes.extend((words.len() > MOST_IN_MESSAGE).then(|| format!("here can come {expected}")));
    diagnostic
}

/// A sentence with the places of its lines. It is made once for all errors.
pub(super) struct Places<'a> {
    sentence: &'a SentenceText,
    lines: LineIndex<'a>,
}

impl<'a> Places<'a> {
    pub fn of(sentence: &'a SentenceText) -> Self {
        Self { sentence, lines: LineIndex::new(&sentence.text) }
    }

    /// The line and the column at which `span` starts.
    pub fn locate(&self, span: Span) -> (usize, usize) {
        let LineColumn { line, column } = self.lines.locate(span.start as usize);
        (self.sentence.line + line - 1, column)
    }
}

pub(super) fn render(diagnostic: &Diagnostic, places: &Places) -> String {
    let excerpt = Excerpt::around(diagnostic.span, places);
    let caret = excerpt.annotation(AnnotationKind::Primary, diagnostic.span, &diagnostic.label);
    let (near, far): (Vec<_>, Vec<_>) =
        diagnostic.related.iter().partition(|(span, _)| excerpt.range.contains(&(span.start as usize)));
    let near = near.iter().map(|(span, label)| excerpt.annotation(AnnotationKind::Context, *span, label));
    let far = far.iter().map(|(span, label)| {
        let excerpt = Excerpt::around(*span, places);
        excerpt.snippet().annotation(excerpt.annotation(AnnotationKind::Context, *span, label))
    });
    let group = Level::ERROR
        .primary_title(visible(&diagnostic.message))
        .element(excerpt.snippet().annotation(caret).annotations(near))
        .elements(far)
        .elements(diagnostic.notes.iter().map(|note| Level::NOTE.message(visible(note))))
        .elements(diagnostic.remedies.iter().map(|remedy| Level::HELP.message(visible(remedy))));
    let drawn = if colors_errors() { Renderer::styled() } else { Renderer::plain() }.render(&[group]);
    let spans = [diagnostic.span].into_iter().chain(diagnostic.related.iter().map(|&(span, _)| span));
    spans.fold(drawn, |drawn, span| Excerpt::around(span, places).correct_column(&drawn)) + "\n"
}

/// The part of a line around the start of a span.
struct Excerpt<'a> {
    places: &'a Places<'a>,
    span: Span,
    range: Range<usize>,
    /// What stands for the start of the line, where that is left out.
    lead: &'static str,
}

impl<'a> Excerpt<'a> {
    fn around(span: Span, places: &'a Places<'a>) -> Self {
        let (before, after) = places.sentence.text.split_at(span.start as usize);
        let length = |characters: &mut dyn Iterator<Item = char>| -> usize {
            characters.take_while(|character| !LINE_ENDS.contains(character)).take(CONTEXT).map(char::len_utf8).sum()
        };
        let range = before.len() - length(&mut before.chars().rev())..before.len() + length(&mut after.chars());
        let lead = if range.start == 0 || before[..range.start].ends_with(LINE_ENDS) { "" } else { "…" };
        Self { places, span, range, lead }
    }

    fn snippet(&self) -> Snippet<'a, Annotation<'a>> {
        let rest = &self.places.sentence.text[self.range.end..];
        let tail = if rest.is_empty() || rest.starts_with(LINE_ENDS) { "" } else { "…" };
        let text = [self.lead, &self.places.sentence.text[self.range.clone()], tail].concat();
        Snippet::source(text).path(self.places.sentence.name).line_start(self.places.locate(self.span).0)
    }

    fn annotation(&self, kind: AnnotationKind, span: Span, label: &'a str) -> Annotation<'a> {
        let place = |offset: u32| self.lead.len() + self.range.end.min(offset as usize) - self.range.start;
        kind.span(place(span.start)..place(span.end)).label(Some(visible(label)).filter(|label| !label.is_empty()))
    }

    /// The renderer counts a column within what it is shown.
    fn correct_column(&self, drawn: &str) -> String {
        let (line, column) = self.places.locate(self.span);
        let place = |column| format!("{}:{line}:{column}\n", self.places.sentence.name);
        drawn.replacen(&place(if self.lead.is_empty() { column } else { CONTEXT + 2 }), &place(column), 1)
    }
}
