//! Patterns: the names that they bind, and the forms in which generated code matches them.

use std::ops::Range;

use quote::ToTokens;
use syn::parse::ParseStream;
use syn::visit::Visit;
use syn::{Pat, Token};

use super::facts::{Exit, Facts};
use super::tokens::{Edit, Parsed, Tokens, edited, extent};
use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::Code;

pub struct Pattern {
    code: Code,
    /// Its tokens, whatever stands between them.
    pub fingerprint: String,
    bindings: Vec<BoundName>,
    /// Whether it is nothing but `x` or `mut x`.
    is_one_name: bool,
}

struct BoundName {
    name: String,
    /// Where its `ref` or `mut` starts, or else its name.
    start: usize,
    range: Range<usize>,
    /// Where the pattern after its `@` starts.
    inner: Option<usize>,
    setting: Setting,
    /// Whether it stands in a case of an or-pattern after the first, which binds the same names.
    is_repeat: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Setting {
    Whole,
    AfterAmpersand,
    /// The `x` of `Point { x }`.
    Field,
    Inside,
}

impl Pattern {
    pub fn parse(code: &Code) -> Parsed<Self> {
        let tokens = Tokens::of(code)?;
        Ok(Self::new(&tokens, &tokens.parse(Pat::parse_multi_with_leading_vert)?))
    }

    fn new(tokens: &Tokens, tree: &Pat) -> Self {
        let is_one_name = matches!(tree, Pat::Ident(name) if name.by_ref.is_none() && name.subpat.is_none());
        let (code, fingerprint) = (tokens.code(), tree.to_token_stream().to_string());
        let mut pattern = Self { code, fingerprint, bindings: Vec::new(), is_one_name };
        pattern.add_bindings(tree, Setting::Whole, false);
        pattern
    }

    fn add_bindings(&mut self, tree: &Pat, setting: Setting, is_repeat: bool) {
        let mut add_all = |parts: &mut dyn Iterator<Item = &Pat>| {
            parts.for_each(|part| self.add_bindings(part, Setting::Inside, is_repeat));
        };
        match tree {
            Pat::Ident(name) => self.add_name(name, setting, is_repeat),
            Pat::Or(cases) => {
                for (index, case) in cases.cases.iter().enumerate() {
                    self.add_bindings(case, Setting::Inside, is_repeat || index > 0);
                }
            }
            Pat::Paren(inner) => self.add_bindings(&inner.pat, Setting::Inside, is_repeat),
            Pat::Reference(inner) => self.add_bindings(&inner.pat, Setting::AfterAmpersand, is_repeat),
            Pat::Slice(slice) => add_all(&mut slice.elems.iter()),
            Pat::Tuple(tuple) => add_all(&mut tuple.elems.iter()),
            Pat::TupleStruct(tuple) => add_all(&mut tuple.elems.iter()),
            Pat::Struct(fields) => {
                for field in &fields.fields {
                    let setting = if field.colon_token.is_some() { Setting::Inside } else { Setting::Field };
                    self.add_bindings(&field.pat, setting, is_repeat);
                }
            }
            _ => {}
        }
    }

    /// Only rustc knows whether a lone word names a constant or a variant. Inside a pattern, a capital says so.
    fn add_name(&mut self, tree: &syn::PatIdent, setting: Setting, is_repeat: bool) {
        let (name, range) = (tree.ident.to_string(), tree.ident.span().byte_range());
        let modifier = tree.by_ref.as_ref().map(|word| word.span).or(tree.mutability.as_ref().map(|word| word.span));
        let inner = tree.subpat.as_ref().map(|(_, inner)| &**inner);
        let is_constant = name.starts_with(char::is_uppercase)
            && matches!(setting, Setting::Inside | Setting::AfterAmpersand)
            && modifier.is_none()
            && inner.is_none();
        if !is_constant {
            let start = modifier.map_or(range.start, |word| word.byte_range().start);
            let inner = inner.map(|inner| extent(inner).start);
            self.bindings.push(BoundName { name, start, range, inner, setting, is_repeat });
        }
        inner.into_iter().for_each(|inner| self.add_bindings(inner, Setting::Inside, is_repeat));
    }

    pub fn span(&self) -> Span {
        self.code.span
    }

    /// The names that it binds, in order. One that it binds twice by mistake comes twice.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.bindings.iter().filter(|binding| !binding.is_repeat).map(|binding| binding.name.as_str())
    }

    /// The `x` of a pattern `x` or `mut x`.
    pub fn whole_name(&self) -> Option<&str> {
        self.names().next().filter(|_| self.is_one_name)
    }

