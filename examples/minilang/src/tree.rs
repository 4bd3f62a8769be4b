//! The syntax tree. Its nodes lie in two arenas and name each other by index, so a deep tree drops without recursion.

use std::ops::{Index, Range};

use crate::lexicon::{Lexicon, Name};

/// Bytes of the program's text.
pub type Span = Range<usize>;

#[derive(Clone, Copy)]
pub struct ExprId(usize);

#[derive(Clone, Copy, PartialEq)]
pub struct StmtId(usize);

pub enum Expr {
    Number(f64),
    String(String),
    Name(Name),
    Read,
    Array(Vec<ExprId>),
    Index(ExprId, ExprId),
    Call(ExprId, Vec<ExprId>),
    /// `&place`, where a place is a `Name`, an `Index` or a `Pointee`.
    Address(ExprId),
    /// `*pointer`.
    Pointee(ExprId),
    Unary(Unary, ExprId),
    Binary(Binary, ExprId, ExprId),
}

#[derive(Debug, Clone, Copy)]
pub enum Unary {
    Plus,
    Minus,
    Not,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Binary {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

pub enum Stmt {
    Expr(ExprId),
    /// A place, and its new value.
    Assign(ExprId, ExprId),
    Declare(Name, Option<ExprId>),
    Print(Vec<ExprId>),
    If(ExprId, Block, Option<Block>),
    While(ExprId, Block),
    For(Count),
    Function(Function),
    Return(Option<ExprId>),
}

pub struct Count {
    pub name: Name,
    pub first: ExprId,
    pub last: ExprId,
    pub step: Option<ExprId>,
    pub body: Block,
}

pub struct Function {
    pub name: Name,
    pub params: Vec<Name>,
    pub body: Block,
}

pub struct Block {
    pub statements: Vec<StmtId>,
    /// Whether it needs a scope of its own.
    pub declares: bool,
}

#[derive(Default)]
pub struct Tree {
    pub lexicon: Lexicon,
    exprs: Vec<(Expr, Span)>,
    stmts: Vec<(Stmt, Span)>,
}

impl Tree {
    pub fn expr(&mut self, expr: Expr, span: Span) -> ExprId {
        self.exprs.push((expr, span));
        ExprId(self.exprs.len() - 1)
    }

    pub fn stmt(&mut self, stmt: Stmt, span: Span) -> StmtId {
        self.stmts.push((stmt, span));
        StmtId(self.stmts.len() - 1)
    }

    pub fn block(&self, statements: Vec<StmtId>) -> Block {
        let declares = statements.iter().any(|&id| matches!(self[id], Stmt::Declare(..) | Stmt::Function(_)));
        Block { statements, declares }
    }

    pub fn expr_span(&self, id: ExprId) -> Span {
        self.exprs[id.0].1.clone()
    }

    pub fn stmt_span(&self, id: StmtId) -> Span {
        self.stmts[id.0].1.clone()
    }

    /// The definition that a function's value names.
    pub fn function(&self, id: StmtId) -> &Function {
        let Stmt::Function(function) = &self[id] else { unreachable!("only a definition makes a function") };
        function
    }
}

impl Index<ExprId> for Tree {
    type Output = Expr;

    fn index(&self, id: ExprId) -> &Expr {
        &self.exprs[id.0].0
    }
}

impl Index<StmtId> for Tree {
    type Output = Stmt;

    fn index(&self, id: StmtId) -> &Stmt {
        &self.stmts[id.0].0
    }
}

/// The string that a literal stands for.
pub fn unquote(literal: &str) -> Result<String, &'static str> {
    let (mut string, mut characters) = (String::new(), literal.chars().skip(1));
    loop {
        string.push(match characters.next().ok_or("this string has no closing `\"` on its line")? {
            '"' => return Ok(string),
            '\\' => match characters.next() {
                Some('n') => '\n',
                Some('t') => '\t',
                Some(c @ ('"' | '\\')) => c,
                _ => return Err(r#"a string's escapes are `\n`, `\t`, `\"` and `\\`"#),
            },
            c => c,
        });
    }
}
