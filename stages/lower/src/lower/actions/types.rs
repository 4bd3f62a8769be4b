//! Types as they are written: yacc's tags, and what a parser cannot hold.

use std::ops::Range;

use super::foreign::NO_ACTIONS;
use crate::collections::{CollectVec, IndexMap, IndexSet};
use crate::diagnostic::{Diagnostic, Span};
use crate::lower::semantics::clashes::UserNames;
use crate::rust::{Field, Template, Tokens, Type, WrittenType, fields, is_identifier, is_primitive};
use crate::syntax::ast::{Ast, DeclarationKind};
use crate::syntax::{ActionStyle, Code, Faults, Spellings};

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

pub(super) struct TypeReader {
    /// The fields of `%union`, in order.
    fields: Vec<String>,
    field_types: IndexMap<String, Type>,
    /// The names of the user's items and generic parameters.
    defined: IndexSet<String>,
    /// Whether a glob or a macro may define more.
    may_define_more: bool,
    spellings: &'static Spellings,
    only_bare_parameters: bool,
    /// `%define api.value.type {T}`.
    pub value_type: Option<Type>,
    /// That of `@L` and `@R`.
    pub location: Option<Type>,
}

impl TypeReader {
    pub fn new(ast: &Ast, names: &UserNames, faults: &mut Faults) -> Self {
        let defined = names.defined.iter().map(|item| item.name.clone()).collect();
        let may_define_more = names.open_import.is_some();
        let mut reader = Self {
            fields: Vec::new(),
            field_types: IndexMap::new(),
            defined,
            may_define_more,
            spellings: ast.conventions.advice.spellings,
            only_bare_parameters: ast.conventions.actions.style == ActionStyle::Selection,
            value_type: None,
            location: None,
        };
        for declaration in &ast.declarations {
            match &declaration.kind {
                DeclarationKind::Union(code) => reader.add_fields(code, faults),
                DeclarationKind::ValueType(code) => reader.value_type = Some(reader.value(code, faults)),
                _ => {}
            }
        }
        reader
    }

    fn add_fields(&mut self, union: &Code, faults: &mut Faults) {
        let fields = fields(union).unwrap_or_else(|error| {
            faults.push(malformed_list(*error, "this is no field", "write `name: Type`, with commas between"));
            Vec::new()
        });
        for Field { name, span, ty, .. } in fields {
            let ty = self.stored(&ty, faults);
            if self.field_types.insert(name.clone(), ty).is_some() {
                faults.push(Diagnostic::error(span, format!("`%union` has two fields `{name}`")).help("rename one"));
            }
            self.fields.push(name);
        }
    }

    /// The type of a token or a rule: a field of `%union`, else a Rust type.
    pub fn value(&self, code: &Code, faults: &mut Faults) -> Type {
        self.template(code, &[], faults).ty
    }

    /// The same, where `parameters` may stand for types.
    pub fn template(&self, code: &Code, parameters: &[&str], faults: &mut Faults) -> Template {
        let tag = code.text.trim();
        if let Some(ty) = self.field_types.get(tag) {
            return ty.clone().into();
        }
        let is_no_type = tag.starts_with(char::is_lowercase) && !is_primitive(tag) && !self.defined.contains(tag);
        if !self.fields.is_empty() && is_no_type && is_identifier(tag) {
            let error = Diagnostic::error(code.span, format!("`%union` has no field `{tag}`"));
            faults.push_unknown(
                error.help(format!("add one: `{tag}: Type`")),
                tag,
                self.fields.iter().map(String::as_str),
            );
            return Type::malformed(code).into();
        }
        self.parse(code, parameters, Keeping::Stored, faults)
            .map_or_else(|| Type::malformed(code).into(), |ty| ty.to_template(parameters, self.only_bare_parameters))
    }

    /// A type that is kept in a struct or an enum.
    pub fn stored(&self, code: &Code, faults: &mut Faults) -> Type {
        self.parse(code, &[], Keeping::Stored, faults).map_or_else(|| Type::malformed(code), |ty| ty.to_type())
    }

