//! The Rust side of a grammar: all that `emit` needs besides the tables, with every question about the user's code
//! already answered.
//!
//! Text from the standard library names Rust's prelude through `__rt::`, the generated code's alias of the runtime,
//! so that a user's own `Vec` or `Some` changes nothing.

mod action;
pub(super) mod clashes;
mod generics;
mod lexer_params;
mod names;
mod stacks;
mod work;

use std::collections::HashMap;
use std::sync::Arc;

pub use action::{ActionNode, Binding, Block, Body, Evaluation, Extent, Input, Operand, Piece, Place, Subject};
pub use generics::ItemGenerics;
pub use lexer_params::NarrowLex;
pub use names::{EntryNames, PublicNames, spelled_out, token_variants};
pub use stacks::{StackId, Stacks};
pub use work::Sharing;

use crate::diagnostic::Span;
use crate::grammar::{Grammar, IdVec, NonterminalId, ProductionId, TokenId};
use crate::rust::{Generics, TokenPattern, Type};
use crate::syntax::Code;

#[derive(Debug, Clone)]
pub struct Semantics {
    /// Whether actions and types are left out, as `--no-actions` asks.
    pub is_recogniser: bool,
    pub header: Header,
    /// One for each of the user's nonterminals.
    pub types: IdVec<NonterminalId, Type>,
    /// One for each of the user's productions.
    pub evaluations: IdVec<ProductionId, Evaluation>,
    pub generics: ItemGenerics,
    pub names: PublicNames,
    pub stacks: Stacks,
    pub sharing: Sharing,
}

/// What stands outside the rules.
#[derive(Debug, Clone, Default)]
pub struct Header {
    /// Each `%{ … %}` and `%code { … }`.
    pub prologue: Vec<Code>,
    /// What follows the second `%%`.
    pub epilogue: Option<Code>,
    /// The `#![allow(…)]` and the like of those, as outer attributes. They hold for the actions too.
    pub lint_levels: Vec<String>,
    /// The paths of `%derive`.
    pub derives: Vec<String>,
    /// Whether one of those is a `Debug` from outside the standard library, which takes the place of Dahu's.
    pub derives_debug: bool,
    /// `%generics`, as written.
    pub generics: Generics,
    pub params: Vec<Param>,
    /// `%error`.
    pub error: Option<Type>,
    /// `%token_type`.
    pub token_type: Option<Type>,
    /// `%position`.
    pub position: Option<Type>,
    /// `None` for a token with no payload.
    pub payloads: IdVec<TokenId, Option<Type>>,
    /// How tokens of the `%token_type` are told, where that is not by a variant of their name.
    pub patterns: HashMap<TokenId, TokenPattern>,
    /// `%insert TOKEN { … }`: the payload with which repair may insert a token.
    pub insertions: Vec<(TokenId, Arc<Block>)>,
    /// Each `%initial-action`.
    pub initial_actions: Vec<Arc<Block>>,
    /// The actions of the `%lexer`, by the place of their code.
    pub lexer_actions: HashMap<Span, Arc<Block>>,
    /// Only where the module has LALRPOP's items. `error` is then its `ParseError`.
    pub lalrpop: Option<LalrpopApi>,
    pub narrow_lex: Option<NarrowLex>,
}

#[derive(Debug, Clone)]
pub struct LalrpopApi {
    /// That of each start symbol, such as `pub(crate)`.
    pub visibilities: Vec<String>,
    /// Whether a token comes between two locations.
    pub has_locations: bool,
    /// Whether some rule has `!`. Even in one that is never used, it makes the parser read on after an error.
    pub recovers: bool,
    /// The `type Error` of `extern`.
    pub user_error: Type,
}

#[derive(Debug, Clone)]
pub struct Param {
    pub name: String,
    /// As each action is lent it.
    pub ty: Type,
    pub written: Type,
}

impl Semantics {
    pub(super) fn new(
        grammar: &Grammar,
        header: Header,
        types: IdVec<NonterminalId, Type>,
        evaluations: IdVec<ProductionId, Evaluation>,
        names: PublicNames,
    ) -> Self {
        let generics = ItemGenerics::of(&header, &types, &evaluations);
        let stacks = Stacks::new(&header.payloads, &types);
        let sharing = Sharing::of(grammar, &evaluations, &stacks);
        Self { is_recogniser: false, header, types, evaluations, generics, names, stacks, sharing }
    }

    /// The code of all the actions of the rules, each as often as it is copied.
    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.evaluations.iter().flat_map(|evaluation| evaluation.root.blocks())
    }

    /// No payloads, no values and no code.
    pub(super) fn of_recogniser(grammar: &Grammar, names: PublicNames) -> Self {
        let header = Header { payloads: IdVec::filled(grammar.tokens.len(), None), ..Header::default() };
        let types = IdVec::filled(grammar.user_nonterminals().len(), Type::unit());
        let root =
            ActionNode { alternative: None, inputs: Vec::new(), body: Body::Unit, ty: None, symbols: 0..0, step: 0 };
        let evaluations = IdVec::filled(grammar.user_productions().len(), Evaluation { context: Vec::new(), root });
        Self { is_recogniser: true, ..Self::new(grammar, header, types, evaluations, names) }
    }
}
