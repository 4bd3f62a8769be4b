//! Position keywords as reads of the parser's stack.
//!
//! An inlined action gets the positions that it would have had as a production of its own: one that covers no symbol
//! sits at the end of the symbol before it, and a host that starts with such an action starts there too.

use crate::collections::CollectVec;
use crate::grammar::{Grammar, Production, Symbol, TokenId};
use crate::lower::semantics::{
    ActionNode, Block, Body, Evaluation, Extent, Header, Operand, Piece, Semantics, Subject,
};

/// A position, by how many symbols lie between it and the end of the production.
#[derive(Clone, Copy)]
enum Position {
    /// The start of the first of those symbols.
    Start(usize),
    /// The end of the symbol before them.
    Before(usize),
}

impl Position {
    fn expression(self) -> String {
        match self {
            Self::Start(back) => format!("__context.start({back})"),
            Self::Before(back) => format!("__context.before({back})"),
        }
    }
}

/// The positions of one production.
pub(super) struct Positions {
    length: usize,
    context: usize,
    /// Whether they are `usize`, and so can be compared.
    are_offsets: bool,
}

impl Positions {
    pub fn new(production: &Production, evaluation: &Evaluation, header: &Header) -> Self {
        Self { length: production.rhs.len(), context: evaluation.context.len(), are_offsets: header.position.is_none() }
    }

    /// How far from the end of the production an operand starts.
    pub fn back(&self, operand: &Operand) -> usize {
        let (Position::Start(back) | Position::Before(back)) = self.of_operand(operand).0;
        back
    }

    pub fn expression(&self, node: &ActionNode, extent: Extent, subject: Subject) -> String {
        let (start, end) = self.of_subject(node, subject);
        let start_expression = || match subject {
            Subject::Symbols if !self.are_offsets => {
                let symbols = operands(node).map(|operand| {
                    let (back, count) = self.frames(operand);
                    format!("({back}, {count}, {})", self.of_operand(operand).0.expression())
                });
                format!("__context.start_with_token(&[{}], {})", symbols.collect_vec().join(", "), end.expression())
            }
            Subject::Symbols => {
                let spans =
                    self.of_symbols(node).map(|(start, end)| format!("({}, {})", start.expression(), end.expression()));
                format!("__context.symbol_start(&[{}], {})", spans.collect_vec().join(", "), end.expression())
            }
            _ => start.expression(),
        };
        match (extent, start, end) {
            (Extent::Start, ..) => start_expression(),
            (Extent::End, ..) => end.expression(),
            (Extent::Tokens, ..) => {
                let (back, count) = match subject {
                    Subject::Input(index) => self.frames(&node.inputs[index].operand),
                    _ => self.frames_of_node(node),
                };
                format!("__context.span({back}, {count}, {})", self.expression(node, Extent::Range, subject))
            }
            (Extent::Range, Position::Start(first), Position::Before(after)) if subject != Subject::Symbols => {
                format!("__context.range({first}, {})", after + 1)
            }
            (Extent::Range, ..) => format!("__rt::range({}, {})", start_expression(), end.expression()),
        }
    }

    /// Whether a keyword under `root` reads the end of a symbol other than the last.
    pub fn reads_ends(&self, root: &ActionNode) -> bool {
        let is_inner_end = |position| matches!(position, Position::Before(1..));
        root.nodes().any(|node| {
            let Body::Code(block) = &node.body else { return false };
            block.pieces.iter().any(|piece| {
                let &Piece::Position(extent, subject) = piece else { return false };
                let (start, end) = self.of_subject(node, subject);
                match (extent, subject) {
                    (_, Subject::Symbols) => {
                        is_inner_end(end)
                            || self.of_symbols(node).any(|(start, end)| is_inner_end(start) || is_inner_end(end))
                    }
                    (Extent::Start, _) => is_inner_end(start),
                    (Extent::End, _) => is_inner_end(end),
                    (Extent::Range | Extent::Tokens, _) => is_inner_end(start) || is_inner_end(end),
                }
            })
        })
    }

    fn of_subject(&self, node: &ActionNode, subject: Subject) -> (Position, Position) {
        match subject {
            Subject::Whole | Subject::Symbols => self.of_node(node),
            Subject::Input(index) => self.of_operand(&node.inputs[index].operand),
        }
    }

    fn of_symbols(&self, node: &ActionNode) -> impl Iterator<Item = (Position, Position)> {
        operands(node).map(|operand| self.of_operand(operand))
    }

    /// How far back the symbols of an operand start, and how many they are.
    fn frames(&self, operand: &Operand) -> (usize, usize) {
        if let Operand::Inlined(node) = operand { self.frames_of_node(node) } else { (self.back(operand), 1) }
    }

    fn frames_of_node(&self, node: &ActionNode) -> (usize, usize) {
        (self.length - node.symbols.start, node.symbols.len())
    }

    fn of_node(&self, node: &ActionNode) -> (Position, Position) {
        let start = match node.inputs.first().map(|input| &input.operand) {
            None | Some(Operand::Context(_)) => Position::Before(self.length - node.symbols.start),
            Some(first) => self.of_operand(first).0,
        };
        (start, Position::Before(self.length - node.symbols.end))
    }

    fn of_operand(&self, operand: &Operand) -> (Position, Position) {
        match operand {
            Operand::Symbol(index) => (Position::Start(self.length - index), Position::Before(self.length - index - 1)),
            // The mid-rule action's own empty symbol lies between these and the end.
            Operand::Context(index) => {
                (Position::Start(self.context - index + 1), Position::Before(self.context - index))
            }
            Operand::Inlined(node) => self.of_node(node),
        }
    }
}

/// Those that stand for symbols of its own.
fn operands(node: &ActionNode) -> impl Iterator<Item = &Operand> {
    node.inputs.iter().map(|input| &input.operand).filter(|operand| !matches!(operand, Operand::Context(_)))
}

/// Whether the driver must find the first token of each symbol: for `$span`, for the span of a failed action, or to
/// tell which symbols are empty. Where no symbol can be, each starts at its first token.
pub(super) fn finds_first_tokens(grammar: &Grammar, semantics: &Semantics) -> bool {
    let needs_them = |block: &Block| {
        block.may_fail
            || block.pieces.iter().any(|piece| match piece {
                Piece::Position(_, Subject::Symbols) => semantics.header.position.is_some(),
                _ => matches!(piece, Piece::Position(Extent::Tokens, _)),
            })
    };
    // What recovery or the end of the input supplies may cover no token either.
    let is_supplied = |symbol: &Symbol| matches!(*symbol, Symbol::Token(token) if token <= TokenId::ERROR || Some(token) == grammar.eof);
    let may_lack_token = grammar.user_productions().any(|id| {
        let production = &grammar.productions[id];
        production.rhs.first().is_none_or(is_supplied)
            || semantics.sharing.starts_early(production, &semantics.evaluations[id])
    });
    may_lack_token && semantics.blocks().any(needs_them)
}
