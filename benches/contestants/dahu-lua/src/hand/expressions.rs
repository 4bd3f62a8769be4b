//! Expressions and table constructors.

use super::{Parser, Source};
use crate::lua::Token::{self, *};
use crate::tree::{Binary, Call, Expr, Field, Unary};

const UNARY_LEVEL: u8 = 11;

/// The operator, its level, and the level that an operator in its right operand must exceed.
#[inline(always)]
fn binary(token: &Token) -> Option<(Binary, u8, u8)> {
    Some(match token {
        OR => (Binary::Or, 1, 1),
        AND => (Binary::And, 2, 2),
        LESS => (Binary::Less, 3, 3),
        GREATER => (Binary::Greater, 3, 3),
        LESS_EQUAL => (Binary::LessEqual, 3, 3),
        GREATER_EQUAL => (Binary::GreaterEqual, 3, 3),
        NOT_EQUAL => (Binary::NotEqual, 3, 3),
        EQUAL => (Binary::Equal, 3, 3),
        PIPE => (Binary::BitOr, 4, 4),
        TILDE => (Binary::BitXor, 5, 5),
        AMPERSAND => (Binary::BitAnd, 6, 6),
        SHIFT_LEFT => (Binary::ShiftLeft, 7, 7),
        SHIFT_RIGHT => (Binary::ShiftRight, 7, 7),
        CONCAT => (Binary::Concat, 8, 7),
        PLUS => (Binary::Add, 9, 9),
        MINUS => (Binary::Subtract, 9, 9),
        STAR => (Binary::Multiply, 10, 10),
        SLASH => (Binary::Divide, 10, 10),
        SLASHES => (Binary::FloorDivide, 10, 10),
        PERCENT => (Binary::Modulo, 10, 10),
        CARET => (Binary::Power, 12, 11),
        _ => return None,
    })
}

impl<'a, S: Source<'a>> Parser<'a, S> {
    pub(super) fn exprs(&mut self) -> Option<Vec<Expr<'a>>> {
        self.list(Self::expr)
    }

    #[inline(always)]
    pub(super) fn expr(&mut self) -> Option<Expr<'a>> {
        self.expr_above(0)
    }

    /// An expression whose binary operators all have a level above `limit`.
    fn expr_above(&mut self, limit: u8) -> Option<Expr<'a>> {
        let operand = match self.next {
            NAME(name) => self.skip().suffixes(Expr::Name(name))?,
            STRING(text) => self.skip_with(Expr::String(text)),
            NUMBER(text) => self.skip_with(Expr::Number(text)),
            NIL => self.skip_with(Expr::Nil),
            TRUE => self.skip_with(Expr::Bool(true)),
            FALSE => self.skip_with(Expr::Bool(false)),
            ELLIPSIS => self.skip_with(Expr::Varargs),
            OPEN_BRACE => Expr::Table(self.skip().table()?),
            FUNCTION => Expr::Function(Box::new(self.skip().function()?)),
            NOT => self.unary(Unary::Not)?,
            HASH => self.unary(Unary::Length)?,
            MINUS => self.unary(Unary::Negate)?,
            TILDE => self.unary(Unary::Invert)?,
            _ => self.prefix()?,
        };
        self.operators(operand, limit)
    }

    fn unary(&mut self, operator: Unary) -> Option<Expr<'a>> {
        Some(Expr::Unary(operator, Box::new(self.skip().expr_above(UNARY_LEVEL)?)))
    }

    #[inline(always)]
    fn operators(&mut self, mut left: Expr<'a>, limit: u8) -> Option<Expr<'a>> {
        while let Some((operator, level, right_limit)) = binary(&self.next)
            && level > limit
        {
            let right = self.skip().expr_above(right_limit)?;
            left = Expr::Binary(operator, Box::new(left), Box::new(right));
        }
        Some(left)
    }

    /// A name or a group, with its members, indices and calls.
    pub(super) fn prefix(&mut self) -> Option<Expr<'a>> {
        let first = match self.next {
            NAME(name) => self.skip_with(Expr::Name(name)),
            OPEN => {
                let inner = self.skip().expr()?;
                expect!(self, CLOSE);
                Expr::Group(Box::new(inner))
            }
            _ => return None,
        };
        self.suffixes(first)
    }

    #[inline(always)]
    fn suffixes(&mut self, mut expr: Expr<'a>) -> Option<Expr<'a>> {
        loop {
            expr = match self.next {
                DOT => Expr::Member(Box::new(expr), self.skip().name()?),
                OPEN_BRACKET => Expr::Index(Box::new(expr), Box::new(self.skip().key()?)),
                OPEN | OPEN_BRACE | STRING(_) => {
                    Expr::Call(Box::new(Call { callee: expr, method: None, arguments: self.arguments()? }))
                }
                COLON => {
                    let method = Some(self.skip().name()?);
                    Expr::Call(Box::new(Call { callee: expr, method, arguments: self.arguments()? }))
                }
                _ => return Some(expr),
            };
        }
    }

    /// What follows a `[`.
    #[inline(always)]
    fn key(&mut self) -> Option<Expr<'a>> {
        let key = self.expr()?;
        expect!(self, CLOSE_BRACKET);
        Some(key)
    }

    fn arguments(&mut self) -> Option<Vec<Expr<'a>>> {
        match self.next {
            OPEN => {
                let all = if matches!(self.skip().next, CLOSE) { Vec::new() } else { self.exprs()? };
                expect!(self, CLOSE);
                Some(all)
            }
            STRING(text) => Some(vec![self.skip_with(Expr::String(text))]),
            OPEN_BRACE => Some(vec![Expr::Table(self.skip().table()?)]),
            _ => None,
        }
    }

    /// What follows a `{`.
    fn table(&mut self) -> Option<Vec<Field<'a>>> {
        let mut fields = Vec::new();
        while !matches!(self.next, CLOSE_BRACE) {
            fields.push(self.field()?);
            if !eat!(self, COMMA | SEMICOLON) {
                break;
            }
        }
        expect!(self, CLOSE_BRACE);
        Some(fields)
    }

    #[inline(always)]
    fn field(&mut self) -> Option<Field<'a>> {
        Some(match self.next {
            NAME(name) => {
                self.advance();
                if eat!(self, ASSIGN) {
                    return Some(Field::Named(name, self.expr()?));
                }
                let operand = self.suffixes(Expr::Name(name))?;
                Field::Item(self.operators(operand, 0)?)
            }
            OPEN_BRACKET => {
                let key = self.skip().key()?;
                expect!(self, ASSIGN);
                Field::Keyed(key, self.expr()?)
            }
            _ => Field::Item(self.expr()?),
        })
    }
}
