//! The statements of an action, and what they plainly give.

use std::ops::Range;

use quote::ToTokens;
use syn::visit::Visit;
use syn::{Expr, Stmt};

use super::facts::Facts;
use super::tokens::{Tokens, extent};

pub struct Statements {
    trees: Vec<Stmt>,
    pub facts: Facts,
}

/// What a block consists of, where that is simple. A variable is given by its bytes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Value {
    Nothing,
    /// `x` or `(x)`.
    Variable(Range<usize>),
    /// `()`, `(x,)`, `(x, y)`.
    Tuple(Vec<Range<usize>>),
    /// `x = y`, with or without a `;`.
    Assignment(Range<usize>, Range<usize>),
    Other,
}

/// Where the statements of a block lie.
pub struct Outline {
    /// From the first token to the last.
    pub all: Range<usize>,
    /// Whether the last statement is closed by a `;`.
    pub is_closed: bool,
    /// Where the first statement is `x = …`, the bytes of `x`.
    pub first_assigned: Option<Range<usize>>,
    /// Where the last is `x = …`, the bytes of `x` and the end of the `=`.
    pub last_assigned: Option<(Range<usize>, usize)>,
}

impl Statements {
    pub fn parse(tokens: &Tokens) -> syn::Result<Self> {
        let trees = tokens.tree(syn::Block::parse_within)?;
        Ok(Self { facts: Facts::of(|facts| trees.iter().for_each(|tree| facts.visit_stmt(tree))), trees })
    }

    /// Its tokens, whatever stands between them.
    pub fn fingerprint(&self) -> String {
        let mut stream = proc_macro2::TokenStream::new();
        self.trees.iter().for_each(|tree| tree.to_tokens(&mut stream));
        stream.to_string()
    }

    pub fn value(&self) -> Value {
        let value = match self.trees.as_slice() {
            [] => Some(Value::Nothing),
            [Stmt::Expr(Expr::Assign(assignment), _)] => variable(&assignment.left)
                .zip(variable(&assignment.right))
                .map(|(to, from)| Value::Assignment(to, from)),
            [Stmt::Expr(Expr::Tuple(tuple), None)] => {
                tuple.elems.iter().map(variable).collect::<Option<_>>().map(Value::Tuple)
            }
            [Stmt::Expr(Expr::Paren(inner), None)] => variable(&inner.expr).map(Value::Variable),
            [Stmt::Expr(expression, None)] => variable(expression).map(Value::Variable),
            _ => None,
        };
        value.unwrap_or(Value::Other)
    }

    /// Where its braces are, if it is nothing but a block.
    pub fn outer_braces(&self) -> Option<[usize; 2]> {
        let [Stmt::Expr(Expr::Block(only), None)] = self.trees.as_slice() else { return None };
        let braces = only.block.brace_token.span;
        (only.label.is_none() && only.attrs.is_empty())
            .then(|| [braces.open(), braces.close()].map(|it| it.byte_range().start))
    }

    /// Whether the last statement is closed by a `;`.
    pub fn is_closed(&self) -> bool {
        match self.trees.last() {
            Some(Stmt::Local(_) | Stmt::Expr(_, Some(_))) => true,
            Some(Stmt::Macro(call)) => call.semi_token.is_some(),
            _ => false,
        }
    }

    /// The last word of what the last statement calls, and whether that is a macro.
    pub fn last_call(&self) -> Option<(String, bool)> {
        let (path, is_macro) = match self.trees.last()? {
            Stmt::Macro(call) => (&call.mac.path, true),
            Stmt::Expr(Expr::Macro(call), _) => (&call.mac.path, true),
            Stmt::Expr(Expr::Call(call), _) => match &*call.func {
                Expr::Path(callee) => (&callee.path, false),
                _ => return None,
            },
            _ => return None,
        };
        Some((path.segments.last()?.ident.to_string(), is_macro))
    }

    /// `None` for a block with no statement.
    pub fn outline(&self) -> Option<Outline> {
        let assigned = |tree: &Stmt| match tree {
            Stmt::Expr(Expr::Assign(assignment), _) => {
                Some((variable(&assignment.left)?, assignment.eq_token.span.byte_range().end))
            }
            _ => None,
        };
        let (first, last) = (self.trees.first()?, self.trees.last()?);
        Some(Outline {
            all: extent(first).start..extent(last).end,
            is_closed: self.is_closed(),
            first_assigned: assigned(first).map(|(variable, _)| variable),
            last_assigned: assigned(last),
        })
    }
}

fn variable(expression: &Expr) -> Option<Range<usize>> {
    match expression {
        Expr::Path(syn::ExprPath { qself: None, path, attrs }) if attrs.is_empty() => {
            path.get_ident().map(|name| name.span().byte_range())
        }
        _ => None,
    }
}
