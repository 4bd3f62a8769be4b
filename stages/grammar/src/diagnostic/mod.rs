//! Source text, spans, diagnostics and their rendering.

mod allowances;
mod render;
mod source;
mod span;
mod suggest;

pub use allowances::{Allowance, Allowances};
pub use source::{Source, Sources};
pub use span::{FileId, Span};
pub use suggest::nearest;

/// How much a diagnostic weighs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The grammar works, but perhaps not as was meant.
    Warning,
    /// No parser is generated.
    Error,
}

impl Severity {
    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        match self {
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

/// One thing that is wrong: what, where, and what to do about it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub span: Span,
    /// The words beside the caret.
    pub label: String,
    /// Other places that take part, each with its words.
    pub related: Vec<(Span, String)>,
    pub notes: Vec<String>,
    pub remedies: Vec<String>,
}

impl Diagnostic {
    pub fn new(severity: Severity, span: Span, message: impl Into<String>) -> Self {
        Self {
            severity,
            message: message.into(),
            span,
            label: String::new(),
            related: Vec::new(),
            notes: Vec::new(),
            remedies: Vec::new(),
        }
    }

    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, span, message)
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, span, message)
    }

    pub fn label(mut self, label: impl Into<String>) -> Self {
        self.label = label.into();
        self
    }

    pub fn related(mut self, span: Span, label: impl Into<String>) -> Self {
        self.related.push((span, label.into()));
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn help(mut self, remedy: impl Into<String>) -> Self {
        self.remedies.push(remedy.into());
        self
    }
}

/// What the stages have reported so far, in order.
#[derive(Debug, Clone, Default)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    errors: usize,
    /// A warning that these cover is dropped as it comes.
    pub allowances: Allowances,
}

impl Diagnostics {
    pub fn allowing(allowances: Allowances) -> Self {
        Self { allowances, ..Self::default() }
    }

    /// Those that are not silenced. A stage that shows only its first few asks this before it counts them.
    pub fn unsilenced(&mut self, mut found: Vec<Diagnostic>) -> Vec<Diagnostic> {
        found.retain(|diagnostic| !self.allowances.silence(diagnostic));
        found
    }

    pub fn push(&mut self, diagnostic: Diagnostic) {
        if self.allowances.silence(&diagnostic) {
            return;
        }
        self.errors += usize::from(diagnostic.severity == Severity::Error);
        self.list.push(diagnostic);
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    pub fn iter(&self) -> std::slice::Iter<'_, Diagnostic> {
        self.list.iter()
    }

    /// Turns every warning so far into an error.
    pub fn deny_warnings(&mut self) {
        for diagnostic in self.list.iter_mut().filter(|diagnostic| diagnostic.severity == Severity::Warning) {
            diagnostic.severity = Severity::Error;
            diagnostic.notes.push("this warning is an error because warnings are denied".into());
        }
        self.errors = self.list.len();
    }
}

impl Extend<Diagnostic> for Diagnostics {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: I) {
        diagnostics.into_iter().for_each(|diagnostic| self.push(diagnostic));
    }
}
