//! Types as they are written: yacc's tags, a light check, and parameters that stand for types.

use std::collections::{HashMap, HashSet};

use super::code::{self, significant};
use super::foreign::NO_ACTIONS;
use crate::diagnostic::Diagnostic;
use crate::lower::semantics::Type;
use crate::syntax::ast::{Ast, DeclarationKind};
use crate::syntax::rust::{self, Kind, Lexeme};
use crate::syntax::{Code, Faults};

const PRIMITIVES: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";

/// Types of OCaml, C and C++, each with what Rust has for it.
const FOREIGN_TYPES: [(&str, &str); 10] = [
    ("int", "i64"),
    ("long", "i64"),
    ("unsigned", "u32"),
    ("float", "f64"),
    ("double", "f64"),
    ("string", "String"),
    ("unit", "()"),
    ("void", "()"),
    ("vector", "Vec"),
    ("unique_ptr", "Box"),
];

pub(super) fn unit() -> Type {
    Type { text: "()".into(), span: None }
}

/// A type as a message shows it.
pub(super) fn show(ty: &Type) -> String {
    ty.text.replace("__rt::", "")
}

/// Whether it is made of primitives and of the prelude alone, so that no alias or coercion can be hidden in it.
pub(super) fn is_transparent(ty: &Type) -> bool {
    rust::significant(&show(ty)).all(|lexeme| match lexeme.kind {
        Kind::Word => is_primitive(lexeme.text) || matches!(lexeme.text, "String" | "Vec" | "Option"),
        _ => matches!(lexeme.text, "(" | ")" | "<" | ">" | ","),
    })
}

fn is_primitive(word: &str) -> bool {
    PRIMITIVES.split(' ').any(|primitive| primitive == word)
}

/// The indices of the `parameters` that `template` names.
pub(super) fn mentioned(template: &Type, parameters: &[&str]) -> Vec<usize> {
    cut(&template.text, parameters).filter_map(|(_, parameter)| parameter).collect()
}

/// `template` with the type that `argument` gives for each parameter. `None` as soon as it is longer than `limit`.
pub(super) fn substitute<'t>(
    template: &Type,
    parameters: &[&str],
    argument: impl Fn(usize) -> Option<&'t Type>,
    limit: usize,
) -> Option<Type> {
    let mut text = String::new();
    for (lexeme, parameter) in cut(&template.text, parameters) {
        match parameter.and_then(&argument) {
            // A type with no parts around it keeps its own place, for rustc's messages.
            Some(ty) if lexeme.text == template.text => return Some(ty.clone()),
            Some(ty) if template.text[lexeme.range.end..].starts_with("::") => text += &format!("<{}>", ty.text),
            Some(ty) => text += &ty.text,
            None => text += lexeme.text,
        }
        if text.len() > limit {
            return None;
        }
    }
    Some(Type { text, span: template.span })
}

fn cut<'a>(text: &'a str, parameters: &[&str]) -> impl Iterator<Item = (Lexeme<'a>, Option<usize>)> {
    rust::lexemes(text, 0).map(move |lexeme| {
        let is_first_segment = lexeme.kind == Kind::Word && !text[..lexeme.range.start].ends_with("::");
        let parameter = parameters.iter().position(|&name| is_first_segment && name == lexeme.text);
        (lexeme, parameter)
    })
}

pub(super) struct TypeReader<'a> {
    /// The fields of `%union`, in order.
    fields: Vec<&'a str>,
    field_types: HashMap<&'a str, Type>,
    /// The words of the user's Rust items, among which any name may be defined as a type.
    defined: HashSet<&'a str>,
    /// `%define api.value.type {T}`.
    pub value_type: Option<Type>,
}

impl<'a> TypeReader<'a> {
    pub fn new(ast: &'a Ast, faults: &mut Faults) -> Self {
        let items = ast.declarations.iter().filter_map(|declaration| match &declaration.kind {
            DeclarationKind::Prologue(code)
            | DeclarationKind::CodeBlock(code)
            | DeclarationKind::Generics { parameters: code, .. } => Some(code),
            _ => None,
        });
        let words = items.chain(&ast.epilogue).flat_map(|code| rust::significant(&code.text));
        let defined = words.filter(|lexeme| lexeme.kind == Kind::Word).map(|lexeme| lexeme.text).collect();
        let mut reader = Self { fields: Vec::new(), field_types: HashMap::new(), defined, value_type: None };
        for declaration in &ast.declarations {
            match &declaration.kind {
                DeclarationKind::Union(code) => reader.add_fields(code, faults),
                DeclarationKind::ValueType(code) => reader.value_type = Some(reader.value(code, &[], faults)),
                _ => {}
            }
        }
        reader
    }

    fn add_fields(&mut self, union: &'a Code, faults: &mut Faults) {
        let lexemes = significant(&union.text);
        for field in code::split_list(&lexemes) {
            let span = code::span_of(union, field);
            let Some((name, ty)) = code::field(field) else {
                faults
                    .push(Diagnostic::error(span, "this is no field").help("write `name: Type`, with commas between"));
                continue;
            };
            let ty = self.stored(&code::part(union, ty), &[], faults);
            self.fields.push(name);
            if self.field_types.insert(name, ty).is_some() {
                faults.push(Diagnostic::error(span, format!("`%union` has two fields `{name}`")).help("rename one"));
            }
        }
    }

