//! What all parts of the output must agree on: names, generic parameters, `%param`s and value stacks.

use std::collections::{HashMap, HashSet};

use super::generics::Generics;
use super::names;
use crate::diagnostic::{Diagnostic, Diagnostics, Sources};
use crate::grammar::{Grammar, IdVec, NonterminalId, Start, Symbol, TokenId};
use crate::lower::semantics::{Semantics, Type};
use crate::syntax::rust::significant;

pub(crate) struct Scope<'a> {
    pub(super) source: &'a Sources,
    pub(super) grammar: &'a Grammar,
    pub(super) semantics: &'a Semantics,
    /// Whether actions and types are left out, as `--no-actions` asks.
    pub(super) recogniser: bool,
    pub(super) max_depth: Option<usize>,
    /// The variant of `Token` and of `TokenKind` for each token.
    pub(super) variants: IdVec<TokenId, String>,
    /// For each start symbol, what follows `parse_`, and the name of its push parser.
    pub(super) entries: Vec<(String, String)>,
    /// Those of `__Values`: `%generics`, and `'input` where the grammar uses it.
    pub(super) generics: Generics,
    pub(super) token_generics: Generics,
    pub(super) error_generics: Generics,
    /// The type of each value stack.
    pub(super) stacks: Vec<&'a Type>,
    token_stacks: IdVec<TokenId, Option<usize>>,
    nonterminal_stacks: IdVec<NonterminalId, Option<usize>>,
}

impl<'a> Scope<'a> {
    pub fn new(
        source: &'a Sources,
        grammar: &'a Grammar,
        semantics: &'a Semantics,
        recogniser: bool,
        max_depth: Option<usize>,
    ) -> Self {
        let (mut stacks, mut known) = (Vec::new(), HashMap::new());
        let mut stack = |ty: Option<&'a Type>| {
            let ty = ty.filter(|ty| !ty.is_unit())?;
            Some(*known.entry(&ty.text).or_insert_with(|| {
                stacks.push(ty);
                stacks.len() - 1
            }))
        };
        let token_stacks = semantics.payloads.iter().map(|payload| stack(payload.as_ref())).collect();
        let nonterminal_stacks = semantics.types.iter().map(|ty| stack(Some(ty))).collect();

        let all = Generics::of(semantics);
        let token_types: Vec<&Type> = match &semantics.token_type {
            Some(external) => vec![external],
            None => semantics.payloads.iter().flatten().collect(),
        };
        Self {
            source,
            grammar,
            semantics,
            recogniser,
            max_depth,
            variants: names::variants(grammar),
            entries: entry_names(grammar),
            token_generics: all.used_by(&token_types),
            error_generics: all.used_by(semantics.error.iter().collect::<Vec<_>>().as_slice()),
            generics: all,
            stacks,
            token_stacks,
            nonterminal_stacks,
        }
    }

    /// Reports names that the generated items would clash with.
    pub fn check_names(&self, has_lexer: bool, diagnostics: &mut Diagnostics) {
        for (directive, ty, item) in
            [("%error", &self.semantics.error, "Error"), ("%token_type", &self.semantics.token_type, "Token")]
        {
            let span = ty.as_ref().filter(|ty| ty.text.split('<').next() == Some(item)).and_then(|ty| ty.span);
            diagnostics.extend(span.map(|span| {
                Diagnostic::error(span, format!("`{item}` is the name of a type that Dahu generates in this module"))
                    .help(format!("name yours by its path, as in `{directive} <crate::{item}>`, and do not import it"))
            }));
        }
        let suffixes: &[&str] =
            if has_lexer { &["", "_recovering", "_str", "_str_recovering"] } else { &["", "_recovering"] };
        let mut owners = HashMap::new();
        for (start, (stem, _)) in self.grammar.starts.iter().zip(&self.entries) {
            let own = &self.grammar.nonterminals[start.symbol];
            let functions = suffixes.iter().map(|suffix| format!("parse_{stem}{suffix}"));
            let clashes: Vec<_> =
                functions.filter_map(|name| Some((owners.insert(name.clone(), own)?, name))).collect();
            diagnostics.extend(clashes.first().map(|(other, function)| {
                Diagnostic::error(own.span, format!("two start symbols would both get a function `{function}`"))
                    .label("this one")
                    .related(other.span, "and this one")
                    .help(format!("rename `{}` or `{}`", own.name, other.name))
            }));
        }
    }

    /// The value stack of a symbol, where it has a value.
    pub(super) fn stack(&self, symbol: Symbol) -> Option<usize> {
        match symbol {
            Symbol::Token(token) => self.token_stacks[token],
            Symbol::Nonterminal(nonterminal) => self.nonterminal_stacks[nonterminal],
        }
    }

    /// `Token<'input>`.
    pub(super) fn token_type(&self) -> String {
        format!("Token{}", self.token_generics.used())
    }

    /// `Error`, with its arguments.
    pub(super) fn error_type(&self) -> String {
        format!("Error{}", self.error_generics.used())
    }

    /// The `%error` type.
    pub(super) fn user_error(&self) -> &str {
        self.semantics.error.as_ref().map_or("__rt::BoxError", |error| &error.text)
    }

    /// `__Values<'input>`, the type that implements the runtime's `Parser`.
    pub(super) fn values_type(&self) -> String {
        format!("__Values{}", self.generics.used())
    }

    /// `, env: &mut Env`, to end the parameters of a function that is lent the `%param`s.
    pub(super) fn params_declared(&self) -> String {
        let declared = self.semantics.params.iter().map(|param| format!(", {}: {}", param.name, lent(&param.ty)));
        declared.collect()
    }

    /// `(env,)`, the `%param`s as the one value that the runtime carries.
    pub(super) fn params_tuple(&self) -> String {
        format!("({})", self.semantics.params.iter().map(|param| format!("{},", param.name)).collect::<String>())
    }

    /// `(&mut Env,)`.
    pub(super) fn params_type(&self) -> String {
        format!("({})", self.semantics.params.iter().map(|param| lent(&param.ty) + ",").collect::<String>())
    }

    /// `, __params.0`, to end the arguments of such a function. Each is copied or borrowed anew.
    pub(super) fn params_passed(&self) -> String {
        (0..self.semantics.params.len()).map(|index| format!(", __params.{index}")).collect()
    }

    /// `name`, unless a `%param` or a token has that name.
    pub(super) fn argument(&self, name: &str) -> String {
        if self.semantics.params.iter().map(|param| &param.name).chain(self.variants.iter()).any(|taken| taken == name)
        {
            format!("__{name}")
        } else {
            name.into()
        }
    }
}

/// A `%param`'s type as each action gets it. A `&'a mut T` can be lent again and again only for less than `'a`.
fn lent(ty: &Type) -> String {
    match &significant(&ty.text).take(3).collect::<Vec<_>>()[..] {
        [and, _, mutable] if and.text == "&" && mutable.text == "mut" => {
            format!("&{}", &ty.text[mutable.range.start..])
        }
        _ => ty.text.clone(),
    }
}

fn entry_names(grammar: &Grammar) -> Vec<(String, String)> {
    let mut taken = HashSet::new();
    let entry = |start: &Start| {
        let stem = names::function_stem(&grammar.nonterminals[start.symbol].name);
        let mut parser = names::parser_type(&stem);
        while !taken.insert(parser.clone()) {
            parser.push('_');
        }
        (stem, parser)
    };
    grammar.starts.iter().map(entry).collect()
}
