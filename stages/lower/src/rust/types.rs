//! Types: as they are written, as the generated code spells them, and with parameters that stand for other types.

use std::ops::Range;

use syn::parse::Parse;
use syn::visit::{self, Visit};

use super::facts::{Facts, PathUse};
use super::print;
use super::tokens::{Tokens, extent};
use crate::collections::{CollectVec, Order};
use crate::diagnostic::Span;
use crate::syntax::Code;

/// How `standard.mly` names Rust's prelude, so that a user's own `Vec` or `Some` changes nothing. It is the
/// generated code's alias of the runtime.
const RUNTIME: &str = "__rt";

const PRIMITIVES: [&str; 16] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128",
    "usize",
];

pub fn is_primitive(word: &str) -> bool {
    PRIMITIVES.contains(&word)
}

/// A Rust type. Equal trees have equal texts, and so share a value stack.
#[derive(Debug, Clone)]
pub struct Type {
    /// On one line.
    pub text: String,
    pub span: Option<Span>,
    /// The first segments of its paths, and its lifetimes.
    pub names: Vec<String>,
    /// Whether it is made of primitives and of the prelude alone, so that no alias or coercion can be hidden in it.
    pub is_transparent: bool,
    /// The name of its outermost type, where that is one word: the `Vec` of `Vec<u8>`.
    pub head: Option<String>,
}

impl Type {
    pub fn unit() -> Self {
        Self::tuple(&[])
    }

    pub fn tuple(parts: &[&Self]) -> Self {
        let texts = parts.iter().map(|part| part.text.as_str()).collect_vec();
        let text = format!("({}{})", texts.join(", "), if parts.len() == 1 { "," } else { "" });
        let mut tuple = Self { text, span: None, names: Vec::new(), is_transparent: true, head: None };
        parts.iter().for_each(|part| tuple.take_in(part));
        tuple
    }

    /// One that Dahu spells itself, perhaps around those of the user's.
    pub fn known(text: &str) -> Self {
        let code = Code { text: text.into(), span: Span::default() };
        let written = Tokens::of(&code).ok().and_then(|tokens| WrittenType::parse(&tokens).ok());
        Self { span: None, ..written.map_or_else(|| Self::malformed(&code), |written| written.to_type()) }
    }

    /// Stands in for a type that has been reported.
    pub fn malformed(code: &Code) -> Self {
        Self {
            text: code.text.trim().into(),
            span: Some(code.span),
            names: Vec::new(),
            is_transparent: false,
            head: None,
        }
    }

    pub fn is_unit(&self) -> bool {
        self.text == "()"
    }

    /// As a message shows it.
    pub fn show(&self) -> String {
        self.text.replace(&format!("{RUNTIME}::"), "")
    }

    /// Its largest parts that leave out no lifetime, and so can stand in a struct.
    pub fn named_parts(&self) -> Vec<Self> {
        let mut parts = NamedParts::default();
        syn::parse_str(&self.text).iter().for_each(|tree| parts.visit_type(tree));
        parts.0
    }

    fn take_in(&mut self, part: &Self) {
        self.is_transparent &= part.is_transparent;
        self.names.extend_from_slice(&part.names);
        self.names.order();
        self.names.dedup();
    }
}

/// A type with its tree.
pub struct WrittenType {
    tree: syn::Type,
    facts: Facts,
    span: Option<Span>,
}

impl WrittenType {
    pub fn parse(tokens: &Tokens) -> syn::Result<Self> {
        let tree = tokens.tree(syn::Type::parse)?;
        Ok(Self { facts: Facts::of(|facts| facts.visit_type(&tree)), tree, span: Some(tokens.code().span) })
    }

    pub fn paths(&self) -> &[PathUse] {
        &self.facts.paths
    }

    /// The first `_` or `impl`, which leave a part of it to be inferred.
    pub fn unnamed_part(&self) -> Option<Range<usize>> {
        self.omissions().unnamed
    }

