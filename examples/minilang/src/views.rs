//! What `--tokens` and `--ast` show.

use std::io::{self, Write};

use dahu_runtime::{LineColumn, LineIndex};

use crate::parser::Token;
use crate::tree::{Block, Expr, ExprId, Stmt, StmtId, Tree};

/// Deeper nodes give their depth as a number, or a long chain of operators would take quadratic space.
const MAX_INDENT: usize = 40;

pub fn tokens(
    out: &mut impl Write,
    source: &LineIndex,
    tokens: &[(usize, Token, usize)],
    tree: &Tree,
) -> io::Result<()> {
    for (start, token, end) in tokens {
        let LineColumn { line, column } = source.locate(*start);
        write!(out, "{:<8} {token:<10?} {}", format!("{line}:{column}"), &source.text()[*start..*end])?;
        match token {
            Token::NAME(name) => writeln!(out, " #{}", name.number())?,
            _ => writeln!(out)?,
        }
    }
    writeln!(out, "\nLexicon")?;
    tree.lexicon.names().try_for_each(|name| writeln!(out, "#{} {}", name.number(), &tree.lexicon[name]))
}

pub fn tree_as_text(out: &mut impl Write, tree: &Tree, program: &Block) -> io::Result<()> {
    walk(tree, program).try_for_each(|Visit { label, depth, .. }| match depth {
        ..=MAX_INDENT => writeln!(out, "{}{label}", "  ".repeat(depth)),
        _ => writeln!(out, "{}({depth}) {label}", "  ".repeat(MAX_INDENT)),
    })
}

pub fn tree_as_dot(out: &mut impl Write, tree: &Tree, program: &Block) -> io::Result<()> {
    writeln!(out, "digraph program {{\n  ordering=out;\n  node [shape=box];")?;
    for (number, Visit { label, parent, .. }) in walk(tree, program).enumerate() {
        let label = label.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        writeln!(out, "  n{number} [label=\"{label}\"];")?;
        if let Some(parent) = parent {
            writeln!(out, "  n{parent} -> n{number};")?;
        }
    }
    writeln!(out, "}}")
}

#[derive(Clone, Copy)]
enum Node<'t> {
    Block(&'static str, &'t Block),
    Stmt(StmtId),
    Expr(ExprId),
}

struct Visit {
    label: String,
    depth: usize,
    /// How many visits came before its parent's.
    parent: Option<usize>,
}

/// Each node before its children.
fn walk<'t>(tree: &'t Tree, program: &'t Block) -> impl Iterator<Item = Visit> {
    let mut pending = vec![(Node::Block("Program", program), 0, None)];
    (0..).map_while(move |number| {
        let (node, depth, parent) = pending.pop()?;
        let (label, children) = match node {
            Node::Block(label, block) => (label.into(), block.statements.iter().copied().map(Node::Stmt).collect()),
            Node::Stmt(id) => open_stmt(tree, id),
            Node::Expr(id) => open_expr(tree, id),
        };
        pending.extend(children.into_iter().rev().map(|child| (child, depth + 1, Some(number))));
        Some(Visit { label, depth, parent })
    })
}

/// Its label and its children.
fn open_stmt(tree: &Tree, id: StmtId) -> (String, Vec<Node<'_>>) {
    match &tree[id] {
        Stmt::Expr(value) => open_expr(tree, *value),
        Stmt::Assign(target, value) => ("Assign".into(), exprs([target, value])),
        Stmt::Declare(name, value) => (format!("Declare {}", &tree.lexicon[*name]), exprs(value)),
        Stmt::Print(values) => ("Print".into(), exprs(values)),
        Stmt::Return(value) => ("Return".into(), exprs(value)),
        Stmt::While(test, body) => ("While".into(), vec![Node::Expr(*test), Node::Block("Do", body)]),
        Stmt::If(test, yes, no) => {
            let mut children = vec![Node::Expr(*test), Node::Block("Then", yes)];
            children.extend(no.as_ref().map(|no| Node::Block("Else", no)));
            ("If".into(), children)
        }
        Stmt::For(count) => {
            let mut children = exprs([&count.first, &count.last].into_iter().chain(&count.step));
            children.push(Node::Block("Do", &count.body));
            (format!("For {}", &tree.lexicon[count.name]), children)
        }
        Stmt::Function(function) => {
            let params: Vec<_> = function.params.iter().map(|&name| &tree.lexicon[name]).collect();
            let label = format!("Function {}({})", &tree.lexicon[function.name], params.join(", "));
            (label, vec![Node::Block("Do", &function.body)])
        }
    }
}

fn open_expr(tree: &Tree, id: ExprId) -> (String, Vec<Node<'_>>) {
    match &tree[id] {
        Expr::Number(number) => (format!("Number {number}"), Vec::new()),
        Expr::String(string) => (format!("String {string:?}"), Vec::new()),
        Expr::Name(name) => (format!("Name {}", &tree.lexicon[*name]), Vec::new()),
        Expr::Read => ("Read".into(), Vec::new()),
        Expr::Array(items) => ("Array".into(), exprs(items)),
        Expr::Index(array, index) => ("Index".into(), exprs([array, index])),
        Expr::Call(callee, args) => ("Call".into(), exprs([callee].into_iter().chain(args))),
        Expr::Address(place) => ("Address".into(), exprs([place])),
        Expr::Pointee(pointer) => ("Pointee".into(), exprs([pointer])),
        Expr::Unary(operator, operand) => (format!("{operator:?}"), exprs([operand])),
        Expr::Binary(operator, left, right) => (format!("{operator:?}"), exprs([left, right])),
    }
}

fn exprs<'t>(ids: impl IntoIterator<Item = &'t ExprId>) -> Vec<Node<'t>> {
    ids.into_iter().copied().map(Node::Expr).collect()
}