    /// The type of a `%param`, which may leave out its lifetimes.
    pub fn passed(&self, code: &Code, faults: &mut Faults) -> Option<WrittenType> {
        self.parse(code, &[], Keeping::Passed, faults)
    }

    fn parse(&self, code: &Code, parameters: &[&str], keeping: Keeping, faults: &mut Faults) -> Option<WrittenType> {
        self.checked(code, parameters, keeping).map_err(|error| faults.push(*error)).ok()
    }

    fn checked(&self, code: &Code, parameters: &[&str], keeping: Keeping) -> Result<WrittenType, Box<Diagnostic>> {
        let refusal = |span: Span, remedy: String| {
            let written = code.text.split_whitespace().collect_vec().join(" ");
            let error = Diagnostic::error(span, format!("`<{written}>` is not a Rust type that a parser can hold"));
            Box::new(error.help(remedy).help(NO_ACTIONS))
        };
        let tokens = Tokens::of(code)?;
        let in_rust = |name: &str| {
            let is_defined = self.defined.contains(name) || parameters.contains(&name);
            let (_, rust) = FOREIGN_TYPES.iter().find(|(foreign, _)| *foreign == name && !is_defined)?;
            Some(format!("Rust has `{rust}` for it"))
        };
        let ty = WrittenType::parse(&tokens).map_err(|error| match habit(&tokens, in_rust) {
            Some((range, remedy)) => refusal(tokens.place(range), remedy),
            None if tokens.stream.is_empty() => refusal(code.span, "write `<()>` for no value".into()),
            None => refusal(tokens.place_of_error(&error), format!("correct it: {error}")),
        })?;
        let mut lone_names = ty.paths().iter().filter(|path| path.rest.is_empty() && !self.may_define_more);
        if let Some((path, remedy)) = lone_names.find_map(|path| Some((path, in_rust(&path.first)?))) {
            return Err(refusal(tokens.place(path.range.clone()), remedy));
        }
        if let Some(range) = ty.unnamed_part() {
            return Err(refusal(tokens.place(range), "name the type in full; a `Box<dyn Trait>` can hide it".into()));
        }
        if let Some(range) = ty.elided_lifetime().filter(|_| keeping == Keeping::Stored) {
            let error = Diagnostic::error(tokens.place(range), format!("`{}` needs a lifetime", ty.to_type().text));
            let remedy = format!(
                "write `'input` for text borrowed from the input, or declare one with `{}`",
                self.spellings.lifetime
            );
            return Err(Box::new(error.help(remedy)));
        }
        Ok(ty)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Keeping {
    /// In a struct or an enum, where no lifetime may be left out.
    Stored,
    /// As the argument of a function.
    Passed,
}

/// The error of a list that does not parse, in the words of that list.
pub(super) fn malformed_list(fault: Diagnostic, message: &str, remedy: &str) -> Diagnostic {
    Diagnostic::error(fault.span, message).label(fault.message).help(remedy)
}

/// In a type that does not parse, the first habit of another language, and what Rust has for it.
fn habit(tokens: &Tokens, in_rust: impl Fn(&str) -> Option<String>) -> Option<(Range<usize>, String)> {
    let leaves = tokens.leaves();
    let text = |at: usize| leaves.get(at).map_or("", |leaf| &tokens.text[leaf.clone()]);
    (0..leaves.len()).find_map(|at| {
        let remedy = match (text(at), text(at + 1)) {
            (word, next) if next != ":" && in_rust(word).is_some() => {
                return Some((leaves[at].clone(), in_rust(word)?));
            }
            ("*", next) if next != "const" && next != "mut" => "a tuple is `(A, B)`, and an owned pointer `Box<A>`",
            (";", _) if !tokens.text.contains('[') => "remove the `;`; a list of types has commas",
            ("%" | "@", _) => "remove it: no Rust type has this character",
            ("." | "|" | "struct" | "union" | "enum", _) => "a path is written `module::Type`",
            (word, next) if is_identifier(word) && is_identifier(next) && (at < 2 || text(at - 1) != "'") => {
                "arguments come after the name, as in `Vec<T>` and `Option<T>`"
            }
            _ => return None,
        };
        Some((leaves[at].clone(), remedy.into()))
    })
}
