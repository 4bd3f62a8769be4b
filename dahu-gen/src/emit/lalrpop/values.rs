//! `__Values` for a `.lalrpop` grammar: how a token finds its column and its stack, and how errors are made.

use proc_macro2::TokenStream;
use quote::quote;

use super::reducers::Reducers;
use crate::collections::{CollectVec, Order};
use crate::emit::module::{Module, number, unsigned};
use crate::emit::print::Rows;
use crate::emit::{payloads, values};
use crate::grammar::{IdVec, Production, Symbol, TokenId};
use crate::lexer::{LexOutcome, Lexer};
use crate::rust::Type;
use crate::tables::Tables;

pub(in crate::emit) fn items(
    module: &Module,
    tables: &Tables,
    reducers: &Reducers,
    lexer: Option<&Lexer>,
    has_code: Option<TokenStream>,
) -> TokenStream {
    let ((parameters, clause), ty) = (module.declared(&module.semantics.generics.parser), module.values_type());
    let definition = values::definition(module, &outliving_types(module).iter().map(String::as_str).collect());
    let word = unsigned(tables.word_bits());
    let (token, error, position) = (module.token_type_declared(), module.user_error(), module.position());
    let (column, shift) = match lexer {
        Some(lexer) => by_index(module, tables, lexer),
        None => by_pattern(module, tables),
    };
    let discard = values::discard(module, tables).filter(|_| module.has_error_token());
    let has_work = has_ladders(module).then(|| values::has_work(module, tables));
    let reduce = values::reduce(module, reducers.are_inlined(), reducers.arms());
    let (actions, errors) = (values::lending(module, reduce, values::supply(module, Vec::new())), errors(module));
    quote! {
        #definition

        impl #parameters __rt::Parser for #ty #clause {
            type Tables = __rt::Tables<#word>;
            type Token = #token;
            type Kind = ();
            type User = #error;
            type Position = #position;

            #[inline(always)]
            fn tables(&self) -> &'static Self::Tables {
                &__tables::TABLES
            }

            fn kinds(&self) -> &'static [()] {
                &[]
            }

            #[allow(unreachable_patterns, unused_variables)]
            #[inline]
            fn column(__token: &Self::Token) -> __rt::Option<usize> {
                #column
            }

            #[allow(unreachable_patterns, unused_variables)]
            #[inline]
            fn shift(&mut self, __token: Self::Token) {
                #shift
            }

            #discard
            #has_work
            #has_code
        }

        impl #parameters __rt::lalrpop::Grammar for #ty #clause {
            #errors
        }

        #actions
    }
}

/// Whether some symbol is renamed many times in a row. Elsewhere, to ask of each reduction whether it only renames would
/// cost more than it saves.
fn has_ladders(module: &Module) -> bool {
    const MIN_RUNGS: usize = 5;
    let grammar = module.grammar;
    let mut rungs = IdVec::filled(grammar.nonterminals.len(), 0);
    for _ in 0..MIN_RUNGS {
        let below = rungs.clone();
        for id in grammar.user_productions().filter(|&id| module.semantics.sharing.work[id].is_none()) {
            if let Production { lhs, ref rhs, .. } = grammar.productions[id]
                && let [Symbol::Nonterminal(lower)] = rhs[..]
            {
                rungs[lhs] = rungs[lhs].max(below[lower] + 1);
            }
        }
    }
    rungs.contains(&MIN_RUNGS)
}

/// The types that could imply that one generic parameter outlives another, as `&'a Expr<'b>` does, and that no stack
/// need have: those of inlined rules, parameters, tokens and errors. Under LALRPOP every action has those bounds.
fn outliving_types(module: &Module) -> Vec<String> {
    let (generics, header) = (&module.semantics.generics.parser, module.header);
    let relates = |ty: &&Type| ty.names.iter().filter(|name| generics.has(name)).count() > 1;
    let nodes = module.semantics.evaluations.iter().flat_map(|evaluation| evaluation.root.nodes().skip(1));
    let inlined = nodes.filter_map(|node| node.ty.as_ref()).filter(relates).map(|ty| ty.text.clone());
    let around = header.params.iter().map(|param| &param.written).chain(&header.error);
    let parts: Vec<Type> = around.flat_map(Type::named_parts).collect_vec();
    // A part may have no size.
    inlined.chain(parts.iter().filter(relates).map(|ty| format!("__rt::PhantomData<{}>", ty.text))).collect()
}

