//! Lisp data in an arena. Cells name each other by index, so nothing recurses when a long list is printed or dropped.

#[derive(Clone, Copy)]
pub struct CellId(usize);

pub enum Cell<'input> {
    Nil,
    Int(&'input str),
    Pair(CellId, CellId),
}

#[derive(Default)]
pub struct Cells<'input>(Vec<Cell<'input>>);

impl<'input> Cells<'input> {
    pub fn add(&mut self, cell: Cell<'input>) -> CellId {
        self.0.push(cell);
        CellId(self.0.len() - 1)
    }

    /// The datum with every pair written `(head.tail)`.
    pub fn dotted(&self, root: CellId) -> String {
        enum Piece {
            Cell(CellId),
            Mark(char),
        }
        let mut text = String::new();
        let mut pending = vec![Piece::Cell(root)];
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Mark(mark) => text.push(mark),
                Piece::Cell(CellId(index)) => match self.0[index] {
                    Cell::Nil => text.push_str("nil"),
                    Cell::Int(digits) => text.push_str(digits),
                    Cell::Pair(head, tail) => {
                        text.push('(');
                        pending.extend([Piece::Mark(')'), Piece::Cell(tail), Piece::Mark('.'), Piece::Cell(head)]);
                    }
                },
            }
        }
        text
    }
}
