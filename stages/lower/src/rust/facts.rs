//! What one walk over a tree finds: the names that it uses and declares, and the ways in which it can be left.
//!
//! The input of a macro is no Rust until it is expanded. All that is known of it is which names stand in it.

use std::ops::Range;

use proc_macro2::{Spacing, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::visit::{self, Visit};

use super::tokens::Tokens;
use crate::collections::{CollectVec, IndexSet, Order};
use crate::diagnostic::Span;

/// The macros that never return: those of the standard library, and the `bail!` of several crates for errors.
const DIVERGING_MACROS: [&str; 5] = ["panic", "unreachable", "todo", "unimplemented", "bail"];

/// The macros of the standard library that make a value, and have no `return` of their own.
const VALUE_MACROS: [&str; 9] =
    ["concat", "dbg", "format", "format_args", "matches", "pin", "stringify", "vec", "write"];

/// With the two lists above, the macros that use no variable but those that their input names.
#[rustfmt::skip]
const TRANSPARENT_MACROS: [&str; 13] = [
    "assert", "assert_eq", "assert_ne", "cfg", "debug_assert", "debug_assert_eq", "debug_assert_ne", "eprint", "eprintln",
    "print", "println", "verbatim", "writeln",
];

/// Stands in [`Facts::declared`] for what a glob imports.
const ANY_NAME: &str = "*";

#[derive(Debug, Clone, Default)]
pub struct Facts {
    /// The paths that do not start with `::`, in order.
    pub paths: Vec<PathUse>,
    pub lifetimes: Vec<String>,
    /// Where each type starts that is one word, with no arguments.
    pub bare_types: Vec<usize>,
    /// The names that its patterns, functions and imports bring into scope.
    declared: IndexSet<String>,
    /// Where each variable starts that stands alone, or in a tuple or the like, on the left of a `=`.
    pub assigned: Vec<usize>,
    /// The macros that it calls or derives by one word.
    pub macros: Vec<String>,
    /// The words that follow a `{` in the strings of its macros, as a variable does in `format!`.
    formatted: Vec<String>,
    /// Whether it calls a macro that could use a variable which its input does not name, as a procedural one can.
    has_opaque_macro: bool,
    /// How it could leave the function that it stands in.
    pub exit: Exit,
    /// Whether it has a `?` that is not in a closure or an item.
    pub may_try: bool,
    /// Whether it declares a `static`, or calls a macro, which could.
    pub may_keep_state: bool,
    /// Whether it has a `return`, a `panic!` or the like, or a call of `exit`, that is not in a closure or an item.
    pub may_stop: bool,
    /// Whether it holds something that `prettyplease` may be unable to print.
    pub(super) is_unprintable: bool,
    /// How many closures, `async` blocks and items the walk is in.
    enclosures: usize,
}

/// What is in a closure or an item does not count.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    #[default]
    Never,
    /// It calls only macros such as `format!`, which return only if the user has others of their names.
    Unlikely,
    /// It has a `return`, or a macro that could hide one.
    Possible,
}

#[derive(Debug, Clone)]
pub struct PathUse {
    /// Without an `r#`.
    pub first: String,
    /// The bytes of the first segment.
    pub range: Range<usize>,
    /// The other segments.
    pub rest: Vec<String>,
    pub role: PathRole,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PathRole {
    Value,
    /// A type, a trait or a pattern.
    Other,
    InMacro,
}

/// The `Owner::name` at the start of a path, where the code around it does not declare the owner.
#[derive(Debug, Clone)]
pub struct Member {
    pub owner: String,
    pub name: String,
    /// That of the owner.
    pub span: Span,
}

impl Facts {
    pub fn of(walk: impl FnOnce(&mut Self)) -> Self {
        let mut facts = Self::default();
        walk(&mut facts);
        facts
    }

    /// The first segments of its paths, and its lifetimes. Sorted, and each once.
    pub fn names(&self) -> Vec<String> {
        let mut names = self.paths.iter().map(|path| &path.first).chain(&self.lifetimes).cloned().collect_vec();
        names.order();
        names.dedup();
        names
    }

    pub fn members(&self, tokens: &Tokens) -> Vec<Member> {
        let member = |path: &PathUse| {
            let name = path.rest.first().filter(|_| !self.may_declare(&path.first))?;
            Some(Member { owner: path.first.clone(), name: name.clone(), span: tokens.place(path.range.clone()) })
        };
        self.paths.iter().filter_map(member).collect_vec()
    }

    /// Whether the code itself could give `name` a meaning.
    pub fn may_declare(&self, name: &str) -> bool {
        self.declared.contains(name) || self.declared.contains(ANY_NAME)
    }

    /// Whether `name` could stand in it for a variable from outside.
    pub fn may_use(&self, name: &str) -> bool {
        let name = name.trim_start_matches("r#");
        self.paths.iter().any(|path| path.first == name) || self.formatted.iter().any(|word| word == name)
    }

