//! The tree that both parsers build. Names, numbers and strings are borrowed from the text, as they are written.

use std::hash::{DefaultHasher, Hash, Hasher};

#[derive(Hash)]
pub struct Block<'a> {
    pub statements: Vec<Statement<'a>>,
    pub returns: Option<Vec<Expr<'a>>>,
}

#[derive(Hash)]
pub enum Statement<'a> {
    Empty,
    Assign(Vec<Expr<'a>>, Vec<Expr<'a>>),
    Call(Box<Call<'a>>),
    Label(&'a str),
    Break,
    Goto(&'a str),
    Do(Box<Block<'a>>),
    While(Box<Guarded<'a>>),
    Repeat(Box<Guarded<'a>>),
    If(Box<If<'a>>),
    ForRange(Box<ForRange<'a>>),
    ForIn(Box<ForIn<'a>>),
    Function(Box<Definition<'a>>),
    LocalFunction(&'a str, Box<Function<'a>>),
    Local(Vec<Local<'a>>, Vec<Expr<'a>>),
}

#[derive(Hash)]
pub struct Guarded<'a> {
    pub condition: Expr<'a>,
    pub body: Block<'a>,
}

#[derive(Hash)]
pub struct If<'a> {
    pub first: Guarded<'a>,
    pub others: Vec<Guarded<'a>>,
    pub otherwise: Option<Block<'a>>,
}

#[derive(Hash)]
pub struct ForRange<'a> {
    pub name: &'a str,
    pub from: Expr<'a>,
    pub to: Expr<'a>,
    pub step: Option<Expr<'a>>,
    pub body: Block<'a>,
}

#[derive(Hash)]
pub struct ForIn<'a> {
    pub names: Vec<&'a str>,
    pub values: Vec<Expr<'a>>,
    pub body: Block<'a>,
}

/// `function path.to:method() end`
#[derive(Hash)]
pub struct Definition<'a> {
    pub path: Vec<&'a str>,
    pub method: Option<&'a str>,
    pub function: Function<'a>,
}

#[derive(Hash)]
pub struct Function<'a> {
    pub parameters: Vec<&'a str>,
    pub is_variadic: bool,
    pub body: Block<'a>,
}

#[derive(Hash)]
pub struct Local<'a> {
    pub name: &'a str,
    pub attribute: Option<&'a str>,
}

#[derive(Hash)]
pub enum Expr<'a> {
    Nil,
    Bool(bool),
    Varargs,
    Number(&'a str),
    String(&'a str),
    Name(&'a str),
    Function(Box<Function<'a>>),
    Table(Vec<Field<'a>>),
    Member(Box<Expr<'a>>, &'a str),
    Index(Box<Expr<'a>>, Box<Expr<'a>>),
    Call(Box<Call<'a>>),
    /// Parentheses cut several values down to one, so they stay in the tree.
    Group(Box<Expr<'a>>),
    Unary(Unary, Box<Expr<'a>>),
    Binary(Binary, Box<Expr<'a>>, Box<Expr<'a>>),
}

#[derive(Hash)]
pub struct Call<'a> {
    pub callee: Expr<'a>,
    pub method: Option<&'a str>,
    pub arguments: Vec<Expr<'a>>,
}

#[derive(Hash)]
pub enum Field<'a> {
    Item(Expr<'a>),
    Named(&'a str, Expr<'a>),
    Keyed(Expr<'a>, Expr<'a>),
}

#[derive(Clone, Copy, Hash)]
pub enum Unary {
    Not,
    Length,
    Negate,
    Invert,
}

#[derive(Clone, Copy, Hash)]
pub enum Binary {
    Or,
    And,
    Less,
    Greater,
    LessEqual,
    GreaterEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}

/// A digest of the trees of all the files, each of which must have one.
pub fn digest(trees: Vec<Option<Block>>) -> u64 {
    let mut hasher = DefaultHasher::new();
    for (index, tree) in trees.iter().enumerate() {
        tree.as_ref().unwrap_or_else(|| panic!("file {index} is not correct Lua")).hash(&mut hasher);
    }
    hasher.finish()
}
