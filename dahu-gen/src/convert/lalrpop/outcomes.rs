//! How an action ends, from LALRPOP's way to that of `.mly`.
//!
//! There `=> …` is the body of a function that returns the value, and `=>? …` of one that returns a `Result`. Here an
//! action is the value, and its `?` and `return` are those of a function that returns a `Result`.

use std::ops::Range;

use proc_macro2::{TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Expr, Stmt};

use crate::rust::{extent, leaves_of};

type Edit = (Range<usize>, String);

/// The code of an action, in which a variable stands for each `<>`.
pub(super) struct Outcomes<'a> {
    code: &'a str,
    statements: Vec<Stmt>,
}

impl<'a> Outcomes<'a> {
    /// Code that no set of features enables may be no Rust. It is then left as it is.
    pub fn of(code: &'a str) -> Self {
        let as_expression = syn::parse_str(code).map(|tree| vec![Stmt::Expr(tree, None)]);
        let statements = as_expression.or_else(|_| syn::parse::Parser::parse_str(syn::Block::parse_within, code));
        Self { code, statements: statements.unwrap_or_default() }
    }

    fn exits(&self) -> Exits<'_> {
        let mut exits = Exits::default();
        self.statements.iter().for_each(|statement| exits.visit_stmt(statement));
        exits
    }

    /// What lies inside the braces, where the code is one block, and else all of it.
    pub fn inside(&self) -> Range<usize> {
        match self.statements.as_slice() {
            [Stmt::Expr(whole @ Expr::Block(block), None)] if block.label.is_none() && block.attrs.is_empty() => {
                extent(whole).start + 1..extent(whole).end - 1
            }
            _ => 0..self.code.len(),
        }
    }

    /// The edits for a `=> …`. `None` where it needs a closure around it, since a `?` or a macro leaves it.
    pub fn plain(&self) -> Option<Vec<Edit>> {
        let exits = self.exits();
        let edits = exits.returns.iter().flat_map(|exit| match &exit.expr {
            Some(value) => vec![before(value, "Ok("), after(value, ")")],
            None => vec![(extent(exit), "return Ok(())".into())],
        });
        (exits.tried.is_empty() && !exits.is_in_macro).then(|| edits.collect())
    }

    /// Whether each error of a `=>? …` is plainly a `ParseError::User`, so that what it holds can stand for it.
    pub fn has_only_user_errors(&self) -> bool {
        let exits = self.exits();
        let returned = exits.returns.iter().filter_map(|exit| exit.expr.as_deref());
        let mut results = ends(&self.statements).into_iter().chain(returned).chain(exits.tried.iter().copied());
        // A `?` converts once more, so only the `ParseError` around such an error tells its type.
        let mut tried = exits.tried.iter().copied().filter_map(user_error);
        !exits.is_in_macro
            && !tried.any(|(_, error)| is_conversion(error))
            && results.all(|result| argument_of("Ok", result).is_some() || user_error(result).is_some())
    }

    /// The edits for a `=>? …`. With `unwraps`, each `ParseError::User` becomes what it holds.
    pub fn fallible(&self, unwraps: bool) -> Vec<Edit> {
        let (exits, ends, mut edits) = (self.exits(), ends(&self.statements), Vec::new());
        let leaves = leaves_of(self.code);
        for &end in &ends {
            // `?` needs to know the type of the error. `return` tells it.
            let is_known = unwraps && user_error(end).is_some_and(|(_, error)| !is_conversion(error));
            match argument_of("Ok", end) {
                Some(value) => edits.extend(self.reduced_to(&leaves, end, value, parentheses(value))),
                None if is_known && matches!(end, Expr::MethodCall(_)) => edits.push(after(end, "?")),
                None => edits.push(before(end, "return ")),
            }
        }
        let returned = exits.returns.iter().filter_map(|exit| exit.expr.as_deref());
        let results = ends.into_iter().chain(returned).chain(exits.tried.iter().copied());
        for (literal, error) in results.filter_map(user_error).filter(|_| unwraps) {
            edits.extend(self.reduced_to(&leaves, literal, error, ["", ""]));
        }
        edits
    }

    /// `whole` as just its `part`, between `open` and `close`. The comments around the part stay.
    fn reduced_to(&self, leaves: &[Range<usize>], whole: &Expr, part: &Expr, [open, close]: [&str; 2]) -> Vec<Edit> {
        let (whole, part) = (extent(whole), extent(part));
        let replace = |gap: Range<usize>, text: &str| -> Vec<Edit> {
            // What lies there is words and brackets, so a `/` can only start a comment.
            if !self.code[gap.clone()].contains('/') {
                return vec![(gap, text.into())];
            }
            let inside = leaves.iter().filter(|leaf| gap.contains(&leaf.start)).cloned();
            inside.zip(std::iter::once(text.to_owned()).chain(std::iter::repeat(String::new()))).collect()
        };
        [replace(whole.start..part.start, open), replace(part.end..whole.end, close)].concat()
    }
}

fn before(tree: &Expr, text: &str) -> Edit {
    (extent(tree).start..extent(tree).start, text.into())
}

fn after(tree: &Expr, text: &str) -> Edit {
    (extent(tree).end..extent(tree).end, text.into())
}

