//! Which conflicts are errors, which warn and which pass, by the dialect and `%expect`.

use super::inquiry::Inquiry;
use super::pairs::{ConflictKind, Pair};
use super::wording::{count, enumerate};
use crate::diagnostic::{Diagnostic, Severity, Span};
use crate::grammar::Grammar;
use crate::syntax::Conventions;

/// The conflicts of one kind, beside what the file says of them.
#[derive(Clone, Copy)]
struct Count {
    kind: ConflictKind,
    directive: &'static str,
    found: usize,
    declared: Option<(usize, Span)>,
}

impl Count {
    fn expected(&self) -> usize {
        self.declared.map_or(0, |(expected, _)| expected)
    }

    /// `2 shift/reduce conflicts`.
    fn show(&self) -> String {
        count(self.found, &format!("{} conflict", self.kind.title()))
    }

    fn declaration(&self) -> String {
        format!("`{} {}`", self.directive, self.found)
    }
}

pub(super) struct Policy {
    conventions: &'static Conventions,
    counts: [Count; 2],
}

impl Policy {
    pub fn of(inquiry: Inquiry) -> Self {
        let Inquiry { automaton, conventions, expect, .. } = inquiry;
        let shift_reduce = Count {
            kind: ConflictKind::ShiftReduce,
            directive: "%expect",
            found: automaton.shift_reduce_count(),
            declared: expect.shift_reduce,
        };
        let reduce_reduce = Count {
            kind: ConflictKind::ReduceReduce,
            directive: "%expect-rr",
            found: automaton.reduce_reduce_count(),
            declared: expect.reduce_reduce,
        };
        Self { conventions, counts: [shift_reduce, reduce_reduce] }
    }

    /// As in Bison, to declare one count is to expect none of the other kind.
    pub fn severity(&self) -> Severity {
        let declared = self.counts.iter().any(|count| count.declared.is_some());
        if declared { Severity::Error } else { self.conventions.unexpected_conflicts }
    }

    pub fn objects(&self) -> bool {
        self.objects_to(ConflictKind::ShiftReduce) || self.objects_to(ConflictKind::ReduceReduce)
    }

    /// Whether there are more conflicts of a kind than the file expects.
    pub fn objects_to(&self, kind: ConflictKind) -> bool {
        self.counts.iter().any(|count| count.kind == kind && count.found > count.expected())
    }

    /// An error for each `%expect` or `%expect-rr` that is not exact.
    pub fn miscounts(&self) -> impl Iterator<Item = Diagnostic> {
        self.counts.iter().filter_map(|count| {
            let (expected, span) = count.declared.filter(|&(expected, _)| expected != count.found)?;
            let message = format!("the grammar has {}, but `{}` says {expected}", count.show(), count.directive);
            let remedy = match count.found {
                0 => "remove this declaration".into(),
                found if found < expected => format!("write {}", count.declaration()),
                _ => format!("cure the new conflicts, or accept them with {}", count.declaration()),
            };
            Some(Diagnostic::error(span, message).label("the count must be exact").help(remedy))
        })
    }

    /// `2 shift/reduce conflicts and 1 reduce/reduce conflict`, or `no conflicts`.
    pub fn totals(&self) -> String {
        let counts: Vec<String> = self.counts.iter().filter(|count| count.found > 0).map(Count::show).collect();
        if counts.is_empty() { "no conflicts".into() } else { enumerate(&counts) }
    }

    /// The totals, pointing at one of the pairs.
    pub fn summary(&self, grammar: &Grammar, pair: &Pair) -> Diagnostic {
        let span = grammar.productions[pair.reduction(grammar)].span;
        let summary = Diagnostic::new(self.severity(), span, format!("the grammar has {}", self.totals()));
        self.acceptance().into_iter().fold(summary, Diagnostic::help)
    }

    /// How to keep the conflicts, unless one of the [`Self::miscounts`] says so.
    pub fn acceptance(&self) -> Option<String> {
        let undeclared = self.counts.iter().filter(|count| count.found > 0 && count.declared.is_none());
        let (kinds, declarations): (Vec<ConflictKind>, Vec<_>) =
            undeclared.map(|count| (count.kind, count.declaration())).unzip();
        let outcome = match kinds[..] {
            [] => return None,
            [ConflictKind::ShiftReduce] => "shift in every conflict",
            [ConflictKind::ReduceReduce] => "take the earlier production in every conflict",
            _ => "shift, or else take the earlier production, in every conflict",
        };
        Some(if self.conventions.advice.has_declarations {
            format!("to {outcome}, declare {}", enumerate(&declarations))
        } else {
            format!("to {outcome}, pass `--allow-conflicts`")
        })
    }
}