    /// Every name that could stand in it for a variable from outside. `None` where a macro could bring in any.
    pub fn reach(&self) -> Option<Vec<String>> {
        let names = self.paths.iter().map(|path| &path.first).chain(&self.formatted);
        (!self.has_opaque_macro).then(|| names.cloned().collect_vec())
    }

    /// The variables from outside that it uses, whatever its macros do.
    pub fn free_variables(&self) -> impl Iterator<Item = &PathUse> {
        let is_free =
            |path: &&PathUse| path.role == PathRole::Value && path.rest.is_empty() && !self.may_declare(&path.first);
        self.paths.iter().filter(is_free)
    }

    fn add_path(&mut self, path: &syn::Path, role: PathRole) {
        if let (None, Some(first)) = (&path.leading_colon, path.segments.first()) {
            let rest = path.segments.iter().skip(1).map(|segment| segment.ident.unraw().to_string()).collect_vec();
            let range = first.ident.span().byte_range();
            self.paths.push(PathUse { first: first.ident.unraw().to_string(), range, rest, role });
        }
        visit::visit_path(self, path);
    }

    /// Adds the names that stand in tokens that are not parsed.
    fn add_tokens(&mut self, stream: TokenStream) {
        let tokens = stream.into_iter().collect_vec();
        let mark = |at: usize| match tokens.get(at) {
            Some(TokenTree::Punct(mark)) => Some((mark.as_char(), mark.spacing())),
            _ => None,
        };
        let is_path_separator =
            |at: usize| mark(at) == Some((':', Spacing::Joint)) && matches!(mark(at + 1), Some((':', _)));
        for (at, token) in tokens.iter().enumerate() {
            if let (TokenTree::Ident(word), Some(('!', _)), Some(TokenTree::Group(_))) =
                (token, mark(at + 1), tokens.get(at + 2))
            {
                self.add_macro_call(word);
            }
            match token {
                TokenTree::Group(group) => self.add_tokens(group.stream()),
                TokenTree::Ident(word) if at > 0 && matches!(mark(at - 1), Some(('\'', _))) => {
                    self.lifetimes.push(format!("'{word}"));
                }
                TokenTree::Ident(_) if at > 1 && is_path_separator(at - 2) => {}
                TokenTree::Ident(word) => {
                    let segment = |at: usize| match tokens.get(at) {
                        Some(TokenTree::Ident(word)) if is_path_separator(at - 2) => Some(word.unraw().to_string()),
                        _ => None,
                    };
                    let rest = (at + 3..).step_by(3).map_while(segment).collect_vec();
                    let (first, range) = (word.unraw().to_string(), word.span().byte_range());
                    self.may_stop |= self.enclosures == 0 && word == "return";
                    self.paths.push(PathUse { first, range, rest, role: PathRole::InMacro });
                }
                TokenTree::Literal(literal) => self.add_formatted(&literal.to_string()),
                TokenTree::Punct(_) => {}
            }
        }
    }

    fn add_formatted(&mut self, literal: &str) {
        let words = literal.split('{').skip(1).filter_map(|rest| rest.split_once([':', '}']));
        self.formatted.extend(words.map(|(word, _)| word.trim_end().to_owned()));
        // A width or a precision, as in `{:width$}`.
        let before_dollars = literal.rsplit('$').skip(1);
        let counts = before_dollars.filter_map(|text| text.rsplit(|c: char| c != '_' && !c.is_alphanumeric()).next());
        self.formatted.extend(counts.map(|word| word.trim_start_matches('0').to_owned()));
    }

    fn add_macro_call(&mut self, name: &syn::Ident) {
        let mut known = DIVERGING_MACROS.iter().chain(&VALUE_MACROS).chain(&TRANSPARENT_MACROS);
        self.has_opaque_macro |= !known.any(|known| name == known);
    }

    fn enclosed(&mut self, walk: impl FnOnce(&mut Self)) {
        self.enclosures += 1;
        walk(self);
        self.enclosures -= 1;
    }

    fn add_assigned(&mut self, place: &syn::Expr) {
        match place {
            syn::Expr::Path(path) => {
                self.assigned.extend(path.path.get_ident().map(|name| name.span().byte_range().start))
            }
            syn::Expr::Paren(inner) => self.add_assigned(&inner.expr),
            syn::Expr::Tuple(tuple) => tuple.elems.iter().for_each(|place| self.add_assigned(place)),
            syn::Expr::Array(array) => array.elems.iter().for_each(|place| self.add_assigned(place)),
            syn::Expr::Call(call) => call.args.iter().for_each(|place| self.add_assigned(place)),
            syn::Expr::Struct(literal) => literal.fields.iter().for_each(|field| self.add_assigned(&field.expr)),
            _ => {}
        }
    }
}

/// Whether the input of a macro has a `return`, or a `!` that could call another.
fn has_exit(input: TokenStream) -> bool {
    input.into_iter().any(|token| match token {
        TokenTree::Group(group) => has_exit(group.stream()),
        TokenTree::Ident(word) => word == "return",
        TokenTree::Punct(mark) => mark.as_char() == '!',
        TokenTree::Literal(_) => false,
    })
}

fn ends_in(path: &syn::Path, names: &[&str]) -> bool {
    path.segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
}

impl Visit<'_> for Facts {
    fn visit_path(&mut self, path: &syn::Path) {
        self.add_path(path, PathRole::Other);
    }

