//! `Ast` to `Grammar`: names, expansion, inlining, types and useless rules.

pub(crate) mod semantics;

use crate::diagnostic::{Diagnostics, Source, Span};
use crate::grammar::Grammar;
use crate::syntax::lexer_section::LexerSection;
use crate::syntax::{Ast, Dialect};
use semantics::Semantics;

pub(crate) struct Lowered {
    pub dialect: Dialect,
    pub grammar: Grammar,
    /// Only where actions were asked for.
    pub semantics: Option<Semantics>,
    pub lexer: Option<LexerSection>,
    pub expect: Expect,
    /// The method that the file asks for, by the name that `--method` gives it.
    pub method: Option<(&'static str, Span)>,
}

/// `%expect` and `%expect-rr`.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Expect {
    pub shift_reduce: Option<(usize, Span)>,
    pub reduce_reduce: Option<(usize, Span)>,
}

pub(crate) fn lower(_: &Source, _: &Ast, _actions: bool, _: &mut Diagnostics) -> Option<Lowered> {
    None
}
