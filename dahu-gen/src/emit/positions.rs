//! Position keywords as reads of the parser's stack.
//!
//! An inlined action gets the positions that it would have had as a production of its own: one that covers no symbol
//! sits at the end of the symbol before it, and a host that starts with such an action starts there too.

use crate::lower::semantics::{Action, Body, Extent, Origin, Piece, Reduction, Subject};

/// A position, by how many symbols lie between it and the end of the production.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    /// The start of the first of those symbols.
    Start(usize),
    /// The end of the symbol before them.
    Before(usize),
}

/// The positions of one production.
pub(super) struct Positions {
    length: usize,
    context: usize,
    /// Whether the code so far reads the end of a symbol other than the last, which the driver must then stack.
    pub reads_ends: bool,
}

impl Positions {
    pub fn new(length: usize, reduction: &Reduction) -> Self {
        Self { length, context: reduction.context.len(), reads_ends: false }
    }

    /// Whether an inlined empty action makes the production start before its first symbol does.
    pub fn starts_early(&self, action: &Action) -> bool {
        self.length > 0 && self.of_action(action).0 != Position::Start(self.length)
    }

    /// How far from the end of the production an input starts.
    pub fn back(&self, origin: &Origin) -> usize {
        let (Position::Start(back) | Position::Before(back)) = self.of_input(origin).0;
        back
    }

    pub fn expression(&mut self, action: &Action, extent: Extent, subject: Subject) -> String {
        let (start, end) = match subject {
            Subject::Whole | Subject::Symbols => self.of_action(action),
            Subject::Input(index) => self.of_input(&action.inputs[index].origin),
        };
        if extent == Extent::End {
            return self.read(end);
        }
        let start = if subject == Subject::Symbols { self.symbol_start(action, end) } else { self.read(start) };
        if extent == Extent::Start { start } else { format!("({start}..{})", self.read(end)) }
    }

    fn symbol_start(&mut self, action: &Action, end: Position) -> String {
        let inputs = action.inputs.iter().filter(|input| !matches!(input.origin, Origin::Context(_)));
        let spans: Vec<_> = inputs.map(|input| self.of_input(&input.origin)).collect();
        let spans: String =
            spans.into_iter().map(|(start, end)| format!("({}, {}),", self.read(start), self.read(end))).collect();
        format!("__context.symbol_start(&[{spans}], {})", self.read(end))
    }

    fn read(&mut self, position: Position) -> String {
        match position {
            Position::Start(back) => format!("__context.start({back})"),
            Position::Before(back) => {
                self.reads_ends |= back > 0;
                format!("__context.before({back})")
            }
        }
    }

    fn of_action(&self, action: &Action) -> (Position, Position) {
        let start = match action.inputs.first().map(|input| &input.origin) {
            None | Some(Origin::Context(_)) => Position::Before(self.length - action.symbols.start),
            Some(first) => self.of_input(first).0,
        };
        (start, Position::Before(self.length - action.symbols.end))
    }

    fn of_input(&self, origin: &Origin) -> (Position, Position) {
        match origin {
            Origin::Symbol(index) => (Position::Start(self.length - index), Position::Before(self.length - index - 1)),
            // The mid-rule action's own empty symbol lies between these and the end.
            Origin::Context(index) => {
                (Position::Start(self.context - index + 1), Position::Before(self.context - index))
            }
            Origin::Inlined(action) => self.of_action(action),
        }
    }
}

/// Whether an action, or one that is inlined into it, has a position keyword.
pub(super) fn are_read_by(action: &Action) -> bool {
    let is_position = |piece: &Piece| matches!(piece, Piece::Position(..));
    matches!(&action.body, Body::Code { pieces, .. } if pieces.iter().any(is_position))
        || action.inputs.iter().any(|input| matches!(&input.origin, Origin::Inlined(inner) if are_read_by(inner)))
}
