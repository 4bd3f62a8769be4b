//! The Rust side of a grammar: types, parameters and an action for each production.
//!
//! Text from the standard library names Rust's prelude through `__rt::`, the generated code's alias of the runtime,
//! so that a user's own `Vec` or `Some` changes nothing.

use std::ops::Range;

use crate::diagnostic::Span;
use crate::grammar::{Grammar, IdVec, NonterminalId, ProductionId, Symbol, TokenId};
use crate::syntax::Code;

/// A Rust type, on one line and with its spacing normalised, so that equal texts share a value stack.
#[derive(Debug, Clone)]
pub(crate) struct Type {
    pub text: String,
    pub span: Option<Span>,
}

impl Type {
    pub fn is_unit(&self) -> bool {
        self.text == "()"
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Semantics {
    /// Each `%{ … %}`.
    pub prologue: Vec<Code>,
    /// What follows the second `%%`.
    pub epilogue: Option<Code>,
    /// The paths of `%derive`.
    pub derives: Vec<String>,
    /// The parameters of `%generics`, without `'input`.
    pub generics: Vec<Generic>,
    pub params: Vec<Param>,
    /// `%error`.
    pub error: Option<Type>,
    /// `%token_type`.
    pub token_type: Option<Type>,
    /// `None` for a token with no payload.
    pub payloads: IdVec<TokenId, Option<Type>>,
    /// `%insert TOKEN { … }`: the payload with which repair may insert a token. It is copied as it is.
    pub insertions: Vec<(TokenId, Code)>,
    /// One for each of the user's nonterminals.
    pub types: IdVec<NonterminalId, Type>,
    /// One for each of the user's productions.
    pub reductions: IdVec<ProductionId, Reduction>,
}

impl Semantics {
    /// Those of a recogniser: no payloads, no values and no code.
    pub fn of_recogniser(grammar: &Grammar) -> Self {
        let unit = Type { text: "()".into(), span: None };
        let action = Action { inputs: Vec::new(), body: Body::Unit, ty: None, symbols: 0..0 };
        Self {
            payloads: IdVec::filled(grammar.tokens.len(), None),
            types: IdVec::filled(grammar.user_nonterminals().len(), unit),
            reductions: IdVec::filled(grammar.user_productions().len(), Reduction { context: Vec::new(), action }),
            ..Self::default()
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Generic {
    /// `'a`, `T` or `N`.
    pub name: String,
    /// `'a`, `T: Clone` or `const N: usize`.
    pub declaration: String,
}

#[derive(Debug, Clone)]
pub(crate) struct Param {
    pub name: String,
    pub ty: Type,
}

/// What reducing one production computes.
#[derive(Debug, Clone)]
pub(crate) struct Reduction {
    /// For a yacc mid-rule action, the symbols on its left in the host production. Otherwise empty.
    pub context: Vec<Symbol>,
    pub action: Action,
}

/// One alternative as the user wrote it. Inlining makes a tree of these, whose leaves are the production's symbols.
#[derive(Debug, Clone)]
pub(crate) struct Action {
    /// One for each symbol as written. Those of a mid-rule action are the symbols of its context.
    pub inputs: Vec<Input>,
    pub body: Body,
    /// The type of its value. `None` only for an inlined action, whose type rustc then infers.
    pub ty: Option<Type>,
    /// The symbols of the production that it covers.
    pub symbols: Range<usize>,
}

#[derive(Debug, Clone)]
pub(crate) struct Input {
    /// The Rust pattern that it is bound to, with `mut` already before each name.
    pub pattern: Option<Code>,
    pub origin: Origin,
}

#[derive(Debug, Clone)]
pub(crate) enum Origin {
    /// The production's symbol at this index.
    Symbol(usize),
    /// The symbol of `Reduction::context` at this index, lent as `&mut`.
    Context(usize),
    Inlined(Box<Action>),
}

#[derive(Debug, Clone)]
pub(crate) enum Body {
    /// `()`.
    Unit,
    /// The input at this index, unchanged: a default action, or code that is only a binding's name or `$n`.
    Pass(usize),
    Code {
        pieces: Vec<Piece>,
        /// Where its text starts and ends inside the braces. `None` in the standard library.
        span: Option<Span>,
        /// Whether it gives its value by setting `$$`, and not as its last expression.
        assigns: bool,
    },
}

/// Action code, cut at the keywords that Dahu replaces. The texts keep every newline.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Piece {
    Text(String),
    /// `$n` or `$name`: the input at this index, from 0.
    Input(usize),
    /// `$$`.
    Output,
    /// A position keyword, or `@n` or `@$`.
    Position(Extent, Subject),
    /// `$error`: the syntax error that the `error` token of this alternative stands for.
    Error,
    /// `$errok` or yacc's `yyerrok`: ends the three-token rule early.
    ErrorOk,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    Start,
    End,
    Range,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subject {
    /// The whole alternative: `$startpos`, `$endpos`, `$loc`, `@$`.
    Whole,
    /// The alternative from its first symbol that is not empty: `$symbolstartpos`, `$sloc`.
    Symbols,
    /// The input at this index, from 0.
    Input(usize),
}
