//! Position keywords as reads of the parser's stack.
//!
//! An inlined action gets the positions that it would have had as a production of its own: one that covers no symbol
//! sits at the end of the symbol before it, and a host that starts with such an action starts there too.

use crate::grammar::Production;
use crate::lower::semantics::{ActionNode, Body, Evaluation, Extent, Operand, Piece, Subject};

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
}

impl Positions {
    pub fn new(production: &Production, evaluation: &Evaluation) -> Self {
        Self { length: production.rhs.len(), context: evaluation.context.len() }
    }

    /// How far from the end of the production an operand starts.
    pub fn back(&self, operand: &Operand) -> usize {
        let (Position::Start(back) | Position::Before(back)) = self.of_operand(operand).0;
        back
    }

    pub fn expression(&self, node: &ActionNode, extent: Extent, subject: Subject) -> String {
        let (start, end) = self.of_subject(node, subject);
        let start_expression = || match subject {
            Subject::Symbols => {
                let spans =
                    self.of_symbols(node).map(|(start, end)| format!("({}, {})", start.expression(), end.expression()));
                format!("__context.symbol_start(&[{}], {})", spans.collect::<Vec<_>>().join(", "), end.expression())
            }
            _ => start.expression(),
        };
        match (extent, start, end) {
            (Extent::Start, ..) => start_expression(),
            (Extent::End, ..) => end.expression(),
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
                    (Extent::Range, _) => is_inner_end(start) || is_inner_end(end),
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
        let operands = node.inputs.iter().map(|input| &input.operand);
        operands.filter(|operand| !matches!(operand, Operand::Context(_))).map(|operand| self.of_operand(operand))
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
