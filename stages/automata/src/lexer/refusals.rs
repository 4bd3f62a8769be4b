//! The parts of a regular expression that LALRPOP's built-in lexer does not have.
//!
//! LALRPOP judges the simplified pattern, in which `x{0}` is nothing, `x{1}` is `x`, and `(?U)` has been applied.

use regex_syntax::ast::{self, Ast, Flag, GroupKind, RepetitionKind, RepetitionRange};

use super::flags::Flags;
use super::regex::Regex;
use crate::diagnostic::Diagnostic;

/// The first such part. `flags` last to the end of the enclosing group.
pub(super) fn find(regex: &Regex, ast: &Ast, flags: &mut Flags) -> Option<Diagnostic> {
    let mut first_in = |parts: &[Ast]| parts.iter().find_map(|part| find(regex, part, flags));
    match ast {
        Ast::Concat(all) => first_in(&all.asts),
        Ast::Alternation(all) => first_in(&all.asts),
        Ast::Flags(set) => {
            *flags = flags.changed(&set.flags);
            None
        }
        Ast::Assertion(assertion) => {
            Some(refusal(regex, &assertion.span, "anchors or boundaries").help("remove it: the longest match wins"))
        }
        Ast::Group(group) => match &group.kind {
            GroupKind::CaptureName { .. } => Some(refusal(regex, &group.span, "named groups").help("remove the name")),
            GroupKind::NonCapturing(changes) => find(regex, &group.ast, &mut flags.changed(changes)),
            GroupKind::CaptureIndex(_) => find(regex, &group.ast, &mut flags.clone()),
        },
        Ast::Repetition(repetition) => match fixed_count(repetition) {
            Some(0) => None,
            Some(1) => find(regex, &repetition.ast, flags),
            _ => lazy(regex, repetition, *flags).or_else(|| find(regex, &repetition.ast, flags)),
        },
        _ => None,
    }
}

fn fixed_count(repetition: &ast::Repetition) -> Option<u32> {
    match repetition.op.kind {
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => Some(count),
        RepetitionKind::Range(RepetitionRange::Bounded(min, max)) if min == max => Some(min),
        _ => None,
    }
}

fn lazy(regex: &Regex, repetition: &ast::Repetition, flags: Flags) -> Option<Diagnostic> {
    let is_swapped = flags.has(Flag::SwapGreed);
    (repetition.greedy == is_swapped).then(|| {
        let error = refusal(regex, &repetition.op.span, "lazy repetitions")
            .help("leave the end out of what is repeated, as in `[^\"]*`");
        if is_swapped { error.label("the flag `U` makes it lazy") } else { error }
    })
}

fn refusal(regex: &Regex, span: &ast::Span, what: &str) -> Diagnostic {
    Diagnostic::error(regex.span(span), format!("the built-in lexer has no {what}"))
}
