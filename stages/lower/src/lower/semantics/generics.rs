//! The generic parameters of each generated item. Rust refuses one that a type does not use, and a caller could not
//! infer one that a function does not.

use super::Header;
use super::action::Evaluation;
use crate::collections::CollectVec;
use crate::grammar::{IdVec, NonterminalId, ProductionId};
use crate::rust::{Generics, INPUT_LIFETIME, Type};

#[derive(Debug, Clone)]
pub struct ItemGenerics {
    /// `%generics`, and `'input` where the grammar uses it.
    pub parser: Generics,
    pub token: Generics,
    pub error: Generics,
    /// `'input`, and those that the lexer needs.
    pub lexer: Generics,
}

impl ItemGenerics {
    pub(super) fn of(
        header: &Header,
        types: &IdVec<NonterminalId, Type>,
        evaluations: &IdVec<ProductionId, Evaluation>,
    ) -> Self {
        let in_payloads = names(&mut header.payloads.iter().flatten());
        let in_token =
            header.token_type.as_ref().map_or_else(|| in_payloads.clone(), |ty| ty.names.iter().collect_vec());
        let in_error = names(&mut header.error.iter().chain(&header.position));
        let parser = if header.lalrpop.is_some() {
            // A program may name them all, in `__ToTriple`.
            header.generics.clone()
        } else if [&in_payloads, &in_token, &in_error].iter().any(|names| names.iter().any(|name| is_input(name)))
            || header_has_input(header)
            || types.iter().any(|ty| has_input(&ty.names))
            || evaluations.iter().any(actions_have_input)
        {
            header.generics.with_input()
        } else {
            header.generics.without_input()
        };

        let input = String::from(INPUT_LIFETIME);
        let mut in_lexer = [&in_token[..], &in_error].concat();
        in_lexer.append(&mut names(&mut header.params.iter().map(|param| &param.ty)));
        header.lexer_actions.values().for_each(|block| in_lexer.extend(&block.mentions));
        in_lexer.push(&input);
        let lexer = parser.with_input().needed_by(in_lexer);
        Self { token: parser.only(&in_token), error: parser.only(&in_error), lexer, parser }
    }
}

fn names<'a>(types: &mut dyn Iterator<Item = &'a Type>) -> Vec<&'a String> {
    let mut names = Vec::new();
    types.for_each(|ty| names.extend(&ty.names));
    names
}

fn is_input(name: &str) -> bool {
    name == INPUT_LIFETIME
}

fn has_input(names: &[String]) -> bool {
    names.iter().any(|name| is_input(name))
}

/// In its parameters, patterns, generics or code.
fn header_has_input(header: &Header) -> bool {
    header.params.iter().any(|param| has_input(&param.written.names))
        || header.patterns.values().any(|pattern| has_input(&pattern.mentions))
        || header.generics.mentions().any(|name| is_input(name))
        || header.insertions.iter().any(|(_, block)| has_input(&block.mentions))
        || header.initial_actions.iter().any(|block| has_input(&block.mentions))
}

fn actions_have_input(evaluation: &Evaluation) -> bool {
    evaluation.root.nodes().any(|node| node.ty.as_ref().is_some_and(|ty| has_input(&ty.names)))
        || evaluation.root.blocks().any(|block| has_input(&block.mentions))
}
