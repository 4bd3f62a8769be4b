//! Diagnostics as rustc draws them.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::{Diagnostic, Severity, Source, Span};

impl Diagnostic {
    /// The message, the lines with their carets, the notes and the remedies, with no last newline.
    pub fn render(&self, source: &Source, color: bool) -> String {
        // The renderer walks all the text that it is given, so it gets only the lines in question.
        let all = self.related.iter().fold(self.span, |all, (span, _)| all.to(*span));
        let first_line = source.line(all);
        let from = source.line_start(first_line);
        let to = source.line_start(source.line(Span { start: all.end, end: all.end }) + 1);
        let within = |span: Span| span.start as usize - from..span.end as usize - from;

        let label = Some(self.label.as_str()).filter(|label| !label.is_empty());
        let related = self.related.iter().map(|(span, label)| AnnotationKind::Context.span(within(*span)).label(label));
        let snippet = Snippet::source(&source.text[from..to])
            .line_start(first_line)
            .path(&source.name)
            .annotation(AnnotationKind::Primary.span(within(self.span)).label(label))
            .annotations(related);
        let level = match self.severity {
            Severity::Warning => Level::WARNING,
            Severity::Error => Level::ERROR,
        };
        let group = level
            .primary_title(&self.message)
            .element(snippet)
            .elements(self.notes.iter().map(|note| Level::NOTE.message(note)))
            .elements(self.remedies.iter().map(|remedy| Level::HELP.message(remedy)));
        if color { Renderer::styled() } else { Renderer::plain() }.render(&[group])
    }
}
