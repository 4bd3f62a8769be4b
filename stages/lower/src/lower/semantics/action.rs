//! What reducing a production computes: a tree of actions, whose leaves are the production's symbols.

use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::Span;
use crate::grammar::Symbol;
use crate::rust::{Exit, Type};
use crate::syntax::Code;

#[derive(Debug, Clone)]
pub struct Evaluation {
    /// For a mid-rule action, the symbols on its left in the host production. Otherwise empty.
    pub context: Vec<Symbol>,
    pub root: ActionNode,
}

/// One alternative as the user wrote it. Inlining makes a tree of these.
#[derive(Debug, Clone)]
pub struct ActionNode {
    /// The place of the alternative, which may be in a standard library. `None` for a group of LALRPOP's.
    pub alternative: Option<Span>,
    /// One for each symbol as written. Those of a mid-rule action are the symbols of its context.
    pub inputs: Vec<Input>,
    pub body: Body,
    /// The type of its value. `None` only for an inlined action, whose type rustc then infers.
    pub ty: Option<Type>,
    /// The symbols of the production that it covers.
    pub symbols: Range<usize>,
    /// Of the actions that are inlined into one, those with a higher step run first, and else those further left.
    pub step: u32,
}

#[derive(Debug, Clone)]
pub struct Input {
    pub binding: Option<Arc<Binding>>,
    pub operand: Operand,
}

/// The pattern that a symbol's value is matched against.
#[derive(Debug, Clone)]
pub struct Binding {
    /// With `mut` before each name, unless the value is only lent.
    pub pattern: Code,
    pub names: Vec<String>,
    /// Whether it is one name for the whole value.
    pub is_whole: bool,
    /// Whether a position keyword or a mid-rule action uses it, which rustc cannot see.
    pub is_used_elsewhere: bool,
    pub(in crate::lower) fingerprint: String,
}

#[derive(Debug, Clone)]
pub enum Operand {
    /// The production's symbol at this index.
    Symbol(usize),
    /// The symbol of [`Evaluation::context`] at this index, lent as `&mut`.
    Context(usize),
    Inlined(Box<ActionNode>),
}

#[derive(Debug, Clone)]
pub enum Body {
    /// `()`.
    Unit,
    /// The input at this index, unchanged: a default action, or code that is only a binding's name or `$n`.
    Pass(usize),
    /// The same between types that are spelled differently, which rustc must judge at this place of the grammar.
    Coerce(usize, Span),
    /// A tuple of the inputs at these indices.
    Tuple(Arc<[usize]>),
    /// `@L` or `@R`.
    Place(Place),
    Code(Arc<Block>),
}

impl Body {
    /// Whether it needs the value of the input at this index, which has this binding.
    pub fn takes(&self, input: usize, binding: Option<&Binding>) -> bool {
        match self {
            Self::Unit | Self::Place(_) => false,
            Self::Pass(at) | Self::Coerce(at, _) => *at == input,
            Self::Tuple(all) => all.contains(&input),
            Self::Code(_) => binding.is_some(),
        }
    }
}

/// A location of LALRPOP's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Place {
    /// Where the production's symbol at this index starts.
    Start(usize),
    End(usize),
    /// `@L`. It stays so only in a production with no symbols, which lies at the start of the lookahead.
    Ahead,
    /// `@R`, likewise.
    Behind,
}

/// The code between the braces of an action.
#[derive(Debug)]
pub struct Block {
    pub pieces: Vec<Piece>,
    pub span: Span,
    /// Whether it gives its value by setting `$$`, and not as its last expression.
    pub assigns: bool,
    pub exit: Exit,
    /// Whether it has a `?`, or could return. In a `.lalrpop` grammar, whether it gives a `Result`.
    pub may_fail: bool,
    /// The variables from outside that it is certain to use.
    pub uses: Vec<String>,
    /// The first segments of its paths, and its lifetimes.
    pub mentions: Vec<String>,
    /// The names that could stand in it for a variable from outside. `None` where a macro could bring in any.
    pub(in crate::lower) reach: Option<Vec<String>>,
    /// Equal for two blocks only where one can stand in for the other.
    pub(in crate::lower) fingerprint: String,
}

impl Block {
    pub fn may_use(&self, variable: &str) -> bool {
        self.reach.as_ref().is_none_or(|names| names.iter().any(|name| name == variable.trim_start_matches("r#")))
    }
}

/// Code is cut at the keywords that Dahu replaces. The texts keep every newline.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Piece {
    Text(String),
    /// `$n` or `$name`: the input at this index, from 0.
    Input(usize),
    /// `$$`.
    Output,
    /// A position keyword, or `@n` or `@$`.
    Position(Extent, Subject),
    /// `$error`: the syntax error that the `error` token of this alternative stands for.
    Error,
    /// `$dropped`: the tokens that were skipped for that `error` token.
    Dropped,
    /// `$errok` or yacc's `yyerrok`: ends the three-token rule early.
    ErrorOk,
    /// A lexer's `$text`.
    Matched,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Start,
    End,
    Range,
    /// `$span`: the range from the first token.
    Tokens,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    /// The whole alternative: `$startpos`, `$endpos`, `$loc`, `@$`.
    Whole,
    /// The alternative from its first symbol that is not empty: `$symbolstartpos`, `$sloc`.
    Symbols,
    /// The input at this index, from 0.
    Input(usize),
}

impl ActionNode {
    /// This node, and all that are inlined into it.
    pub fn nodes(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.inputs.iter().rev().filter_map(Input::inlined));
            Some(node)
        })
    }

    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.nodes().filter_map(|node| if let Body::Code(block) = &node.body { Some(&**block) } else { None })
    }

    /// The indices of the production's symbols whose values go into its own.
    pub fn symbols_taken(&self) -> impl Iterator<Item = usize> {
        let taken = self.inputs.iter().enumerate().filter(|(at, input)| self.body.takes(*at, input.binding.as_deref()));
        taken.filter_map(|(_, input)| if let Operand::Symbol(index) = input.operand { Some(index) } else { None })
    }

    /// Whether its first symbol, as written, is an inlined alternative with no symbols, however deeply.
    pub fn starts_empty(&self) -> bool {
        let first = self.inputs.first().and_then(Input::inlined);
        first.is_some_and(|first| first.inputs.is_empty() || first.starts_empty())
    }

    /// The symbol whose value it gives unchanged.
    pub fn passed_symbol(&self) -> Option<usize> {
        let Body::Pass(input) = self.body else { return None };
        match &self.inputs[input].operand {
            Operand::Symbol(index) => Some(*index),
            Operand::Context(_) => None,
            Operand::Inlined(inner) => inner.passed_symbol(),
        }
    }
}

impl Input {
    pub fn inlined(&self) -> Option<&ActionNode> {
        if let Operand::Inlined(inner) = &self.operand { Some(inner) } else { None }
    }
}
