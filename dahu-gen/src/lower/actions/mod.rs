//! The Rust side of lowering: from the code in a grammar to its [`Semantics`].

mod code;
mod foreign;
mod header;
mod infer;
mod keywords;
mod reduction;
mod script;
mod types;

use super::expand::Expansion;
use super::flatten::Numbering;
use super::inline::InlineTree;
use super::rules::{ResolvedRule, RuleKind};
use super::semantics::Semantics;
use super::tokens::TokenTable;
use super::useless::Usefulness;
use crate::syntax::{Ast, Faults};
use types::TypeReader;

/// What the passes before have made of the grammar.
pub(super) struct Context<'a> {
    pub ast: &'a Ast,
    pub tokens: &'a TokenTable<'a>,
    pub expansion: &'a Expansion<'a>,
    pub usefulness: &'a Usefulness,
    pub numbering: &'a Numbering,
    pub trees: &'a [InlineTree],
}

pub(super) fn semantics(context: &Context, faults: &mut Faults) -> Option<Semantics> {
    if let Some(error) = script::oversized(context).or_else(|| foreign::detect(context)) {
        faults.push(error);
        return None;
    }
    let reader = TypeReader::new(context.ast, faults);
    let header = header::read(context, &reader, faults)?;
    let scripts = script::read_all(context, faults);
    let types = infer::infer(context, &reader, &header.payloads, &scripts, faults)?;
    let reductions = reduction::build(context, &scripts, &types, faults)?;
    let types = context.numbering.instances.iter().map(|&id| types.instances[id].clone()).collect::<Option<_>>()?;
    Some(Semantics { types, reductions, ..header })
}

fn rules_of_user<'a>(context: &Context<'a>) -> impl Iterator<Item = &'a ResolvedRule<'a>> + use<'a> {
    context.expansion.rules.iter().filter(|rule| rule.kind != RuleKind::Standard)
}

#[cfg(test)]
mod tests;
