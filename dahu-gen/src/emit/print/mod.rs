//! Prints items with `prettyplease`, and splices in what a tree cannot hold.
//!
//! A table is too large to be a tree, the user's code must keep its lines, and a tree has no comments. Each of those
//! stands in the tree as a *placeholder*, an identifier such as `__D12___` that is as wide as its text, and takes its
//! place once the tree is printed. Names go the same way, so no text of the grammar is ever lexed as Dahu's own.

mod copy;
mod rows;
mod spacing;
mod splice;

use std::cell::RefCell;
use std::rc::Rc;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub(super) use rows::Rows;
use splice::Splice;

use crate::collections::{CollectVec, IndexMap};
use crate::diagnostic::{Sources, Span};

pub(super) const INDENT: &str = "    ";

pub(super) struct Printer<'a> {
    sources: &'a Sources,
    /// What the placeholders of the tree that is being built stand for, by their numbers.
    splices: RefCell<Vec<Splice>>,
    /// The trees that were printed before, with their placeholders.
    printed: RefCell<IndexMap<String, Rc<str>>>,
}

impl<'a> Printer<'a> {
    pub fn new(sources: &'a Sources) -> Self {
        Self { sources, splices: RefCell::default(), printed: RefCell::default() }
    }

    /// Stands for a name, a type, a pattern or an expression.
    pub fn text(&self, text: impl Into<String>) -> Ident {
        self.add(Splice::Text { text: text.into(), remark: None })
    }

    /// The same, on a line that ends in a comment.
    pub fn remarked(&self, text: impl Into<String>, remark: &str) -> Ident {
        self.add(Splice::Text { text: text.into(), remark: Some(printable(remark)) })
    }

    /// The same for a piece of the grammar. Rust has no `#line`, so the comment is its place, such as `calc.mly:12`,
    /// which rustc shows with any message about the line.
    pub fn text_at(&self, text: impl Into<String>, span: Option<Span>) -> Ident {
        let (text, place) = (text.into(), span.and_then(|span| self.place(span)));
        match place {
            Some(place) if text.contains('\n') || text.contains("//") => self.add(Splice::Block {
                open: String::new(),
                lines: copy::lines(&text, Some(&place)),
                close: "",
                remark: None,
            }),
            _ => self.add(Splice::Text { text, remark: place.map(|place| place.to_string()) }),
        }
    }

    /// Stands for a predicate of a `where` clause.
    pub fn predicate(&self, text: &str, span: Option<Span>) -> TokenStream {
        let remark = span.and_then(|span| self.place(span)).map(|place| place.to_string());
        let placeholder = self.add(Splice::Predicate { text: text.into(), remark });
        quote!(#placeholder: Sized)
    }

    /// Stands for the parameters of a function, each a pattern with its type. As many share a line as fit.
    pub fn parameters(&self, all: &[String]) -> TokenStream {
        const WIDTH: usize = 80;
        let mut lines: Vec<String> = Vec::new();
        for parameter in all {
            match lines.last_mut().filter(|line| line.len() + parameter.len() < WIDTH) {
                Some(line) => line.extend([", ", parameter]),
                None => lines.push(parameter.clone()),
            }
        }
        let fits = lines.len() == 1;
        let splice = |text| if fits { Splice::Parameters(text) } else { Splice::Predicate { text, remark: None } };
        let placeholders = lines.into_iter().map(|line| self.add(splice(line)));
        quote!(#(#placeholders: Sized),*)
    }

    /// Stands for an expression: the user's `code`, on lines of its own between `open` and `close`.
    pub fn code(&self, open: String, code: &str, span: Span, close: &'static str) -> Ident {
        let place = self.place(span);
        let lines = copy::lines(code, place.as_ref());
        self.add(Splice::Block { open, lines, close, remark: place.map(|place| place.to_string()) })
    }

    /// Stands for the user's `code` as all the body of a function.
    pub fn body(&self, code: &str, span: Span) -> Ident {
        self.statements(copy::lines(code, self.place(span).as_ref()))
    }

    /// The same for lines of Dahu's own.
    pub fn statements(&self, lines: Vec<String>) -> Ident {
        self.add(Splice::Body(lines))
    }

    /// Stands for an array.
    pub fn array(&self, rows: Rows) -> Ident {
        match rows.into_one_line() {
            Ok(line) => self.text(format!("[{line}]")),
            Err(lines) => self.add(Splice::Block { open: "[".into(), lines, close: "]", remark: None }),
        }
    }

    /// Stands for a `match` whose arms are too many for a tree.
    pub fn arms(&self, subject: &str, arms: Rows) -> Ident {
        self.add(Splice::Block {
            open: format!("match {subject} {{"),
            lines: arms.into_lines(),
            close: "}",
            remark: None,
        })
    }

    /// An attribute that stands for a line of comment for each line of `text`.
    pub fn comment(&self, text: &str) -> TokenStream {
        self.marked("//", text)
    }

    pub fn doc(&self, text: &str) -> TokenStream {
        self.marked("///", text)
    }

    /// An attribute that stands for these attributes.
    pub fn attributes(&self, attributes: &[String]) -> TokenStream {
        let placeholder = self.add(Splice::Lines(attributes.to_vec()));
        quote!(#[#placeholder])
    }

    fn marked(&self, mark: &str, text: &str) -> TokenStream {
        self.attributes(&text.lines().map(|line| format!("{mark} {}", printable(line))).collect_vec())
    }

    fn add(&self, splice: Splice) -> Ident {
        let mut splices = self.splices.borrow_mut();
        let name = splice.placeholder(splices.len());
        splices.push(splice);
        Ident::new(&name, proc_macro2::Span::call_site())
    }

    /// `None` in the standard library.
    pub fn place(&self, span: Span) -> Option<copy::Place<'a>> {
        let source = self.sources.file(span.of_user()?.file);
        Some(copy::Place { file: source.file_name(), line: source.line(span) })
    }

    /// Appends `items` to `out`, indented `depth` times. It ends the life of all placeholders so far.
    pub fn print(&self, items: TokenStream, depth: usize, out: &mut String) {
        splice::fill(&unparse(items), &self.splices.take(), depth, out);
    }

    /// The same for items that are often alike but for their placeholders, and are then printed only once.
    pub fn print_alike(&self, items: TokenStream, depth: usize, out: &mut String) {
        let mut printed = self.printed.borrow_mut();
        let text = printed.entry(items.to_string()).or_insert_with(|| unparse(items).into());
        splice::fill(text, &self.splices.take(), depth, out);
    }

    /// The lines before the members of the `impl` with this `header`, and those after them.
    pub fn print_around(&self, header: TokenStream, depth: usize) -> (String, String) {
        let mut text = String::new();
        self.print(quote!(#header { fn member() {} }), depth, &mut text);
        let member = format!("{}fn member() {{}}\n", INDENT.repeat(depth + 1));
        let (before, after) = text.rsplit_once(&member).expect("a member is printed on a line of its own");
        (before.into(), after.into())
    }

    /// Appends the user's items as they are written.
    pub fn copy(&self, code: &str, span: Span, out: &mut String) {
        splice::push_lines(&copy::lines(code, self.place(span).as_ref()), "", out);
    }
}

fn unparse(items: TokenStream) -> String {
    let mut file: syn::File = syn::parse2(items).expect("what `emit` builds is Rust");
    spacing::separate(&mut file.items);
    prettyplease::unparse(&file)
}

/// For a comment, in which rustc refuses some invisible characters.
pub(super) fn printable(text: &str) -> String {
    let turns_direction = |c: char| matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    text.replace(|c: char| c.is_control() || turns_direction(c), "?")
}