    /// The first lifetime that is left out or is `'_`, other than in the signature of a function.
    pub fn elided_lifetime(&self) -> Option<Range<usize>> {
        self.omissions().lifetime
    }

    fn omissions(&self) -> Omissions {
        let mut omissions = Omissions::default();
        omissions.visit_type(&self.tree);
        omissions
    }

    pub fn to_type(&self) -> Type {
        self.with_parameters(&[])
    }

    fn with_parameters(&self, parameters: &[&str]) -> Type {
        Type {
            text: print::ty(&self.tree, &self.facts),
            span: self.span,
            names: self.facts.names(),
            is_transparent: is_transparent(&self.tree, parameters),
            head: outermost(&self.tree).map(|segment| segment.ident.to_string()),
        }
    }

    /// The type as each action is lent it. A `&'a mut T` can be lent again and again only for less than `'a`.
    pub fn into_lent(mut self) -> Type {
        if let syn::Type::Reference(reference) = &mut self.tree
            && reference.mutability.is_some()
        {
            reference.lifetime = None;
        }
        self.to_type()
    }

    /// The type, in which each of the `parameters` stands for another. With `only_bare`, `T<…>` and `T::X` do not.
    pub fn to_template(&self, parameters: &[&str], only_bare: bool) -> Template {
        let mut ty = self.with_parameters(parameters);
        let mut holes = Vec::new();
        // The places of the parameters are wanted in the printed text, and not in the written one.
        if ty.names.iter().any(|name| parameters.contains(&name.as_str()))
            && let Ok(printed) = syn::parse_str::<syn::Type>(&ty.text)
        {
            let Facts { paths, bare_types, .. } = Facts::of(|facts| facts.visit_type(&printed));
            ty.names.retain(|name| !parameters.contains(&name.as_str()));
            for PathUse { first, range, rest, .. } in paths {
                if only_bare && parameters.contains(&first.as_str()) && !bare_types.contains(&range.start) {
                    ty.names.push(first);
                    ty.is_transparent = false;
                    continue;
                }
                let parameter = parameters.iter().position(|&name| name == first);
                holes.extend(parameter.map(|parameter| Hole { range, parameter, is_qualifier: !rest.is_empty() }));
            }
            holes.order_by_key(|hole| hole.range.start);
        }
        Template { ty, holes }
    }
}

/// The type of a rule with parameters.
pub struct Template {
    pub ty: Type,
    holes: Vec<Hole>,
}

struct Hole {
    range: Range<usize>,
    parameter: usize,
    /// Whether a `::` follows.
    is_qualifier: bool,
}

impl From<Type> for Template {
    fn from(ty: Type) -> Self {
        Self { ty, holes: Vec::new() }
    }
}

impl Template {
    /// The indices of the parameters that stand in it.
    pub fn parameters(&self) -> impl Iterator<Item = usize> {
        self.holes.iter().map(|hole| hole.parameter)
    }

    /// The type with what `argument` gives for each parameter. `None` as soon as it is longer than `limit`.
    pub fn filled<'t>(&self, argument: impl Fn(usize) -> Option<&'t Type>, limit: usize) -> Option<Type> {
        let template = &self.ty.text;
        let (mut ty, mut copied) = (Type { text: String::new(), ..self.ty.clone() }, 0);
        for hole in &self.holes {
            let Some(argument) = argument(hole.parameter) else { continue };
            // A type with no parts around it keeps its own place, for rustc's messages.
            if hole.range.len() == template.len() {
                return Some(argument.clone());
            }
            let (open, close) = if hole.is_qualifier { ("<", ">") } else { ("", "") };
            ty.text.extend([&template[copied..hole.range.start], open, &argument.text, close]);
            ty.take_in(argument);
            copied = hole.range.end;
            if ty.text.len() > limit {
                return None;
            }
        }
        ty.text += &template[copied..];
        (ty.text.len() <= limit).then_some(ty)
    }
}

