//! Generic parameters and their bounds, and the part of them that some types need.

use syn::punctuated::Punctuated;
use syn::visit::Visit;
use syn::{GenericParam, Token};

use super::facts::Facts;
use super::print;
use super::tokens::{Parsed, Tokens, extent};
use crate::collections::{CollectVec, Order};
use crate::diagnostic::Span;
use crate::syntax::Code;

/// The lifetime of the text, which needs no declaration.
pub const INPUT_LIFETIME: &str = "'input";

/// Lifetimes come first, and `'input` first among them.
#[derive(Debug, Clone, Default)]
pub struct Generics {
    pub parameters: Vec<Generic>,
    /// Those of the `where` clause.
    pub predicates: Vec<Predicate>,
}

#[derive(Debug, Clone)]
pub struct Generic {
    pub kind: GenericKind,
    /// `'a`, `T` or `N`.
    pub name: String,
    /// `'a`, `T: Clone` or `const N: usize`.
    pub declaration: String,
    /// The same with its default, where it has one.
    with_default: Option<String>,
    pub span: Option<Span>,
    mentions: Vec<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum GenericKind {
    Lifetime,
    Type,
    Const,
}

#[derive(Debug, Clone)]
pub struct Predicate {
    pub text: String,
    pub span: Option<Span>,
    /// The names on the left of its `:`.
    bounded: Vec<String>,
    mentions: Vec<String>,
}

impl Generic {
    fn unbounded(kind: GenericKind, name: &str) -> Self {
        Self { kind, name: name.into(), declaration: name.into(), with_default: None, span: None, mentions: Vec::new() }
    }

    fn new(mut tree: GenericParam, tokens: &Tokens) -> Self {
        let facts = Facts::of(|facts| facts.visit_generic_param(&tree));
        let written = print::generic_parameter(&tree, &facts);
        let (kind, name, word, had_default) = match &mut tree {
            GenericParam::Lifetime(it) => (GenericKind::Lifetime, it.lifetime.to_string(), it.lifetime.span(), false),
            GenericParam::Type(it) => {
                (GenericKind::Type, it.ident.to_string(), it.ident.span(), it.default.take().is_some())
            }
            GenericParam::Const(it) => {
                (GenericKind::Const, it.ident.to_string(), it.ident.span(), it.default.take().is_some())
            }
        };
        let (declaration, with_default) = match had_default {
            true => (print::generic_parameter(&tree, &facts), Some(written)),
            false => (written, None),
        };
        let mut mentions = Facts::of(|facts| facts.visit_generic_param(&tree)).names();
        mentions.retain(|mention| *mention != name);
        Self { kind, name, declaration, with_default, span: Some(tokens.place(word.byte_range())), mentions }
    }
}

impl Generics {
    /// Adds the parameters between the angle brackets of a `%generics`.
    pub fn add_parameters(&mut self, code: &Code) -> Parsed<()> {
        let tokens = Tokens::of(code)?;
        let trees = tokens.parse(Punctuated::<GenericParam, Token![,]>::parse_terminated)?;
        self.parameters.extend(trees.into_iter().map(|tree| Generic::new(tree, &tokens)));
        self.parameters.order_by_key(|generic| (generic.kind != GenericKind::Lifetime, generic.name != INPUT_LIFETIME));
        Ok(())
    }

    pub fn add_clause(&mut self, code: &Code) -> Parsed<()> {
        let tokens = Tokens::of(code)?;
        let clause = tokens.parse(<syn::WhereClause as syn::parse::Parse>::parse)?;
        for tree in &clause.predicates {
            let facts = Facts::of(|facts| facts.visit_where_predicate(tree));
            let span = Some(tokens.place(extent(tree)));
            let bounded = Facts::of(|facts| match tree {
                syn::WherePredicate::Lifetime(predicate) => facts.visit_lifetime(&predicate.lifetime),
                syn::WherePredicate::Type(predicate) => facts.visit_type(&predicate.bounded_ty),
                _ => {}
            });
            let (text, bounded) = (print::predicate(tree, &facts), bounded.names());
            self.predicates.push(Predicate { text, span, bounded, mentions: facts.names() });
        }
        Ok(())
    }

    pub fn has(&self, name: &str) -> bool {
        self.parameters.iter().any(|generic| generic.name == name)
    }

    /// The names in the bounds.
    pub fn mentions(&self) -> impl Iterator<Item = &String> {
        let in_clause = self.predicates.iter().flat_map(|predicate| &predicate.mentions);
        self.parameters.iter().flat_map(|generic| &generic.mentions).chain(in_clause)
    }

    /// These, and `'input` where they lack it.
    pub fn with_input(&self) -> Self {
        let mut generics = self.clone();
        if !self.has(INPUT_LIFETIME) {
            generics.parameters.insert(0, Generic::unbounded(GenericKind::Lifetime, INPUT_LIFETIME));
        }
        generics
    }

    /// These, less an `'input` with no bounds.
    pub fn without_input(&self) -> Self {
        let mut generics = self.clone();
        generics.parameters.retain(|generic| generic.declaration != INPUT_LIFETIME);
        generics
    }

    /// As a struct declares them, which alone may give defaults.
    pub fn with_defaults(&self) -> Self {
        let mut generics = self.clone();
        for generic in &mut generics.parameters {
            generic.declaration = generic.with_default.take().unwrap_or(std::mem::take(&mut generic.declaration));
        }
        generics
    }

    /// These, and one more type parameter.
    pub fn with_type(&self, name: &str) -> Self {
        let mut generics = self.clone();
        generics.parameters.push(Generic::unbounded(GenericKind::Type, name));
        generics
    }

    /// Those that have one of the `names`. Bounds that mention any other are left out.
    pub fn only(&self, names: &[&String]) -> Self {
        let is_left_out = |name: &String| self.has(name) && !names.contains(&name);
        let stands_alone = |mentions: &[String]| !mentions.iter().any(is_left_out);
        let kept = self.parameters.iter().filter(|generic| names.contains(&&generic.name));
        let parameters = kept.map(|generic| match stands_alone(&generic.mentions) {
            true => generic.clone(),
            false => Generic::unbounded(generic.kind, &generic.name),
        });
        let predicates = self.predicates.iter().filter(|predicate| stands_alone(&predicate.mentions));
        Self { parameters: parameters.collect_vec(), predicates: predicates.cloned().collect_vec() }
    }

    /// Those that have one of the `names`, and all that their bounds mention in turn.
    pub fn needed_by<'a>(&'a self, mut names: Vec<&'a String>) -> Self {
        names.retain(|name| self.has(name));
        let mut next = 0;
        while let Some(&name) = names.get(next) {
            let inline =
                self.parameters.iter().filter(|generic| generic.name == *name).map(|generic| &generic.mentions);
            let in_clause = self.predicates.iter().filter(|predicate| predicate.bounded.contains(name));
            for other in inline.chain(in_clause.map(|predicate| &predicate.mentions)).flatten() {
                if self.has(other) && !names.contains(&other) {
                    names.push(other);
                }
            }
            next += 1;
        }
        self.only(&names)
    }
}
