//! The modules of a crate as `syn` reads them: what each declares, imports and mentions.

use std::fs;
use std::path::{Path, PathBuf};

use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::visit::{self, Visit};
use syn::{Attribute, Ident, Item, Meta, Token, UseTree, token};

/// The bodies of these macros are code for another crate.
const QUOTING_MACROS: [&str; 3] = ["quote", "quote_spanned", "parse_quote"];

/// A path as it is written, such as `super::a::B`.
pub type Segments = Vec<String>;

#[derive(Default)]
pub struct Module {
    /// From the crate's root, whose own is empty.
    pub path: Segments,
    /// The names of its items, but for its modules.
    pub items: Vec<String>,
    /// Those that are types or traits.
    pub types: Vec<String>,
    /// Each name that a `use` brings in, with what it stands for.
    pub imports: Vec<(String, Segments)>,
    pub globs: Vec<Segments>,
    /// The paths in its code.
    pub mentions: Vec<Segments>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Tests {
    Included,
    LeftOut,
}

/// The modules of the crate whose root is this file.
pub fn read(root: &Path, tests: Tests) -> Vec<Module> {
    let mut modules = Vec::new();
    add_module(&mut modules, Vec::new(), &parse(root), root.with_file_name(""), tests);
    modules
}

fn parse(file: &Path) -> Vec<Item> {
    let text = fs::read_to_string(file).unwrap_or_else(|error| panic!("{}: {error}", file.display()));
    syn::parse_file(&text).unwrap_or_else(|error| panic!("{}: {error}", file.display())).items
}

/// `folder` holds the files of its children.
fn add_module(modules: &mut Vec<Module>, path: Segments, items: &[Item], folder: PathBuf, tests: Tests) {
    let mut reader = ModuleReader { module: Module { path, ..Module::default() }, modules, folder, tests };
    items.iter().for_each(|item| reader.visit_item(item));
    reader.modules.push(reader.module);
}

struct ModuleReader<'a> {
    module: Module,
    modules: &'a mut Vec<Module>,
    folder: PathBuf,
    tests: Tests,
}

impl<'ast> Visit<'ast> for ModuleReader<'_> {
    fn visit_item(&mut self, item: &'ast Item) {
        let (attributes, name, is_type) = match item {
            Item::Enum(item) => (&item.attrs, Some(&item.ident), true),
            Item::Struct(item) => (&item.attrs, Some(&item.ident), true),
            Item::Trait(item) => (&item.attrs, Some(&item.ident), true),
            Item::Type(item) => (&item.attrs, Some(&item.ident), true),
            Item::Union(item) => (&item.attrs, Some(&item.ident), true),
            Item::Const(item) => (&item.attrs, Some(&item.ident), false),
            Item::Fn(item) => (&item.attrs, Some(&item.sig.ident), false),
            Item::Macro(item) => (&item.attrs, item.ident.as_ref(), false),
            Item::Static(item) => (&item.attrs, Some(&item.ident), false),
            Item::Impl(item) => (&item.attrs, None, false),
            Item::Mod(item) => (&item.attrs, None, false),
            Item::Use(item) => (&item.attrs, None, false),
            _ => return,
        };
        if self.is_left_out(attributes) {
            return;
        }
        self.module.items.extend(name.map(Ident::to_string));
        self.module.types.extend(name.filter(|_| is_type).map(Ident::to_string));
        visit::visit_item(self, item);
    }

    fn visit_impl_item_fn(&mut self, method: &'ast syn::ImplItemFn) {
        if !self.is_left_out(&method.attrs) {
            visit::visit_impl_item_fn(self, method);
        }
    }

    fn visit_item_mod(&mut self, child: &'ast syn::ItemMod) {
        let name = child.ident.to_string();
        let (folder, path) = (self.folder.join(&name), [&self.module.path[..], &[name]].concat());
        if let Some((_, items)) = &child.content {
            return add_module(self.modules, path, items, folder, self.tests);
        }
        let file = Some(folder.with_extension("rs")).filter(|file| file.exists()).unwrap_or(folder.join("mod.rs"));
        add_module(self.modules, path, &parse(&file), folder, self.tests);
    }

    fn visit_item_use(&mut self, item: &'ast syn::ItemUse) {
        if item.leading_colon.is_none() {
            self.add_imports(&[], &item.tree);
        }
    }

    fn visit_path(&mut self, path: &'ast syn::Path) {
        if path.leading_colon.is_none() {
            self.module.mentions.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }

    /// `pub(in crate::a)` imports nothing.
    fn visit_visibility(&mut self, _: &'ast syn::Visibility) {}

    fn visit_macro(&mut self, call: &'ast syn::Macro) {
        self.visit_path(&call.path);
        if !call.path.segments.last().is_some_and(|name| QUOTING_MACROS.iter().any(|quoting| name.ident == quoting)) {
            call.parse_body_with(|input: ParseStream| self.add_mentions(input)).expect("any tokens will do");
        }
    }
}

impl ModuleReader<'_> {
    fn is_left_out(&self, attributes: &[Attribute]) -> bool {
        let is_for_tests = |cfg: &Attribute| cfg.parse_args().is_ok_and(|condition| needs_test(&condition));
        self.tests == Tests::LeftOut && attributes.iter().any(|one| one.path().is_ident("cfg") && is_for_tests(one))
    }

    fn add_imports(&mut self, prefix: &[String], tree: &UseTree) {
        let extended = |name: &Ident| {
            if name == "self" && !prefix.is_empty() { prefix.to_vec() } else { [prefix, &[name.to_string()]].concat() }
        };
        match tree {
            UseTree::Path(path) => self.add_imports(&extended(&path.ident), &path.tree),
            UseTree::Group(group) => group.items.iter().for_each(|tree| self.add_imports(prefix, tree)),
            UseTree::Glob(_) => self.module.globs.push(prefix.to_vec()),
            UseTree::Rename(item) => self.module.imports.push((item.rename.to_string(), extended(&item.ident))),
            UseTree::Name(item) => {
                let path = extended(&item.ident);
                self.module.imports.push((path[path.len() - 1].clone(), path));
            }
        }
    }

    /// The paths among the tokens of a macro, whose grammar is its own.
    fn add_mentions(&mut self, input: ParseStream) -> syn::Result<()> {
        while !input.is_empty() {
            let inner;
            if input.peek(token::Paren) {
                syn::parenthesized!(inner in input);
            } else if input.peek(token::Bracket) {
                syn::bracketed!(inner in input);
            } else if input.peek(token::Brace) {
                syn::braced!(inner in input);
            } else if input.fork().call(syn::Path::parse_mod_style).is_ok() {
                self.visit_path(&input.call(syn::Path::parse_mod_style)?);
                continue;
            } else {
                input.step(|cursor| Ok(((), cursor.token_tree().expect("the input is not empty").1)))?;
                continue;
            }
            self.add_mentions(&inner)?;
        }
        Ok(())
    }
}

/// Whether the condition of a `cfg` holds only in tests.
fn needs_test(condition: &Meta) -> bool {
    match condition {
        Meta::List(all) if all.path.is_ident("all") => {
            let parts = all.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated);
            parts.is_ok_and(|parts| parts.iter().any(needs_test))
        }
        _ => condition.path().is_ident("test"),
    }
}
