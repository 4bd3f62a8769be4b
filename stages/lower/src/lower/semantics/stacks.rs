//! The parser keeps its values on one stack for each Rust type, and on none for `()`.

use crate::collections::IndexMap;
use crate::grammar::{IdVec, NonterminalId, Symbol, TokenId, ids};
use crate::rust::Type;

ids! {
    StackId;
}

#[derive(Debug, Clone)]
pub struct Stacks {
    pub types: IdVec<StackId, Type>,
    of_tokens: IdVec<TokenId, Option<StackId>>,
    of_nonterminals: IdVec<NonterminalId, Option<StackId>>,
}

impl Stacks {
    pub(super) fn new<'a>(payloads: &'a IdVec<TokenId, Option<Type>>, values: &'a IdVec<NonterminalId, Type>) -> Self {
        let (mut types, mut known) = (IdVec::default(), IndexMap::new());
        let mut stack = |ty: Option<&'a Type>| {
            let ty = ty.filter(|ty| !ty.is_unit())?;
            Some(*known.entry(&ty.text).or_insert_with(|| types.add(ty.clone())))
        };
        let of_tokens = payloads.iter().map(|payload| stack(payload.as_ref())).collect();
        let of_nonterminals = values.iter().map(|ty| stack(Some(ty))).collect();
        Self { types, of_tokens, of_nonterminals }
    }

    /// `None` for a symbol with no value.
    pub fn of(&self, symbol: Symbol) -> Option<StackId> {
        match symbol {
            Symbol::Token(token) => self.of_tokens[token],
            Symbol::Nonterminal(nonterminal) => self.of_nonterminals[nonterminal],
        }
    }
}