    fn visit_expr_path(&mut self, expression: &syn::ExprPath) {
        if let Some(qualifier) = &expression.qself {
            self.visit_qself(qualifier);
        }
        self.add_path(&expression.path, PathRole::Value);
    }

    fn visit_type_path(&mut self, ty: &syn::TypePath) {
        if let (None, Some(name)) = (&ty.qself, ty.path.get_ident()) {
            self.bare_types.push(name.span().byte_range().start);
        }
        visit::visit_type_path(self, ty);
    }

    fn visit_lifetime(&mut self, lifetime: &syn::Lifetime) {
        self.lifetimes.push(lifetime.to_string());
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.is_unprintable = true;
        self.may_keep_state = true;
        call.path.segments.last().into_iter().for_each(|last| self.add_macro_call(&last.ident));
        self.macros.extend(call.path.get_ident().map(ToString::to_string));
        if self.enclosures == 0 {
            let is_plain = ends_in(&call.path, &VALUE_MACROS) && !has_exit(call.tokens.clone());
            self.exit = self.exit.max(if is_plain { Exit::Unlikely } else { Exit::Possible });
        }
        self.may_stop |= self.enclosures == 0 && ends_in(&call.path, &DIVERGING_MACROS);
        self.add_tokens(call.tokens.clone());
    }

    fn visit_attribute(&mut self, attribute: &syn::Attribute) {
        self.is_unprintable = true;
        if let syn::Meta::List(list) = &attribute.meta {
            let inside = Self::of(|facts| facts.add_tokens(list.tokens.clone()));
            // A `derive` may stand inside a `cfg_attr`.
            if list.path.is_ident("derive") || inside.may_use("derive") {
                self.macros.extend(inside.paths.into_iter().map(|path| path.first));
            }
        }
    }

    fn visit_item_static(&mut self, item: &syn::ItemStatic) {
        self.may_keep_state = true;
        self.declared.insert(item.ident.to_string());
        visit::visit_item_static(self, item);
    }

    fn visit_expr(&mut self, expression: &syn::Expr) {
        use syn::Expr;
        self.is_unprintable |=
            !matches!(expression, Expr::Lit(_) | Expr::Path(_) | Expr::Binary(_) | Expr::Unary(_) | Expr::Paren(_));
        match expression {
            Expr::Closure(_) | Expr::Async(_) => return self.enclosed(|facts| visit::visit_expr(facts, expression)),
            Expr::Return(_) if self.enclosures == 0 => (self.exit, self.may_stop) = (Exit::Possible, true),
            Expr::Call(call) if self.enclosures == 0 => {
                self.may_stop |= matches!(&*call.func, Expr::Path(callee) if ends_in(&callee.path, &["exit"]));
            }
            Expr::Try(_) if self.enclosures == 0 => self.may_try = true,
            Expr::Assign(assignment) => self.add_assigned(&assignment.left),
            _ => {}
        }
        visit::visit_expr(self, expression);
    }

    fn visit_item(&mut self, item: &syn::Item) {
        self.enclosed(|facts| visit::visit_item(facts, item));
    }

    fn visit_token_stream(&mut self, tokens: &TokenStream) {
        self.is_unprintable = true;
        self.add_tokens(tokens.clone());
    }

    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        self.declared.insert(pattern.ident.to_string());
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_signature(&mut self, signature: &syn::Signature) {
        self.declared.insert(signature.ident.to_string());
        visit::visit_signature(self, signature);
    }

    fn visit_item_const(&mut self, item: &syn::ItemConst) {
        self.declared.insert(item.ident.to_string());
        visit::visit_item_const(self, item);
    }

    fn visit_item_enum(&mut self, item: &syn::ItemEnum) {
        self.declared.insert(item.ident.to_string());
        visit::visit_item_enum(self, item);
    }

    fn visit_item_struct(&mut self, item: &syn::ItemStruct) {
        self.declared.insert(item.ident.to_string());
        visit::visit_item_struct(self, item);
    }

    fn visit_item_type(&mut self, item: &syn::ItemType) {
        self.declared.insert(item.ident.to_string());
        visit::visit_item_type(self, item);
    }

    fn visit_type_param(&mut self, parameter: &syn::TypeParam) {
        self.declared.insert(parameter.ident.to_string());
        visit::visit_type_param(self, parameter);
    }

    fn visit_use_name(&mut self, import: &syn::UseName) {
        self.declared.insert(import.ident.to_string());
    }

    fn visit_use_rename(&mut self, import: &syn::UseRename) {
        self.declared.insert(import.rename.to_string());
    }

    fn visit_use_glob(&mut self, _: &syn::UseGlob) {
        self.declared.insert(ANY_NAME.into());
    }
}
