//! The parts of a grammar where the user has silenced warnings, and which of them have silenced one.

use super::{Diagnostic, Severity, Span};
use crate::collections::{CollectVec, Order};

/// One `dahu: allow`.
#[derive(Debug, Clone, Copy)]
pub struct Allowance {
    pub comment: Span,
    /// A warning that starts in here is silenced.
    pub covers: Span,
}

#[derive(Debug, Clone, Default)]
pub struct Allowances {
    /// In order and with no overlap, each with whether it has silenced something.
    list: Vec<(Allowance, bool)>,
    /// The comments that cover only what an earlier one does.
    repeats: Vec<Span>,
}

impl Allowances {
    pub fn new(mut all: Vec<Allowance>) -> Self {
        all.order_by_key(|allowance| allowance.covers);
        let mut allowances = Self::default();
        for mut allowance in all {
            if let Some((last, _)) =
                allowances.list.last().filter(|(last, _)| last.covers.file == allowance.covers.file)
            {
                allowance.covers.start = allowance.covers.start.max(last.covers.end);
            }
            if allowance.covers.start < allowance.covers.end {
                allowances.list.push((allowance, false));
            } else {
                allowances.repeats.push(allowance.comment);
            }
        }
        allowances
    }

    /// Whether `diagnostic` is a warning that one of them covers. That one then counts as used.
    pub(super) fn silence(&mut self, diagnostic: &Diagnostic) -> bool {
        let Span { file, start, .. } = diagnostic.span;
        let at = self.list.partition_point(|(each, _)| (each.covers.file, each.covers.end) <= (file, start));
        let found = self.list.get_mut(at).filter(|(each, _)| each.covers.file == file && each.covers.start <= start);
        let Some((_, is_used)) = found.filter(|_| diagnostic.severity == Severity::Warning) else { return false };
        *is_used = true;
        true
    }

    /// The comments that have silenced nothing so far, in order.
    pub fn idle(&self) -> Vec<Span> {
        let unused = self.list.iter().filter(|(_, is_used)| !is_used).map(|(allowance, _)| allowance.comment);
        let mut comments = unused.chain(self.repeats.iter().copied()).collect_vec();
        comments.order();
        comments
    }
}
