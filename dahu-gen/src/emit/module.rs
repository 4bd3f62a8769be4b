//! What all parts of the output must agree on: the names of types and stacks, generic parameters, and `%param`s.

use std::fmt::Display;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::names::NamePool;
use super::positions;
use super::print::{Printer, Rows};
use crate::collections::{CollectVec, SortedSet};
use crate::diagnostic::Sources;
use crate::grammar::{Grammar, IdVec, Symbol, TokenId};
use crate::lower::semantics::{Header, Piece, Semantics, StackId};
use crate::lr::Automaton;
use crate::rust::{GenericKind, Generics, Type};
use crate::tables::ascent::Ascent;

/// The direct code that a parser is to have.
#[derive(Clone, Copy)]
pub(crate) struct Direct<'a> {
    pub ascent: &'a Ascent,
    pub automaton: &'a Automaton,
    /// Whether it is compiled only without `debug_assertions`, since the profile is not known yet.
    pub is_conditional: bool,
}

impl Direct<'_> {
    /// The attribute for all that only direct code needs.
    pub(super) fn condition(&self) -> Option<TokenStream> {
        self.is_conditional.then(|| quote!(#[cfg(not(debug_assertions))]))
    }
}

/// The module that is being generated.
pub(super) struct Module<'a> {
    pub printer: Printer<'a>,
    pub grammar: &'a Grammar,
    pub semantics: &'a Semantics,
    pub header: &'a Header,
    /// The field of `__Values` for each stack.
    stack_names: IdVec<StackId, String>,
    /// The constant of `__tables` for the first state of each start symbol.
    pub start_names: Vec<String>,
    pub finds_first_tokens: bool,
    /// Whether an action says `$dropped`.
    pub keeps_dropped: bool,
    pub has_mid_rule_actions: bool,
    pub direct: Option<Direct<'a>>,
}

impl<'a> Module<'a> {
    pub fn new(
        sources: &'a Sources,
        grammar: &'a Grammar,
        semantics: &'a Semantics,
        direct: Option<Direct<'a>>,
    ) -> Self {
        let (mut fields, mut constants) = (NamePool::default(), NamePool::default());
        let start_name = |symbol| constants.constant("start", &grammar.nonterminals[symbol].name);
        Self {
            printer: Printer::new(sources),
            grammar,
            semantics,
            header: &semantics.header,
            finds_first_tokens: semantics.header.lalrpop.is_none() && positions::finds_first_tokens(grammar, semantics),
            keeps_dropped: semantics.blocks().any(|block| block.pieces.contains(&Piece::Dropped)),
            has_mid_rule_actions: semantics.evaluations.iter().any(|evaluation| !evaluation.context.is_empty()),
            direct,
            stack_names: semantics.stacks.types.iter().map(|ty| fields.snake("", &ty.show())).collect(),
            start_names: grammar.starts.iter().map(|start| start.symbol).map(start_name).collect(),
        }
    }

    pub fn text(&self, text: impl Into<String>) -> Ident {
        self.printer.text(text)
    }

    /// A type of the grammar, on a line that names its place there.
    pub fn ty(&self, ty: &Type) -> Ident {
        self.printer.text_at(&ty.text, ty.span)
    }

    /// `static name: [element; length] = […];` under a comment, for a module of tables.
    pub fn array(&self, doc: &str, name: &str, element: impl Display, length: usize, rows: Rows) -> TokenStream {
        let (doc, name, rows) = (self.printer.doc(doc), self.text(name), self.printer.array(rows));
        let ty = self.text(format!("[{element}; {length}]"));
        quote!(#doc pub(super) static #name: #ty = #rows;)
    }

    pub fn variant(&self, token: TokenId) -> Ident {
        self.text(&self.semantics.names.variants[token])
    }

    /// The tokens that have a variant in `TokenKind`, in the order of their columns. `EOF` is the end of the input.
    pub fn kinds(&self) -> impl Iterator<Item = TokenId> + Clone + use<> {
        self.grammar.user_tokens().chain(self.grammar.eof.is_none().then_some(TokenId::END))
    }

    pub fn stack(&self, stack: StackId) -> Ident {
        self.text(&self.stack_names[stack])
    }

    pub fn stack_text(&self, stack: StackId) -> &str {
        &self.stack_names[stack]
    }

    /// `None` for a symbol with no value.
    pub fn stack_of(&self, symbol: Symbol) -> Option<Ident> {
        self.stack_name(symbol).map(|name| self.text(name))
    }

    pub fn stack_name(&self, symbol: Symbol) -> Option<&str> {
        self.semantics.stacks.of(symbol).map(|stack| self.stack_names[stack].as_str())
    }

    pub fn has_error_token(&self) -> bool {
        self.grammar.items.iter().any(|item| item.next == Some(Symbol::Token(TokenId::ERROR)))
    }

    /// The `%token_type` itself, or else the generated one.
    pub fn token_type_declared(&self) -> Ident {
        self.header.token_type.as_ref().map_or_else(|| self.token_type(), |ty| self.ty(ty))
    }

    /// `Token`, unless the user's code has that name.
    pub fn token_name(&self) -> &'static str {
        if self.semantics.names.is_token_taken { "__Token" } else { "Token" }
    }

