//! Diagnostics as rustc draws them.

use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};

use super::{Diagnostic, Severity, Source, Sources, Span};
use crate::collections::Order;

/// A place to draw, with the words beside it.
type Caret<'a> = (AnnotationKind, Span, &'a str);

impl Diagnostic {
    /// The message, the lines with their carets, the notes and the remedies, with no last newline.
    pub fn render(&self, sources: &Sources, color: bool) -> String {
        let mut carets = vec![(AnnotationKind::Primary, self.span, self.label.as_str())];
        carets.extend(self.related.iter().map(|(span, label)| (AnnotationKind::Context, *span, label.as_str())));
        // The file of the fault itself comes first.
        carets.order_by_key(|(_, span, _)| (span.file != self.span.file, span.file));
        let by_file = carets.chunk_by(|a, b| a.1.file == b.1.file);
        let level = match self.severity {
            Severity::Warning => Level::WARNING,
            Severity::Error => Level::ERROR,
        };
        let group = level
            .primary_title(&self.message)
            .elements(by_file.map(|carets| snippet(sources.file(carets[0].1.file), carets)))
            .elements(self.notes.iter().map(|note| Level::NOTE.message(note)))
            .elements(self.remedies.iter().map(|remedy| Level::HELP.message(remedy)));
        if color { Renderer::styled() } else { Renderer::plain() }.render(&[group])
    }
}

/// The renderer walks all the text that it is given, so it gets only the lines from the first caret to the last.
fn snippet<'a>(source: &'a Source, carets: &[Caret<'a>]) -> Snippet<'a, Annotation<'a>> {
    let all = carets.iter().fold(carets[0].1, |all, &(_, span, _)| all.to(span));
    let first_line = source.line(all);
    let (from, to) = (source.line_start(first_line), source.line_start(source.line(all.after()) + 1));
    let annotation = |&(kind, span, label): &Caret<'a>| {
        let within = span.start as usize - from..span.end as usize - from;
        kind.span(within).label(Some(label).filter(|label| !label.is_empty()))
    };
    Snippet::source(&source.text[from..to])
        .line_start(first_line)
        .path(&source.name)
        .annotations(carets.iter().map(annotation))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_place_is_drawn_in_its_own_file() {
        let mut sources = Sources::of("main.mly", "%token A\n");
        let other = sources.add(Source::new("more.mly", "\n\nA: b\n"));
        let error = Diagnostic::error(Span::new(other, 2..3), "a token has a rule")
            .related(sources.grammar().span(7..8), "declared here");
        let drawn = error.render(&sources, false);
        let lines: Vec<_> = drawn.lines().map(str::trim).filter(|line| *line != "|").collect();
        assert_eq!(lines[1..4], ["--> more.mly:3:1", "3 | A: b", "| ^"]);
        assert_eq!(lines[4..], ["::: main.mly:1:8", "1 | %token A", "|        - declared here"]);
    }
}
