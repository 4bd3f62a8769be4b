//! The generic parameters of each generated item. Rust refuses one that a type does not use, and a caller could not
//! infer one that a function does not.

use super::Header;
use super::action::Evaluation;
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
        let payloads = || header.payloads.iter().flatten().flat_map(|ty| &ty.names);
        let in_token: Vec<_> =
            header.token_type.as_ref().map_or_else(|| payloads().collect(), |ty| ty.names.iter().collect());
        let in_error: Vec<_> = header.error.iter().chain(&header.position).flat_map(|ty| &ty.names).collect();
        let in_params = header.params.iter().flat_map(|param| &param.written.names);

        let nodes = || evaluations.iter().flat_map(|evaluation| evaluation.root.nodes());
        let in_types = types.iter().chain(nodes().flat_map(|node| &node.ty)).flat_map(|ty| &ty.names);
        let blocks = evaluations.iter().flat_map(|evaluation| evaluation.root.blocks());
        let in_code = blocks
            .chain(
                header.insertions.iter().map(|(_, block)| block).chain(&header.initial_actions).map(|block| &**block),
            )
            .flat_map(|block| &block.mentions);
        let in_patterns = header.patterns.values().flat_map(|pattern| &pattern.mentions);
        let in_header = in_token.iter().chain(&in_error).copied().chain(payloads()).chain(in_params).chain(in_patterns);
        let mut all = in_header.chain(header.generics.mentions()).chain(in_types).chain(in_code);
        let parser = match all.any(|name| name == INPUT_LIFETIME) {
            // A program may name them all, in `__ToTriple`.
            _ if header.lalrpop.is_some() => header.generics.clone(),
            true => header.generics.with_input(),
            false => header.generics.without_input(),
        };

        let lent = header.params.iter().flat_map(|param| &param.ty.names);
        let in_lexer_actions = header.lexer_actions.values().flat_map(|block| &block.mentions);
        let input = String::from(INPUT_LIFETIME);
        let in_lexer = in_token.iter().chain(&in_error).copied().chain(lent).chain(in_lexer_actions).chain([&input]);
        let lexer = parser.with_input().needed_by(in_lexer.collect());
        Self { token: parser.only(&in_token), error: parser.only(&in_error), lexer, parser }
    }
}
