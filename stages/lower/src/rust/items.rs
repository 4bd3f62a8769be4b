//! The items of a prologue or an epilogue, and the lists of `%union`, `%parse-param` and `%derive`.

use std::ops::Range;

use proc_macro2::Ident;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::visit::Visit;
use syn::{Attribute, Item, Token, UseTree};

use super::facts::{Facts, Member};
use super::lifetimes::lifeless_names;
use super::tokens::{Edit, Parsed, Tokens, edited, extent};
use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::Code;

const LINT_LEVELS: [&str; 4] = ["allow", "warn", "deny", "forbid"];

/// Whether the attribute's path starts with one of the names, or it is a `cfg_attr` of such attributes.
fn only_says(meta: &syn::Meta, names: &[&str]) -> bool {
    match meta {
        syn::Meta::List(list) if list.path.is_ident("cfg_attr") => list
            .parse_args_with(Punctuated::<syn::Meta, Token![,]>::parse_terminated)
            .is_ok_and(|parts| parts.iter().skip(1).all(|part| only_says(part, names))),
        _ => names.iter().any(|name| meta.path().segments[0].ident == name),
    }
}

#[derive(Default)]
pub struct Items {
    text: String,
    pub span: Span,
    /// Whether each item is like `struct Name;`, which is also how C declares a name ahead.
    pub is_only_names: bool,
    /// What it defines or imports by name.
    pub names: Vec<ItemName>,
    /// The first glob import, or call of a macro, which may bring in any name.
    pub open_import: Option<Span>,
    /// Its inner attributes, such as `#![allow(unused)]`, as outer ones.
    pub lint_levels: Vec<String>,
    /// The paths in its items, other than in modules, which do not see the names of the parser's module.
    pub members: Vec<Member>,
    /// The macros that those items call or derive by one word.
    pub macros: Vec<String>,
    /// The types and traits among its names that are certain to have no lifetime.
    pub lifeless: Vec<String>,
    /// Where each item starts that can take an attribute, and whether it is an import.
    starts: Vec<(usize, bool)>,
    edits: Vec<Edit>,
}

#[derive(Debug, Clone)]
pub struct ItemName {
    pub name: String,
    pub span: Span,
    pub namespace: Namespace,
    /// Whether it is a function that returns `!`.
    pub diverges: bool,
    /// Whether a `#[cfg]` may leave it out.
    pub is_conditional: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Namespace {
    Types,
    Values,
    /// Only rustc knows what an import names.
    Imported,
}

impl Items {
    pub fn parse(code: &Code) -> Parsed<Self> {
        let tokens = Tokens::of(code)?;
        let (inner, trees, trailing) = tokens.parse(|input: ParseStream| {
            let (inner, mut trees) = (input.call(Attribute::parse_inner)?, Vec::new());
            let has_item = || {
                let ahead = input.fork();
                ahead.call(Attribute::parse_outer).is_err() || !ahead.is_empty()
            };
            while has_item() {
                trees.push((input.span().byte_range().start, input.parse::<Item>()?));
            }
            Ok((inner, trees, input.call(Attribute::parse_outer)?))
        })?;
        let mut reader = ItemReader {
            tokens: &tokens,
            items: Self { text: tokens.text.to_string(), span: code.span, ..Self::default() },
        };
        inner.iter().try_for_each(|attribute| reader.add_inner_attribute(attribute))?;
        trees.iter().for_each(|(start, tree)| reader.add_item(*start, tree));
        // Any other attribute at the end is for the first item of the next block.
        trailing.iter().for_each(|attribute| _ = reader.undocument(attribute));
        reader.items.is_only_names =
            trees.iter().all(|(_, tree)| matches!(tree, Item::Struct(it) if matches!(it.fields, syn::Fields::Unit)));
        Ok(reader.items)
    }

    pub fn is_empty(&self) -> bool {
        self.starts.is_empty() && self.open_import.is_none()
    }

    /// The code without its inner attributes, and with `attributes` on each item. Its lines stay where they are.
    pub fn with_attributes(&self, attributes: &[String]) -> Code {
        let prefix: String = attributes.iter().flat_map(|attribute| [attribute, " "]).collect();
        // clippy takes most levels of lints on an import for a slip.
        let excuse =
            |is_import| if is_import && !prefix.is_empty() { "#[allow(clippy::useless_attribute)] " } else { "" };
        let edits = self
            .starts
            .iter()
            .map(|&(start, is_import)| (start..start, [excuse(is_import), &prefix].concat()))
            .chain(self.edits.iter().cloned());
        Code { text: edited(&self.text, 0..self.text.len(), edits.collect_vec()), span: self.span }
    }
}

struct ItemReader<'a> {
    tokens: &'a Tokens<'a>,
    items: Items,
}