    /// `Token::NAME`, on a line that names its declaration where the enum is the user's.
    pub fn token_path(&self, token: TokenId) -> Ident {
        let span = self.header.token_type.as_ref().map(|_| self.grammar.tokens[token].span);
        self.printer.text_at(format!("{}::{}", self.token_name(), self.semantics.names.variants[token]), span)
    }

    /// `Token<'input>`.
    pub fn token_type(&self) -> Ident {
        self.text(self.token_type_text())
    }

    pub fn token_type_text(&self) -> String {
        with_arguments(self.token_name(), &self.semantics.generics.token)
    }

    /// `Error`, with its arguments.
    pub fn error_type(&self) -> Ident {
        self.text(self.error_type_text())
    }

    pub fn error_type_text(&self) -> String {
        with_arguments(&self.semantics.names.error, &self.semantics.generics.error)
    }

    /// `__Values<'input>`, the type that implements the runtime's `Parser`.
    pub fn values_type(&self) -> Ident {
        self.applied("__Values", &self.semantics.generics.parser)
    }

    /// `__Lexer<'input>`.
    pub fn lexer_type(&self) -> Ident {
        self.text(self.lexer_type_text())
    }

    pub fn lexer_type_text(&self) -> String {
        with_arguments("__Lexer", &self.semantics.generics.lexer)
    }