/// What stays of `Ok(value)`. A value that starts with a block keeps them, or the block would be a statement.
fn parentheses(value: &Expr) -> [&'static str; 2] {
    let is_whole = matches!(value, Expr::Block(_) | Expr::If(_) | Expr::Match(_) | Expr::Unsafe(_) | Expr::Loop(_));
    let first = quote::ToTokens::to_token_stream(value).into_iter().next().map(|token| token.to_string());
    let is_block = |first: String| first.starts_with('{') || ["if", "match", "unsafe", "loop"].contains(&&*first);
    if !is_whole && first.is_some_and(is_block) { ["(", ")"] } else { ["", ""] }
}

/// The expressions that give the value of these statements, but for those that never finish.
fn ends(statements: &[Stmt]) -> Vec<&Expr> {
    if let Some(Stmt::Expr(last, None)) = statements.last() { ends_of(last) } else { Vec::new() }
}

fn ends_of(tree: &Expr) -> Vec<&Expr> {
    match tree {
        Expr::Block(block) if block.label.is_none() && !ends_in_macro(&block.block) => ends(&block.block.stmts),
        Expr::If(choice) if !ends_in_macro(&choice.then_branch) => match &choice.else_branch {
            Some((_, other)) if ends_of(other).iter().any(|&end| std::ptr::eq(end, &**other)) => vec![tree],
            Some((_, other)) => [ends(&choice.then_branch.stmts), ends_of(other)].concat(),
            None => Vec::new(),
        },
        Expr::Match(choice) => choice.arms.iter().flat_map(|arm| ends_of(&arm.body)).collect(),
        Expr::Return(_) => Vec::new(),
        Expr::Macro(call) if ["panic", "unreachable", "todo"].iter().any(|it| call.mac.path.is_ident(it)) => Vec::new(),
        _ => vec![tree],
    }
}

/// `syn` takes a macro with braces for a statement, even where it gives the value.
fn ends_in_macro(block: &syn::Block) -> bool {
    matches!(block.stmts.last(), Some(Stmt::Macro(call)) if call.semi_token.is_none())
}

/// The `x` of `function(x)`.
fn argument_of<'a>(function: &str, tree: &'a Expr) -> Option<&'a Expr> {
    let Expr::Call(call) = tree else { return None };
    let is_it = matches!(&*call.func, Expr::Path(callee) if callee.path.is_ident(function)) && call.args.len() == 1;
    is_it.then(|| &call.args[0])
}

/// The `ParseError::User { … }` that is the error of a `Result`, and what it holds.
fn user_error(result: &Expr) -> Option<(&Expr, &Expr)> {
    let error = match result {
        Expr::MethodCall(call) if call.args.len() == 1 => match (call.method.to_string().as_str(), &call.args[0]) {
            ("map_err" | "ok_or_else", Expr::Closure(closure))
                if matches!(closure.output, syn::ReturnType::Default) && !can_leave(&closure.body) =>
            {
                &closure.body
            }
            ("ok_or", error) => error,
            _ => return None,
        },
        _ => argument_of("Err", result)?,
    };
    let [whole @ Expr::Struct(literal)] = ends_of(error)[..] else { return None };
    let words: Vec<String> = literal.path.segments.iter().map(|segment| segment.ident.to_string()).collect();
    let is_user = words.ends_with(&["ParseError".into(), "User".into()]) && literal.fields.len() == 1;
    is_user.then(|| (whole, &literal.fields[0].expr))
}

/// Whether the body of a closure may give another value than the one at its end.
fn can_leave(body: &Expr) -> bool {
    let mut exits = Exits::default();
    exits.visit_expr(body);
    exits.is_in_macro || !exits.returns.is_empty() || !exits.tried.is_empty()
}

/// Whether its type may come only from where it goes.
fn is_conversion(error: &Expr) -> bool {
    ends_of(error).into_iter().any(|end| match end {
        Expr::Paren(inner) => is_conversion(&inner.expr),
        Expr::Tuple(tuple) => tuple.elems.iter().any(is_conversion),
        Expr::Lit(literal) => {
            matches!(literal.lit, syn::Lit::Int(_) | syn::Lit::Float(_)) && literal.lit.suffix().is_empty()
        }
        Expr::MethodCall(call) => call.method == "into" || call.method == "collect",
        Expr::Call(call) => matches!(&*call.func, Expr::Path(callee)
            if ["From", "Into", "Default"].iter().any(|it| callee.path.segments[0].ident == it)),
        _ => false,
    })
}

/// The ways out of the code itself, and not out of a closure or an item in it.
#[derive(Default)]
struct Exits<'a> {
    returns: Vec<&'a syn::ExprReturn>,
    /// What stands before each `?`.
    tried: Vec<&'a Expr>,
    /// Whether the input of a macro has a `return` or a `?`.
    is_in_macro: bool,
}

impl<'a> Visit<'a> for Exits<'a> {
    fn visit_expr(&mut self, tree: &'a Expr) {
        match tree {
            Expr::Closure(_) | Expr::Async(_) => return,
            Expr::Return(exit) => self.returns.push(exit),
            Expr::Try(exit) => self.tried.push(&exit.expr),
            _ => {}
        }
        visit::visit_expr(self, tree);
    }

    fn visit_item(&mut self, _: &'a syn::Item) {}

    fn visit_macro(&mut self, call: &'a syn::Macro) {
        self.is_in_macro |= has_exit(call.tokens.clone());
    }
}

fn has_exit(input: TokenStream) -> bool {
    input.into_iter().any(|token| match token {
        TokenTree::Group(group) => has_exit(group.stream()),
        TokenTree::Ident(word) => word == "return",
        TokenTree::Punct(mark) => mark.as_char() == '?',
        TokenTree::Literal(_) => false,
    })
}
