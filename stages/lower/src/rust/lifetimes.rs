//! Gives a name to each lifetime that a type leaves out, so that a `use<…>` bound can list it.
//!
//! `Scope` may stand for `Scope<'_>`, and no syntax names such a lifetime. So this works only where every path is
//! known to hide none.

use std::ops::Range;

use syn::visit::{self, Visit};

use super::tokens::{Edit, edited};
use super::types::is_primitive;
use crate::collections::CollectVec;

/// The types and traits of the prelude that a parameter is likely to name. None has a lifetime.
pub const PRELUDE_TYPES: [&str; 7] = ["Box", "Option", "Result", "Send", "String", "Sync", "Vec"];

/// The same for the rest of the standard library.
#[rustfmt::skip]
const LIBRARY_TYPES: [&str; 18] = [
    "Arc", "BTreeMap", "BTreeSet", "BinaryHeap", "Cell", "HashMap", "HashSet", "LinkedList", "Mutex", "OnceCell", "Path",
    "PathBuf", "Range", "Rc", "RefCell", "RwLock", "VecDeque", "Write",
];

/// Whether the path from `root` to `name` is that of a type of the standard library with no lifetime.
fn is_lifeless_in_library(root: &syn::Ident, name: &syn::Ident) -> bool {
    ["alloc", "core", "std"].iter().any(|library| root == library)
        && LIBRARY_TYPES.iter().chain(&PRELUDE_TYPES).any(|known| name == known)
}

/// The types and traits that an item defines, or imports from the standard library, and that have no lifetime.
pub(super) fn lifeless_names(item: &syn::Item) -> Vec<String> {
    let (attributes, name, generics) = match item {
        syn::Item::Enum(item) => (&item.attrs, &item.ident, &item.generics),
        syn::Item::Struct(item) => (&item.attrs, &item.ident, &item.generics),
        syn::Item::Trait(item) => (&item.attrs, &item.ident, &item.generics),
        syn::Item::Type(item) => (&item.attrs, &item.ident, &item.generics),
        syn::Item::Use(syn::ItemUse { attrs, tree: syn::UseTree::Path(path), .. }) if !is_conditional(attrs) => {
            return lifeless_imports(&path.ident, &path.tree);
        }
        _ => return Vec::new(),
    };
    let is_lifeless = generics.lifetimes().next().is_none() && !is_conditional(attributes);
    is_lifeless.then(|| name.to_string()).into_iter().collect_vec()
}

fn is_conditional(attributes: &[syn::Attribute]) -> bool {
    attributes.iter().any(|attribute| attribute.path().is_ident("cfg"))
}

fn lifeless_imports(root: &syn::Ident, tree: &syn::UseTree) -> Vec<String> {
    match tree {
        syn::UseTree::Path(path) => lifeless_imports(root, &path.tree),
        syn::UseTree::Group(group) => group.items.iter().flat_map(|tree| lifeless_imports(root, tree)).collect_vec(),
        syn::UseTree::Name(import) if is_lifeless_in_library(root, &import.ident) => vec![import.ident.to_string()],
        syn::UseTree::Rename(import) if is_lifeless_in_library(root, &import.ident) => vec![import.rename.to_string()],
        _ => Vec::new(),
    }
}

/// The type `text` with its lifetimes named, which are added to `names`. `None` where a path could hide one.
/// `is_lifeless` tells the words that are known to have none.
pub fn name_lifetimes(text: &str, names: &mut Vec<String>, is_lifeless: &dyn Fn(&str) -> bool) -> Option<String> {
    let mut namer = Namer { names, is_lifeless, edits: Vec::new(), may_hide: false };
    namer.visit_type(&syn::parse_str(text).ok()?);
    (!namer.may_hide).then(|| edited(text, 0..text.len(), namer.edits))
}

struct Namer<'a> {
    names: &'a mut Vec<String>,
    is_lifeless: &'a dyn Fn(&str) -> bool,
    edits: Vec<Edit>,
    may_hide: bool,
}

impl Namer<'_> {
    fn name(&mut self, range: Range<usize>, after: &str) {
        let name = format!("'__lent{}", self.names.len());
        self.edits.push((range, format!("{name}{after}")));
        self.names.push(name);
    }

    fn hides_nothing(&self, path: &syn::Path) -> bool {
        let (Some(first), Some(last)) = (path.segments.first(), path.segments.last()) else { return false };
        let shows_lifetimes = match &last.arguments {
            syn::PathArguments::None => false,
            syn::PathArguments::AngleBracketed(list) => {
                matches!(list.args.first(), Some(syn::GenericArgument::Lifetime(_)))
            }
            syn::PathArguments::Parenthesized(_) => true,
        };
        let word = first.ident.to_string();
        shows_lifetimes
            || is_lifeless_in_library(&first.ident, &last.ident)
            || path.segments.len() == 1 && (is_primitive(&word) || word == "str" || (self.is_lifeless)(&word))
    }
}

/// What the signature of a function leaves out is bound there, and so is not walked.
impl Visit<'_> for Namer<'_> {
    fn visit_type(&mut self, ty: &syn::Type) {
        match ty {
            syn::Type::FnPtr(_) => return,
            syn::Type::Reference(reference) if reference.lifetime.is_none() => {
                let end = reference.and_token.span.byte_range().end;
                self.name(end..end, " ");
            }
            syn::Type::Macro(_) | syn::Type::Verbatim(_) => self.may_hide = true,
            _ => {}
        }
        visit::visit_type(self, ty);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.may_hide |= !self.hides_nothing(path);
        visit::visit_path(self, path);
    }

    fn visit_lifetime(&mut self, lifetime: &syn::Lifetime) {
        if lifetime.ident == "_" {
            self.name(lifetime.apostrophe.byte_range().start..lifetime.ident.span().byte_range().end, "");
        }
    }

    fn visit_parenthesized_generic_arguments(&mut self, _: &syn::ParenthesizedGenericArguments) {}

    fn visit_expr(&mut self, _: &syn::Expr) {}
}
