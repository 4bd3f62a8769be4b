//! A warning for each thing that the result does otherwise than the original.

use super::variants::Variants;
use crate::diagnostic::{Diagnostic, Span};
use crate::lower::semantics::{ActionNode, Block, Header};

pub(super) fn location(span: Span, keyword: &str) -> Diagnostic {
    Diagnostic::warning(span, format!("this location becomes `{keyword}`, which does not always have its value"))
        .note("where a symbol here is empty, or ends in one that is, LALRPOP gives the start of the next token")
        .note("`.mly` then gives the end of the last token, so the two differ by the blanks and comments between them")
        .help("check the code that uses it")
}

pub(super) fn error_value(span: Span, replacement: &str) -> Diagnostic {
    Diagnostic::warning(span, "`error` has no `ErrorRecovery` as its value")
        .label(format!("this becomes {replacement}"))
        .note("the recovering functions return all the errors, so no action needs to gather them")
        .help("rewrite the code that takes the value; `$dropped` has the tokens that were skipped")
}

pub(super) fn error_place(span: Span) -> Diagnostic {
    Diagnostic::warning(span, "this location is that of an error, and may change")
        .note("`error` covers what Dahu pops and skips, which need not be what LALRPOP did")
        .help("check the code that uses it")
}

pub(super) fn recovery(span: Span) -> Diagnostic {
    Diagnostic::warning(span, "`!` becomes `error`, which recovers as in yacc")
        .note("it may skip other tokens, and so have another place; errors within three tokens of it are not reported")
        .help("call `parse_<start>_recovering`, since the other functions stop at the first error")
}

pub(super) fn input(span: Span) -> Diagnostic {
    Diagnostic::warning(span, "this action uses `input`, which becomes the last `%param`")
        .help("pass the text for it too")
}

pub(super) fn empty_token(span: Span) -> Diagnostic {
    Diagnostic::warning(span, "this pattern no longer matches the empty string")
        .note("a `%lexer` has no empty tokens")
        .help("where the token may be missing, say so in the rules, with `ioption`")
}

/// LALRPOP runs the actions that are inlined into one production in the order of their rules' names, and `.mly` from left
/// to right. That shows where two of them can fail, or can reach something through a parameter.
pub(super) fn orders(variants: &Variants) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for semantics in variants.all.iter().map(|variant| variant.semantics()) {
        for node in semantics.evaluations.iter().flat_map(|evaluation| evaluation.root.nodes()) {
            let inlined = node.inputs.iter().filter_map(|input| input.inlined());
            let active: Vec<_> = inlined.filter_map(|it| Some((it.step, effect(it, &semantics.header)?))).collect();
            let swapped = active.windows(2).find(|pair| pair[0].0 < pair[1].0);
            warnings.extend(swapped.map(|pair| {
                let place = node.alternative.and_then(Span::of_user).unwrap_or(pair[0].1);
                Diagnostic::warning(place, "the inlined actions of this alternative will run in another order")
                    .related(pair[0].1, "this will run first")
                    .related(pair[1].1, "LALRPOP runs this first")
                    .help("check that neither depends on the other")
            }));
        }
    }
    warnings
}

/// The place of some code under `node` that may do more than give a value.
fn effect(node: &ActionNode, header: &Header) -> Option<Span> {
    let shared =
        header.params.iter().filter(|param| param.ty.text.starts_with('&') && !param.ty.text.ends_with(" str"));
    let has_effect =
        |block: &&Block| block.may_fail || shared.clone().any(|param| block.mentions.contains(&param.name));
    node.blocks().filter(has_effect).find_map(|block| block.span.of_user())
}
