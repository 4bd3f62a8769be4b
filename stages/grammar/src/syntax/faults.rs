//! The diagnostics of one stage, kept to a number that a person can read.

use super::limits::MAX_DIAGNOSTICS;
use crate::collections::{IndexSet, Order};
use crate::diagnostic::{Diagnostic, Diagnostics, Severity, Span, nearest};

/// How many names a stage compares in all to find near ones, so that many errors in a huge grammar stay quick.
const MAX_COMPARISONS: usize = 100_000;

#[derive(Debug, Default)]
pub struct Faults {
    comparisons: usize,
    errors: Capped,
    /// All of them, since those that turn out to be silenced do not count toward the limit.
    warnings: Vec<Diagnostic>,
    warned: IndexSet<(Span, String)>,
}

#[derive(Debug, Default)]
struct Capped {
    shown: Vec<Diagnostic>,
    /// The place of the first one that is not shown.
    overflow: Option<Span>,
}

impl Faults {
    /// Adds a diagnostic, unless it repeats one: each instance of a rule finds the same faults in it.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        if diagnostic.severity == Severity::Warning {
            if self.warned.insert((diagnostic.span, diagnostic.message.clone())) {
                self.warnings.push(diagnostic);
            }
            return;
        }
        let errors = &mut self.errors;
        if errors.overflow.is_some() || errors.shown.iter().any(|shown| is_repeat(shown, &diagnostic)) {
            return;
        }
        if errors.shown.len() < MAX_DIAGNOSTICS {
            errors.shown.push(diagnostic);
        } else {
            errors.overflow = Some(diagnostic.span);
        }
    }

    /// Adds all that `other` holds.
    pub fn absorb(&mut self, other: Self) {
        self.absorb_with(other, |error| error);
    }

    /// Adds all that `other` holds, with each error as `amend` makes it.
    pub fn absorb_with(&mut self, other: Self, amend: impl Fn(Diagnostic) -> Diagnostic) {
        self.extend(other.errors.shown.into_iter().map(amend).chain(other.warnings));
        self.errors.overflow = self.errors.overflow.or(other.errors.overflow);
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.shown.is_empty()
    }

    /// `None` where there is an error, for a pass that needs a sound result from the one before.
    pub fn check(&self) -> Option<()> {
        (!self.has_errors()).then_some(())
    }

    /// Whether further errors would not be shown.
    pub fn is_full(&self) -> bool {
        self.errors.overflow.is_some()
    }

    pub fn first_error(&self) -> Option<&Diagnostic> {
        self.errors.shown.iter().min_by_key(|error| error.span.start)
    }

    /// Adds a diagnostic about an unknown `word`, with the nearest candidate as its first remedy.
    pub fn push_unknown<'a>(&mut self, mut error: Diagnostic, word: &str, known: impl IntoIterator<Item = &'a str>) {
        let known = known.into_iter().take(MAX_COMPARISONS - self.comparisons).inspect(|_| self.comparisons += 1);
        if (error.severity == Severity::Warning || self.errors.overflow.is_none())
            && let Some(near) = nearest(word, known)
        {
            error.remedies.insert(0, format!("did you mean `{near}`?"));
        }
        self.push(error);
    }

    /// Hands them over in the order of the file, and says whether there was no error.
    pub fn finish(self, diagnostics: &mut Diagnostics) -> bool {
        let succeeded = !self.has_errors();
        let mut warnings = diagnostics.unsilenced(self.warnings);
        let first_hidden = warnings.get(MAX_DIAGNOSTICS).map(|warning| warning.span);
        warnings.truncate(MAX_DIAGNOSTICS);
        let mut all = [self.errors.shown, warnings].concat();
        all.order_by_key(|diagnostic| (diagnostic.span.file, diagnostic.span.start));
        diagnostics.extend(all);
        for (severity, overflow) in [(Severity::Warning, first_hidden), (Severity::Error, self.errors.overflow)] {
            let message = format!("there are more {}s than the {MAX_DIAGNOSTICS} shown", severity.name());
            diagnostics.extend(overflow.map(|span| Diagnostic::new(severity, span, message).label("the next is here")));
        }
        succeeded
    }
}

impl Extend<Diagnostic> for Faults {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: I) {
        diagnostics.into_iter().for_each(|diagnostic| self.push(diagnostic));
    }
}

fn is_repeat(a: &Diagnostic, b: &Diagnostic) -> bool {
    a.span == b.span && a.message == b.message
}