    /// The type of a token or a rule: a field of `%union`, else a Rust type in which `parameters` may stand.
    pub fn value(&self, code: &Code, parameters: &[&str], faults: &mut Faults) -> Type {
        let tag = code.text.trim();
        if let Some(ty) = self.field_types.get(tag) {
            return ty.clone();
        }
        let is_no_type = tag.starts_with(char::is_lowercase) && !is_primitive(tag) && !self.defined.contains(tag);
        if !self.fields.is_empty() && is_no_type && code::is_identifier(tag) {
            let error = Diagnostic::error(code.span, format!("`%union` has no field `{tag}`"));
            faults.push_unknown(error.help(format!("add one: `{tag}: Type`")), tag, self.fields.iter().copied());
            return Type { text: tag.into(), span: Some(code.span) };
        }
        self.stored(code, parameters, faults)
    }

    /// A type that is kept in a struct or an enum, where no lifetime may be left out.
    pub fn stored(&self, code: &Code, parameters: &[&str], faults: &mut Faults) -> Type {
        let ty = self.any(code, parameters, faults);
        let lexemes = significant(&code.text);
        let is_function = lexemes.iter().any(|lexeme| matches!(lexeme.text, "fn" | "Fn" | "FnMut" | "FnOnce"));
        let is_elided =
            |pair: &&[Lexeme]| (pair[0].text == "&" && pair[1].kind != Kind::Lifetime) || pair[1].text == "'_";
        if let Some(pair) = lexemes.windows(2).find(is_elided).filter(|_| !is_function) {
            let error = Diagnostic::error(code::span_of(code, pair), format!("`{}` needs a lifetime", ty.text));
            faults.push(
                error.help("write `'input` for text borrowed from the input, or declare one with `%generics <'a>`"),
            );
        }
        ty
    }

    pub fn any(&self, code: &Code, parameters: &[&str], faults: &mut Faults) -> Type {
        let lexemes = significant(&code.text);
        let text = code::normalise(&lexemes);
        let is_defined = |word: &str| self.defined.contains(word) || parameters.contains(&word);
        if let Some((at, remedy)) = flaw(&lexemes, is_defined) {
            let written = code.text.split_whitespace().collect::<Vec<_>>().join(" ");
            let span = code::span_of(code, lexemes.get(at..=at).unwrap_or_default());
            let error = Diagnostic::error(span, format!("`<{written}>` is not a Rust type that a parser can hold"));
            faults.push(error.help(remedy).help(NO_ACTIONS));
        }
        Type { text, span: Some(code.span) }
    }
}

/// The index of the first lexeme that cannot be part of a Rust type, and a remedy. rustc finds the subtler faults.
fn flaw(lexemes: &[Lexeme], is_defined: impl Fn(&str) -> bool) -> Option<(usize, String)> {
    if lexemes.is_empty() {
        return Some((0, "write `<()>` for no value".into()));
    }
    let text = |at: usize| lexemes.get(at).map_or("", |lexeme| lexeme.text);
    let is_name =
        |at: usize| lexemes.get(at).is_some_and(|each| each.kind == Kind::Word && !rust::is_keyword(each.text));
    // The length of an array, a constant argument and the input of a macro may be nearly anything.
    let opaque = (0..lexemes.len()).find(|&at| matches!(text(at), "{" | "!" | ";"));
    let is_in_array = |at: usize| lexemes[..at].iter().any(|lexeme| lexeme.text == "[");
    if let Some(at) = opaque.filter(|&at| text(at) == ";" && !is_in_array(at)) {
        return Some((at, "remove the `;`; a list of types has commas".into()));
    }
    (0..opaque.unwrap_or(lexemes.len())).find_map(|at| {
        let foreign =
            FOREIGN_TYPES.iter().find(|(name, _)| *name == text(at) && text(at + 1) != ":" && !is_defined(name));
        let remedy = match (text(at), foreign) {
            (_, Some((_, rust))) => return Some((at, format!("Rust has `{rust}` for it"))),
            ("_" | "impl", _) => "name the type in full; a `Box<dyn Trait>` can hide it",
            ("*", _) if !matches!(text(at + 1), "const" | "mut") => {
                "a tuple is `(A, B)`, and an owned pointer `Box<A>`"
            }
            ("%" | "@" | "\\", _) => "remove it: no Rust type has this character",
            ("." | "`" | "|" | "struct" | "union" | "enum", _) => "a path is written `module::Type`",
            _ if is_name(at + 1) && (is_name(at) || (lexemes[at].kind == Kind::Lifetime && at == 0)) => {
                "arguments come after the name, as in `Vec<T>` and `Option<T>`"
            }
            _ => return None,
        };
        Some((at, remedy.into()))
    })
}