    /// With `mut` before each name.
    pub fn mutable(&self) -> Code {
        self.edited(|binding| {
            let name = &binding.name;
            let replacement = match binding.setting {
                _ if binding.start < binding.range.start => return None,
                // `&mut x` would be another pattern.
                Setting::AfterAmpersand if binding.inner.is_some() => return None,
                Setting::AfterAmpersand => format!("(mut {name})"),
                _ => format!("mut {name}"),
            };
            Some((binding.range.clone(), replacement))
        })
    }

    /// Without `mut` and `ref`, which Rust refuses in a match through a reference.
    pub fn borrowing(&self) -> Code {
        self.edited(|binding| Some((binding.start..binding.range.start, String::new())))
    }

    /// With no bindings, so that it moves nothing.
    fn testing(&self) -> Code {
        self.edited(|binding| {
            Some(match (binding.inner, binding.setting) {
                (Some(inner), _) => (binding.start..inner, String::new()),
                (None, Setting::Field) => (binding.start..binding.range.end, format!("{}: _", binding.name)),
                (None, _) => (binding.start..binding.range.end, "_".into()),
            })
        })
    }

    fn edited(&self, edit: impl FnMut(&BoundName) -> Option<Edit>) -> Code {
        let edits = self.bindings.iter().filter_map(edit).collect_vec();
        Code { text: edited(&self.code.text, 0..self.code.text.len(), edits), span: self.code.span }
    }
}

/// The `pattern => payload` by which a token of a `%token_type` is told.
#[derive(Debug, Clone)]
pub struct TokenPattern {
    /// The pattern with no bindings.
    pub test: Code,
    /// The pattern as it is written, and the expression after its `=>`.
    pub payload: Option<(Code, Code)>,
    /// The first segments of its paths, and its lifetimes.
    pub mentions: Vec<String>,
    /// That of the expression.
    pub exit: Exit,
}

impl TokenPattern {
    /// LALRPOP's form, where the payload is what stands in the `holes`: each is a type in angle brackets.
    pub fn with_holes(code: &Code, holes: &[Code]) -> Parsed<Self> {
        let filled = |filling: &dyn Fn(usize, usize) -> String| {
            let edit = |(index, hole): (usize, &Code)| {
                let (start, len) = ((hole.span.start - code.span.start) as usize - 1, hole.text.len() + "<>".len());
                (start..start + len, filling(index, len))
            };
            Code {
                text: edited(&code.text, 0..code.text.len(), holes.iter().enumerate().map(edit).collect_vec()),
                span: code.span,
            }
        };
        // This one keeps the places of the code.
        Pattern::parse(&filled(&|_, len| format!("{:len$}", "_")))?;
        let name = |index: usize| format!("__{index}");
        let names = (0..holes.len()).map(name).collect_vec().join(", ");
        let value = Code { text: if holes.len() == 1 { names } else { format!("({names})") }, span: code.span };
        let payload = (!holes.is_empty()).then(|| (filled(&|index, _| name(index)), value));
        Ok(Self { test: filled(&|_, _| "_".into()), payload, mentions: Vec::new(), exit: Exit::Never })
    }

    pub fn parse(code: &Code) -> Parsed<Self> {
        let tokens = Tokens::of(code)?;
        let (tree, guard, payload) = tokens.parse(|input: ParseStream| {
            let tree = Pat::parse_multi_with_leading_vert(input)?;
            let guard: Option<Token![if]> = input.parse()?;
            if guard.is_some() {
                input.parse::<syn::Expr>()?;
            }
            let arrow: Option<Token![=>]> = if input.is_empty() { None } else { Some(input.parse()?) };
            Ok((tree, guard, arrow.map(|_| input.parse::<syn::Expr>()).transpose()?))
        })?;
        if let Some(guard) = guard {
            let error =
                Diagnostic::error(tokens.place(guard.span.byte_range()), "the pattern of a token takes no guard");
            return Err(Box::new(
                error.help("write a literal or a range in the pattern, or tell the two apart in the lexer"),
            ));
        }
        let written = tokens.piece(extent(&tree));
        let mut pattern = Pattern::parse(&written)?;
        // A lone word that the payload does not use may be a constant or a variant, and stays for rustc to judge.
        let in_payload = Facts::of(|facts| payload.iter().for_each(|payload| facts.visit_expr(payload)));
        pattern.bindings.retain(|bound| {
            let is_lone = bound.start == bound.range.start && bound.inner.is_none() && bound.setting != Setting::Field;
            let is_variant = bound.name.starts_with(char::is_uppercase);
            !is_lone || bound.name.starts_with('_') || (!is_variant && in_payload.may_use(&bound.name))
        });
        let facts = Facts::of(|facts| {
            facts.visit_pat(&tree);
            payload.iter().for_each(|payload| facts.visit_expr(payload));
        });
        let payload = payload.map(|payload| (written, tokens.piece(extent(&payload))));
        Ok(Self { test: pattern.testing(), payload, mentions: facts.names(), exit: in_payload.exit })
    }
}