#[derive(Default)]
struct NamedParts(Vec<Type>);

impl Visit<'_> for NamedParts {
    fn visit_type(&mut self, tree: &syn::Type) {
        let mut omissions = Omissions::default();
        omissions.visit_type(tree);
        match omissions.lifetime.or(omissions.unnamed) {
            None => self.0.push(Type::known(&print::ty(tree, &Facts::of(|facts| facts.visit_type(tree))))),
            Some(_) => visit::visit_type(self, tree),
        }
    }

    /// The length of an array is no part of its type's values.
    fn visit_expr(&mut self, _: &syn::Expr) {}
}

/// The only segment of a path, or the one after the runtime's name.
fn outermost(ty: &syn::Type) -> Option<&syn::PathSegment> {
    let syn::Type::Path(syn::TypePath { qself: None, path, .. }) = ty else { return None };
    let is_one_word = path.segments.len() == 1 || (path.segments.len() == 2 && path.segments[0].ident == RUNTIME);
    path.segments.last().filter(|_| is_one_word && path.leading_colon.is_none())
}

/// A parameter counts as transparent until its argument is known.
fn is_transparent(ty: &syn::Type, parameters: &[&str]) -> bool {
    if let syn::Type::Tuple(tuple) = ty {
        return tuple.elems.iter().all(|part| is_transparent(part, parameters));
    }
    let Some(segment) = outermost(ty) else { return false };
    let name = segment.ident.to_string();
    let is_known =
        is_primitive(&name) || ["String", "Vec", "Option"].iter().chain(parameters).any(|known| *known == name);
    is_known
        && match &segment.arguments {
            syn::PathArguments::AngleBracketed(arguments) => arguments
                .args
                .iter()
                .all(|argument| matches!(argument, syn::GenericArgument::Type(ty) if is_transparent(ty, parameters))),
            arguments => arguments.is_none(),
        }
}

/// What a type leaves for rustc to fill in, which it cannot do in a struct or an enum.
#[derive(Default)]
struct Omissions {
    unnamed: Option<Range<usize>>,
    lifetime: Option<Range<usize>>,
    /// How many signatures of functions the walk is in. Those have their own rules for lifetimes.
    signatures: usize,
}

impl Omissions {
    fn in_signature(&mut self, walk: impl FnOnce(&mut Self)) {
        self.signatures += 1;
        walk(self);
        self.signatures -= 1;
    }

    fn add_lifetime(&mut self, tree: &dyn quote::ToTokens) {
        if self.signatures == 0 && self.lifetime.is_none() {
            self.lifetime = Some(extent(tree));
        }
    }
}

impl Visit<'_> for Omissions {
    fn visit_type(&mut self, ty: &syn::Type) {
        match ty {
            syn::Type::Infer(infer) => _ = self.unnamed.get_or_insert(infer.underscore_token.span.byte_range()),
            syn::Type::ImplTrait(hidden) => _ = self.unnamed.get_or_insert(hidden.impl_token.span.byte_range()),
            syn::Type::Reference(reference) if reference.lifetime.is_none() => self.add_lifetime(ty),
            syn::Type::FnPtr(_) => return self.in_signature(|omissions| visit::visit_type(omissions, ty)),
            _ => {}
        }
        visit::visit_type(self, ty);
    }

    fn visit_parenthesized_generic_arguments(&mut self, arguments: &syn::ParenthesizedGenericArguments) {
        self.in_signature(|omissions| visit::visit_parenthesized_generic_arguments(omissions, arguments));
    }

    fn visit_lifetime(&mut self, lifetime: &syn::Lifetime) {
        if lifetime.ident == "_" {
            self.add_lifetime(lifetime);
        }
    }

    /// The length of an array may leave out what it likes.
    fn visit_expr(&mut self, _: &syn::Expr) {}
}