    pub fn user_error_text(&self) -> &'a str {
        self.header.error.as_ref().map_or("__rt::BoxError", |error| &error.text)
    }

    /// The `%error` type. rustc points at it when `?` cannot convert an error.
    pub fn user_error(&self) -> Ident {
        self.printer.text_at(self.user_error_text(), self.header.error.as_ref().and_then(|error| error.span))
    }

    /// The prologue's `#![allow(…)]`, for a function that holds the patterns of tokens.
    pub fn lint_levels_for_patterns(&self) -> Option<TokenStream> {
        (!self.header.patterns.is_empty()).then(|| self.printer.attributes(&self.header.lint_levels))
    }

    /// The `%position` type.
    pub fn position(&self) -> Ident {
        self.header.position.as_ref().map_or_else(|| self.text("usize"), |ty| self.ty(ty))
    }

    /// Whether the runtime's macros can ask what the `%error` type implements.
    pub fn has_plain_error(&self) -> bool {
        self.semantics.generics.error.parameters.is_empty()
    }

    /// `name<'input, T>`.
    pub fn applied(&self, name: &str, generics: &Generics) -> Ident {
        self.text(with_arguments(name, generics))
    }

    /// `<'input, T: Clone>` and the `where` clause, either of which may be empty.
    pub fn declared(&self, generics: &Generics) -> (TokenStream, TokenStream) {
        let parameters =
            generics.parameters.iter().map(|generic| self.printer.text_at(&generic.declaration, generic.span));
        let predicates = self.predicates(generics);
        (
            if generics.parameters.is_empty() { quote!() } else { quote!(<#(#parameters),*>) },
            if generics.predicates.is_empty() { quote!() } else { quote!(where #(#predicates),*) },
        )
    }

    pub fn predicates(&self, generics: &Generics) -> Vec<TokenStream> {
        generics.predicates.iter().map(|each| self.printer.predicate(&each.text, each.span)).collect()
    }

    /// A `PhantomData` that uses each of the parameters, and owns nothing.
    pub fn phantom(&self, generics: &Generics) -> TokenStream {
        self.phantom_with(generics, &SortedSet::default())
    }

    /// The same, and it names these `types` too.
    pub fn phantom_with(&self, generics: &Generics, types: &SortedSet<&str>) -> TokenStream {
        let uses = generics.parameters.iter().filter_map(|generic| match generic.kind {
            GenericKind::Lifetime => Some(self.text(format!("&{} ()", generic.name))),
            GenericKind::Type => Some(self.text(format!("*const {}", generic.name))),
            GenericKind::Const => None,
        });
        let uses = uses.chain(types.iter().map(|&ty| self.text(ty)));
        quote!(__rt::PhantomData<fn() -> (#(#uses,)*)>)
    }

    /// `, env: &mut Env`, to end the parameters of a function that is lent the `%param`s.
    pub fn params_declared(&self) -> TokenStream {
        let names = self.param_names();
        let types = self.header.params.iter().map(|param| self.ty(&param.ty));
        quote!(#(, #names: #types)*)
    }

    pub fn param_names(&self) -> Vec<Ident> {
        self.header.params.iter().map(|param| self.text(&param.name)).collect()
    }

    /// The `%param`s as the one value that the runtime carries.
    pub fn params_lent(&self) -> TokenStream {
        self.params_lent_to(&self.values_type())
    }

    /// The same, with this spelling of `__Values`.
    pub fn params_lent_to(&self, values: &Ident) -> TokenStream {
        let names = self.param_names();
        if names.is_empty() {
            quote!(())
        } else {
            quote!(__rt::Lent::new((#(#names,)*), <#values>::reducer(), <#values>::supply))
        }
    }

    /// `(&mut Env,)`.
    pub fn params_type(&self) -> TokenStream {
        let types = self.header.params.iter().map(|param| self.ty(&param.ty));
        quote!((#(#types,)*))
    }

    /// `, __params.0`, to end the arguments of a function that is lent them. Each is copied or borrowed anew.
    pub fn params_passed(&self) -> TokenStream {
        let fields = (0..self.header.params.len()).map(syn::Index::from);
        quote!(#(, __params.#fields)*)
    }

    /// The call of the runtime's function `parse`, or of its twin where there is direct code. `bind` makes a statement
    /// of it, and `values` spells `__Values`.
    pub fn call_of_parse(
        &self,
        parse: &str,
        arguments: &TokenStream,
        values: &Ident,
        bind: &dyn Fn(TokenStream) -> TokenStream,
    ) -> TokenStream {
        let (plain, by_code) = (self.text(parse), self.text(format!("{parse}_by_code")));
        let (plain, by_code) = (bind(quote!(#plain(#arguments))), bind(quote!(#by_code(#arguments, <#values>::enter))));
        match self.direct.map(|direct| direct.condition()) {
            None => plain,
            Some(None) => by_code,
            Some(condition) => quote!(#[cfg(debug_assertions)] #plain #condition #by_code),
        }
    }

    /// The name of a public function's argument: `name`, unless that means something else in the module.
    pub fn argument(&self, name: &str) -> Ident {
        let names = &self.semantics.names;
        let mut others = self.header.params.iter().map(|param| &param.name).chain(names.variants.iter());
        self.text(if others.any(|other| other == name) || names.values.contains(name) {
            format!("__{name}")
        } else {
            name.into()
        })
    }
}

fn with_arguments(name: &str, generics: &Generics) -> String {
    let arguments: Vec<&str> = generics.parameters.iter().map(|generic| generic.name.as_str()).collect_vec();
    if arguments.is_empty() { name.into() } else { format!("{name}<{}>", arguments.join(", ")) }
}

/// A number with no suffix.
pub(super) fn number(value: usize) -> proc_macro2::Literal {
    proc_macro2::Literal::usize_unsuffixed(value)
}

/// The narrowest unsigned integer with this many bits.
pub(super) fn unsigned(bits: u32) -> Ident {
    Ident::new(&format!("u{bits}"), proc_macro2::Span::call_site())
}

/// The attribute that mutes `lint`, where a name of the grammar does not have the case that Rust expects.
pub(super) fn allow_if(is_needed: bool, lint: TokenStream) -> TokenStream {
    if is_needed { quote!(#[allow(#lint)]) } else { quote!() }
}

/// An array with a bit for each number.
pub(super) fn set_of(numbers: impl Iterator<Item = u32>) -> String {
    let mut words: Vec<u64> = vec![0];
    for number in numbers {
        words.resize(words.len().max(number as usize / 64 + 1), 0);
        words[number as usize / 64] |= 1 << (number % 64);
    }
    format!("[{}]", words.iter().map(|word| format!("{word:#x}")).collect_vec().join(", "))
}