impl ItemReader<'_> {
    fn add_item(&mut self, start: usize, tree: &Item) {
        self.add_names(tree);
        self.items.lifeless.extend(lifeless_names(tree));
        if !matches!(tree, Item::Macro(call) if call.ident.is_none()) {
            self.items.starts.push((start, matches!(tree, Item::Use(_) | Item::ExternCrate(_))));
        }
        if !matches!(tree, Item::Mod(_)) {
            let facts = Facts::of(|facts| facts.visit_item(tree));
            self.items.members.extend(facts.members(self.tokens));
            self.items.macros.extend(facts.macros);
        }
    }

    /// Makes a doc comment that has nothing to document a plain one. Says whether the attribute is such a comment.
    fn undocument(&mut self, attribute: &Attribute) -> bool {
        let start = extent(attribute).start;
        let is_comment = self.tokens.text[start..].starts_with('/');
        let mark = start + "//".len();
        self.items.edits.extend(is_comment.then(|| (mark..mark + 1, String::new())));
        is_comment
    }

    /// A file that is included cannot have inner attributes, so a level of lints moves to the items that it is for.
    fn add_inner_attribute(&mut self, attribute: &Attribute) -> Parsed<()> {
        if self.undocument(attribute) {
            return Ok(());
        }
        let range = extent(attribute);
        let written = &self.tokens.text[range.clone()];
        match &attribute.meta {
            meta if only_says(meta, &["doc", "rustfmt", "rustfmt_skip"]) => {
                self.items.edits.push((range, written.matches('\n').collect()));
                Ok(())
            }
            syn::Meta::List(list) if only_says(&attribute.meta, &LINT_LEVELS) => {
                let lints = list.tokens.to_string().replace(" :: ", "::").replace(" ,", ",");
                self.items.lint_levels.push(format!("#[{}({lints})]", list.path.segments[0].ident));
                self.items.edits.push((range, written.matches('\n').collect()));
                Ok(())
            }
            _ => {
                let error = Diagnostic::error(self.tokens.place(range), "this inner attribute cannot stand in a parser")
                    .note("the parser is included in a module of yours, so only `allow`, `warn`, `deny` and `forbid` carry over");
                Err(Box::new(error.help("put it on that module")))
            }
        }
    }

    fn add_names(&mut self, tree: &Item) {
        use Namespace::{Imported, Types, Values};
        let (attributes, name, namespace) = match tree {
            Item::Const(item) => (&item.attrs, &item.ident, Values),
            Item::Static(item) => (&item.attrs, &item.ident, Values),
            Item::Fn(item) => (&item.attrs, &item.sig.ident, Values),
            Item::Enum(item) => (&item.attrs, &item.ident, Types),
            Item::Mod(item) => (&item.attrs, &item.ident, Types),
            Item::Struct(item) => (&item.attrs, &item.ident, Types),
            Item::Trait(item) => (&item.attrs, &item.ident, Types),
            Item::Type(item) => (&item.attrs, &item.ident, Types),
            Item::Union(item) => (&item.attrs, &item.ident, Types),
            Item::ExternCrate(item) => {
                (&item.attrs, item.rename.as_ref().map_or(&item.ident, |(_, name)| name), Imported)
            }
            Item::Use(item) => return self.add_imports(&item.tree, None, &item.attrs),
            Item::Macro(call) if call.ident.is_none() => return self.add_open_import(extent(&call.mac.path)),
            Item::ForeignMod(block) => return self.add_open_import(extent(&block.abi)),
            _ => return,
        };
        let diverges = matches!(tree, Item::Fn(function)
            if matches!(&function.sig.output, syn::ReturnType::Type(_, ty) if matches!(**ty, syn::Type::Never(_))));
        self.items.names.push(ItemName { diverges, ..self.name(name, namespace, attributes) });
    }

    fn add_imports(&mut self, tree: &UseTree, parent: Option<&Ident>, attributes: &[Attribute]) {
        let name = match tree {
            UseTree::Path(path) => return self.add_imports(&path.tree, Some(&path.ident), attributes),
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.add_imports(tree, parent, attributes));
            }
            UseTree::Glob(glob) => return self.add_open_import(extent(glob)),
            UseTree::Rename(import) => &import.rename,
            UseTree::Name(import) => parent.filter(|_| import.ident == "self").unwrap_or(&import.ident),
        };
        self.items.names.push(self.name(name, Namespace::Imported, attributes));
    }

    fn add_open_import(&mut self, range: Range<usize>) {
        self.items.open_import.get_or_insert(self.tokens.place(range));
    }

    fn name(&self, name: &Ident, namespace: Namespace, attributes: &[Attribute]) -> ItemName {
        let is_conditional = attributes.iter().any(|attribute| attribute.path().is_ident("cfg"));
        let span = self.tokens.place(name.span().byte_range());
        ItemName { name: name.unraw().to_string(), span, namespace, diverges: false, is_conditional }
    }
}

/// `name: Type`.
pub struct Field {
    pub name: String,
    pub name_span: Span,
    /// With its type.
    pub span: Span,
    pub ty: Code,
}

/// The fields between the braces of a `%union` or a `%parse-param`. A keyword may be the name of one.
pub fn fields(code: &Code) -> Parsed<Vec<Field>> {
    let tokens = Tokens::of(code)?;
    tokens.parse(|input: ParseStream| {
        let mut fields = Vec::new();
        while !input.is_empty() {
            if input.parse::<Option<Token![,]>>()?.is_some() {
                continue;
            }
            let name = input.call(Ident::parse_any)?;
            input.parse::<Token![:]>()?;
            let (start, ty) = (name.span().byte_range(), extent(&input.parse::<syn::Type>()?));
            let (name_span, span) = (tokens.place(start.clone()), tokens.place(start.start..ty.end));
            fields.push(Field { name: name.to_string(), name_span, span, ty: tokens.piece(ty) });
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(fields)
    })
}

/// The segments of each path in a `%derive`. Those of `::a::B` start with an empty one.
pub fn derived_traits(code: &Code) -> Parsed<Vec<Vec<String>>> {
    let paths = Tokens::of(code)?.parse(|input: ParseStream| {
        Punctuated::<syn::Path, Token![,]>::parse_terminated_with(input, syn::Path::parse_mod_style)
    })?;
    let segments = |path: &syn::Path| {
        let root = path.leading_colon.as_ref().map(|_| String::new());
        root.into_iter().chain(path.segments.iter().map(|segment| segment.ident.to_string())).collect_vec()
    };
    Ok(paths.iter().map(segments).collect_vec())
}
