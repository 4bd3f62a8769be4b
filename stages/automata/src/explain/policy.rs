//! Which conflicts are errors, which warn and which pass, by the dialect and `%expect`.

use super::inquiry::Inquiry;
use super::pairs::{ConflictKind, Pair};
use super::wording::{count, enumerate};
use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, Severity, Span};
use crate::grammar::Grammar;
use crate::syntax::Conventions;

const EXACT: &str = "the count must be exact";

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
    /// The shift/reduce conflicts of unreachable states, where the file lets `%expect` count them.
    unreachable: usize,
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
        let unreachable = if expect.counts_unreachable { automaton.unreachable_shift_reduce } else { 0 };
        Self { conventions, counts: [shift_reduce, reduce_reduce], unreachable }
    }

    /// As in Bison, `%expect` makes an error of any other conflict, of either kind, and `%expect-rr` alone does not.
    pub fn severity(&self) -> Severity {
        let [shift_reduce, _] = self.counts;
        if shift_reduce.declared.is_some() { Severity::Error } else { self.conventions.unexpected_conflicts }
    }

    pub fn objects(&self) -> bool {
        self.objects_to(ConflictKind::ShiftReduce) || self.objects_to(ConflictKind::ReduceReduce)
    }

    /// Whether there are more conflicts of a kind than the file expects.
    pub fn objects_to(&self, kind: ConflictKind) -> bool {
        self.counts.iter().any(|count| count.kind == kind && count.found > count.expected())
    }

    /// A diagnostic for each `%expect` or `%expect-rr` that is not exact. With `may_keep` it offers a higher count.
    pub fn miscounts(&self, may_keep: bool) -> impl Iterator<Item = Diagnostic> {
        self.counts.iter().filter_map(move |count| {
            let (expected, span) = count.declared.filter(|&(expected, _)| expected != count.found)?;
            let message = format!("the grammar has {}, but `{}` says {expected}", count.show(), count.directive);
            let remedy = match count.found {
                0 => "remove this declaration".into(),
                found if found < expected => format!("write {}", count.declaration()),
                _ if may_keep => format!("no cure was found; {}", keeping(&count.declaration(), &[count.kind])),
                _ => "cure the new conflicts, as their reports say".into(),
            };
            let (severity, label) = match count.kind {
                ConflictKind::ShiftReduce if expected == count.found + self.unreachable => {
                    (Severity::Warning, "this also counts those in states that no input reaches")
                }
                // Bison ignores the count, so in a yacc file it only matters where there is a conflict to excuse.
                ConflictKind::ReduceReduce if count.found == 0 => (self.conventions.unexpected_conflicts, EXACT),
                _ => (self.severity(), EXACT),
            };
            Some(Diagnostic::new(severity, span, message).label(label).help(remedy))
        })
    }

    /// `2 shift/reduce conflicts and 1 reduce/reduce conflict`, or `no conflicts`.
    pub fn totals(&self) -> String {
        let counts = self.counts.iter().filter(|count| count.found > 0).map(Count::show).collect_vec();
        if counts.is_empty() { "no conflicts".into() } else { enumerate(&counts) }
    }

    /// The totals, pointing at one of the pairs.
    pub fn summary(&self, grammar: &Grammar, pair: &Pair) -> Diagnostic {
        let span = grammar.productions[pair.reduction(grammar)].span;
        Diagnostic::new(self.severity(), span, format!("the grammar has {}", self.totals()))
    }

    /// How to keep conflicts for which no cure was found, unless one of the [`Self::miscounts`] says so.
    pub fn acceptance(&self) -> Option<String> {
        let undeclared = self.counts.iter().filter(|count| count.found > 0 && count.declared.is_none());
        let (kinds, declarations): (Vec<ConflictKind>, Vec<_>) =
            undeclared.map(|count| (count.kind, count.declaration())).unzip();
        let means = if self.conventions.advice.has_declarations {
            enumerate(&declarations)
        } else {
            "`--allow-conflicts`".into()
        };
        (!kinds.is_empty()).then(|| format!("no cure was found; {}", keeping(&means, &kinds)))
    }
}

/// What the parser does where `means` lets conflicts of these kinds stay.
fn keeping(means: &str, kinds: &[ConflictKind]) -> String {
    let choice = match kinds {
        [ConflictKind::ShiftReduce] => "shifts",
        [ConflictKind::ReduceReduce] => "takes the earlier production",
        _ => "shifts, or else takes the earlier production,",
    };
    format!(
        "with {means} the parser {choice} in every conflict,\nand rejects any input that only the other choice can parse"
    )
}