/// A token of the built-in lexer holds the index of its rule, counted from the last.
fn by_index(module: &Module, tables: &Tables, lexer: &Lexer) -> (TokenStream, TokenStream) {
    let token_of = |outcome| if let LexOutcome::Token(token) = outcome { Some(token) } else { None };
    let tokens: Vec<Option<TokenId>> = lexer.rules.iter().rev().map(|rule| token_of(rule.outcome)).collect_vec();
    let stack_of = |token: &Option<TokenId>| module.stack_name(Symbol::Token((*token)?));
    let columns = tokens.iter().map(|token| token.map_or(0, |token| tables.columns.of(token)));
    let (count, columns) = (number(tokens.len()), module.printer.array(Rows::of(columns)));
    let column = quote! {
        static COLUMNS: [u16; #count] = #columns;
        __rt::Some(COLUMNS[__token.0].into())
    };
    let shift = tokens.iter().find_map(stack_of).map(|stack| {
        let (stack, kept) =
            (module.text(stack), module.printer.array(Rows::of(tokens.iter().map(|it| stack_of(it).is_some()))));
        quote! {
            static HAS_VALUE: [bool; #count] = #kept;
            if HAS_VALUE[__token.0] {
                self.#stack.push(__token.1);
            }
        }
    });
    (column, shift.unwrap_or_default())
}

/// Patterns may overlap, and then the first in the order of `expected` lists wins.
fn by_pattern(module: &Module, tables: &Tables) -> (TokenStream, TokenStream) {
    let mut patterns: Vec<_> = module.header.patterns.iter().collect_vec();
    patterns.order_by_key(|&(&token, _)| token);
    let with_values = patterns
        .iter()
        .rposition(|&(&token, pattern)| pattern.payload.is_some() || module.stack_name(Symbol::Token(token)).is_some());
    let (mut columns, mut shifts) = (Rows::default(), Rows::default());
    for (index, (&token, pattern)) in patterns.into_iter().enumerate() {
        let (test, place) = (&pattern.test.text, module.printer.place(pattern.test.span));
        let place = place.map(|place| place.to_string()).unwrap_or_default();
        columns.push_labelled(&place, [format!("{test} => __rt::Some({})", tables.columns.of(token))]);
        let arm = match (module.stack_name(Symbol::Token(token)), &pattern.payload) {
            (Some(stack), Some((pattern, value))) => format!("{} => self.{stack}.push({})", pattern.text, value.text),
            (Some(stack), None) => format!("{test} => self.{stack}.push(__token)"),
            // Unless its fields are bound, rustc says of a private token type that they are never read.
            (None, Some((pattern, _))) => format!("{} => {{}}", pattern.text),
            (None, _) if Some(index) < with_values => format!("{test} => {{}}"),
            (None, _) => continue,
        };
        shifts.push([arm]);
    }
    columns.push(["_ => __rt::None"]);
    shifts.push(["_ => {}"]);
    let (column, shift) = (module.printer.arms("*__token", columns), module.printer.arms("__token", shifts));
    (quote!(#column), quote!(#shift))
}

/// See [`payloads::takers`].
pub(in crate::emit) fn takers(module: &Module, has_lexer: bool) -> impl Iterator<Item = TokenStream> {
    payloads::takers_with(module, move |tokens| {
        if has_lexer {
            return quote!(__token.1);
        }
        let mut arms = Rows::default();
        for pattern in tokens.iter().filter_map(|token| module.header.patterns.get(token)) {
            arms.push([match &pattern.payload {
                Some((pattern, value)) => format!("{} => {}", pattern.text, value.text),
                None => format!("{} => __token", pattern.test.text),
            }]);
        }
        arms.push(["_ => __rt::other_token()"]);
        let payload = module.printer.arms("__token", arms);
        quote!(#![allow(unreachable_patterns, unused_variables)] #payload)
    })
}

fn errors(module: &Module) -> TokenStream {
    let names = module.grammar.user_tokens().map(|token| format!("{:?}", module.grammar.tokens[token].name));
    let terminals = module.printer.array(Rows::of(names));
    let recovered = module.stack_of(Symbol::Token(TokenId::ERROR)).map(|stack| {
        quote! {
            fn recovered(&mut self, __error: Self::User, __dropped: __rt::Vec<__rt::lalrpop::Triple<Self>>) {
                self.#stack.push(__lalrpop_util::ErrorRecovery { error: __error, dropped_tokens: __dropped });
            }
        }
    });
    quote! {
        const TERMINALS: &'static [&'static str] = &#terminals;

        fn error(__fault: __rt::lalrpop::Fault<Self::Token, Self::Position>) -> Self::User {
            match __fault {
                __rt::lalrpop::Fault::Token(__token, __expected) => {
                    __lalrpop_util::ParseError::UnrecognizedToken { token: __token, expected: __expected }
                }
                __rt::lalrpop::Fault::End(__location, __expected) => {
                    __lalrpop_util::ParseError::UnrecognizedEof { location: __location, expected: __expected }
                }
            }
        }

        #recovered
    }
}
