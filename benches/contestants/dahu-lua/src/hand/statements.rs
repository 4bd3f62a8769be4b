//! Blocks, statements and the bodies of functions.

use super::{Parser, Source};
use crate::lua::Token::*;
use crate::tree::{Block, Definition, Expr, ForIn, ForRange, Function, Guarded, If, Local, Statement};

impl<'a, S: Source<'a>> Parser<'a, S> {
    pub(super) fn block(&mut self) -> Option<Block<'a>> {
        let mut statements = Vec::new();
        loop {
            let statement = match self.next {
                NAME(_) | OPEN => self.call_or_assignment()?,
                LOCAL => self.skip().local_statement()?,
                IF => self.skip().if_statement()?,
                FOR => self.skip().for_statement()?,
                FUNCTION => self.skip().definition()?,
                WHILE => self.skip().while_statement()?,
                REPEAT => self.skip().repeat_statement()?,
                DO => Statement::Do(Box::new(self.do_block()?)),
                GOTO => Statement::Goto(self.skip().name()?),
                COLONS => self.skip().label()?,
                BREAK => self.skip_with(Statement::Break),
                SEMICOLON => self.skip_with(Statement::Empty),
                RETURN => return Some(Block { statements, returns: Some(self.skip().returned()?) }),
                _ => return Some(Block { statements, returns: None }),
            };
            statements.push(statement);
        }
    }

    fn returned(&mut self) -> Option<Vec<Expr<'a>>> {
        let is_bare = matches!(self.next, END | ELSE | ELSEIF | UNTIL | SEMICOLON | EOF);
        let values = if is_bare { Vec::new() } else { self.exprs()? };
        _ = eat!(self, SEMICOLON);
        Some(values)
    }

    fn call_or_assignment(&mut self) -> Option<Statement<'a>> {
        let first = match self.prefix()? {
            Expr::Call(call) => return Some(Statement::Call(call)),
            other => place(other)?,
        };
        let places = self.list_from(first, |parser| place(parser.prefix()?))?;
        expect!(self, ASSIGN);
        Some(Statement::Assign(places, self.exprs()?))
    }

    fn local_statement(&mut self) -> Option<Statement<'a>> {
        if eat!(self, FUNCTION) {
            return Some(Statement::LocalFunction(self.name()?, Box::new(self.function()?)));
        }
        let names = self.list(Self::local)?;
        Some(Statement::Local(names, if eat!(self, ASSIGN) { self.exprs()? } else { Vec::new() }))
    }

    #[inline(always)]
    fn local(&mut self) -> Option<Local<'a>> {
        let (name, mut attribute) = (self.name()?, None);
        if eat!(self, LESS) {
            attribute = Some(self.name()?);
            expect!(self, GREATER);
        }
        Some(Local { name, attribute })
    }

    fn if_statement(&mut self) -> Option<Statement<'a>> {
        let (first, mut others) = (self.branch()?, Vec::new());
        while eat!(self, ELSEIF) {
            others.push(self.branch()?);
        }
        let otherwise = if eat!(self, ELSE) { Some(self.block()?) } else { None };
        expect!(self, END);
        Some(Statement::If(Box::new(If { first, others, otherwise })))
    }

    #[inline(always)]
    fn branch(&mut self) -> Option<Guarded<'a>> {
        let condition = self.expr()?;
        expect!(self, THEN);
        Some(Guarded { condition, body: self.block()? })
    }

    fn for_statement(&mut self) -> Option<Statement<'a>> {
        let name = self.name()?;
        if eat!(self, ASSIGN) {
            let from = self.expr()?;
            expect!(self, COMMA);
            let to = self.expr()?;
            let step = if eat!(self, COMMA) { Some(self.expr()?) } else { None };
            return Some(Statement::ForRange(Box::new(ForRange { name, from, to, step, body: self.do_block()? })));
        }
        let names = self.list_from(name, Self::name)?;
        expect!(self, IN);
        Some(Statement::ForIn(Box::new(ForIn { names, values: self.exprs()?, body: self.do_block()? })))
    }

    fn while_statement(&mut self) -> Option<Statement<'a>> {
        Some(Statement::While(Box::new(Guarded { condition: self.expr()?, body: self.do_block()? })))
    }

    fn repeat_statement(&mut self) -> Option<Statement<'a>> {
        let body = self.block()?;
        expect!(self, UNTIL);
        Some(Statement::Repeat(Box::new(Guarded { condition: self.expr()?, body })))
    }

    fn do_block(&mut self) -> Option<Block<'a>> {
        expect!(self, DO);
        let body = self.block()?;
        expect!(self, END);
        Some(body)
    }

    fn label(&mut self) -> Option<Statement<'a>> {
        let name = self.name()?;
        expect!(self, COLONS);
        Some(Statement::Label(name))
    }

    fn definition(&mut self) -> Option<Statement<'a>> {
        let mut path = vec![self.name()?];
        while eat!(self, DOT) {
            path.push(self.name()?);
        }
        let method = if eat!(self, COLON) { Some(self.name()?) } else { None };
        Some(Statement::Function(Box::new(Definition { path, method, function: self.function()? })))
    }

    /// From its parameters to its `end`.
    pub(super) fn function(&mut self) -> Option<Function<'a>> {
        expect!(self, OPEN);
        let (mut parameters, mut is_variadic) = (Vec::new(), false);
        if !matches!(self.next, CLOSE) {
            loop {
                is_variadic = eat!(self, ELLIPSIS);
                if is_variadic {
                    break;
                }
                parameters.push(self.name()?);
                if !eat!(self, COMMA) {
                    break;
                }
            }
        }
        expect!(self, CLOSE);
        let body = self.block()?;
        expect!(self, END);
        Some(Function { parameters, is_variadic, body })
    }
}

/// The expression, if a value can be assigned to it.
#[inline(always)]
fn place(expr: Expr) -> Option<Expr> {
    matches!(expr, Expr::Name(_) | Expr::Member(..) | Expr::Index(..)).then_some(expr)
}
