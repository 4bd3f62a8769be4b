//! `__Values`: a stack for each Rust type, and the runtime's traits, through which the driver moves values on them.

use proc_macro2::TokenStream;
use quote::quote;

use super::actions::Reducers;
use super::module::{Module, number, set_of, unsigned};
use super::payloads;
use super::print::Rows;
use crate::collections::{CollectVec, SortedSet};
use crate::grammar::{Id, ProductionId, Symbol, TokenId};
use crate::tables::{Tables, bits_for};

pub(super) fn items(
    module: &Module,
    tables: &Tables,
    reducers: &Reducers,
    has_code: Option<TokenStream>,
) -> TokenStream {
    let ((parameters, clause), values) = (module.declared(&module.semantics.generics.parser), module.values_type());
    let reduce = reduce(module, reducers.are_inlined(), calls(module, reducers));
    let actions = lending(module, reduce, supply(module, insertions(module, tables, reducers)));
    let (parser, after_errors) = (parser(module, tables), after_errors(module, tables));
    let has_work = (!reducers.are_inlined()).then(|| has_work(module, tables));
    let definition = definition(module, &SortedSet::default());
    quote! {
        #definition

        impl #parameters __rt::Parser for #values #clause {
            #parser
            #after_errors
            #has_work
            #has_code
        }

        #actions
    }
}

/// The struct, which also has the bounds that the `other_types` imply.
pub(super) fn definition(module: &Module, other_types: &SortedSet<&str>) -> TokenStream {
    let generics = &module.semantics.generics.parser;
    let ((parameters, clause), values) = (module.declared(generics), module.values_type());
    let stacks: Vec<_> = module.semantics.stacks.types.ids().map(|stack| module.stack(stack)).collect_vec();
    let types = module.semantics.stacks.types.iter().map(|ty| module.ty(ty));
    let (stack, empty) = match module.header.lalrpop {
        Some(_) => (quote!(__rt::lalrpop::Pile), quote!(__rt::Default::default())),
        None => (quote!(__rt::Vec), quote!(__rt::Vec::new())),
    };
    let phantom = module.phantom_with(generics, other_types);
    let dropped: Vec<_> = module.keeps_dropped.then(|| module.token_type()).into_iter().collect_vec();
    let no_dropped = module.keeps_dropped.then(|| quote!(__dropped: __rt::Dropped::new(),));
    let (count, doc) = (number(stacks.len()), "How many values direct code has pushed on each stack as it leaves.");
    let (spilled, none_spilled) = match module.direct.map(|_| module.printer.doc(doc)) {
        Some(doc) => (quote!(#doc __spilled: [usize; #count],), quote!(__spilled: [0; #count],)),
        None => (quote!(), quote!()),
    };
    quote! {
        /// The values of the symbols that have been read, on one stack for each type.
        struct __Values #parameters #clause {
            #(#stacks: #stack<#types>,)*
            #(__dropped: __rt::Dropped<#dropped>,)*
            #spilled
            __generics: #phantom,
        }

        impl #parameters #values #clause {
            #[inline]
            fn new() -> Self {
                Self { #(#stacks: #empty,)* #no_dropped #none_spilled __generics: __rt::PhantomData }
            }
        }
    }
}

/// The header of an `impl` cannot name the types of `%param`s, which may leave out lifetimes. The functions that take
/// them are then passed as values.
pub(super) fn lending(module: &Module, reduce: TokenStream, supply: Option<TokenStream>) -> TokenStream {
    let generics = &module.semantics.generics.parser;
    let ((parameters, clause), values) = (module.declared(generics), module.values_type());
    if module.header.params.is_empty() {
        return quote!(impl #parameters __rt::Actions<()> for #values #clause { #reduce #supply });
    }
    let (params, error) = (module.params_type(), module.user_error());
    let (with_functions, _) = module.declared(&generics.with_type("__A").with_type("__R").with_type("__S"));
    let predicates = module.predicates(generics);
    quote! {
        impl #parameters #values #clause {
            #reduce
            #supply

            /// `reduce` as a value of one type, whoever asks for it, and one that is always inlined.
            #[inline(always)]
            fn reducer() -> impl __rt::Fn(&mut Self, usize, __rt::Context<'_, Self>, &mut #params) -> __rt::Result<(), #error> {
                __rt::identity(#[inline(always)] |__values: &mut Self, __reduction, __context: __rt::Context<'_, Self>, __params: &mut #params| {
                    Self::reduce(__values, __reduction, __context, __params)
                })
            }
        }

        impl #with_functions __rt::Actions<__rt::Lent<__A, __R, __S>> for #values
        where
            __rt::Lent<__A, __R, __S>: __rt::Lending<Self>,
            #(#predicates,)*
        {
            #[inline(always)]
            fn reduce(
                &mut self,
                __reduction: usize,
                __context: __rt::Context<'_, Self>,
                __lent: &mut __rt::Lent<__A, __R, __S>,
            ) -> __rt::Result<(), Self::User> {
                __rt::Lending::reduce(__lent, self, __reduction, __context)
            }

            #[inline]
            fn supply(&mut self, __column: usize, __lent: &mut __rt::Lent<__A, __R, __S>) {
                __rt::Lending::supply(__lent, self, __column);
            }
        }
    }
}

fn parser(module: &Module, tables: &Tables) -> TokenStream {
    let word = unsigned(tables.word_bits());
    let (token, user, position) = (module.token_type(), module.user_error(), module.position());
    let column = match module.header.token_type {
        Some(_) => quote!(TokenKind::of(__token).map(|__kind| __kind as usize)),
        None => quote!(__rt::Some(__token.kind() as usize)),
    };
    let (lint_levels, shift) = (module.lint_levels_for_patterns(), payloads::shift(module));
    quote! {
        type Tables = __rt::Tables<#word>;
        type Token = #token;
        type Kind = TokenKind;
        type User = #user;
        type Position = #position;

        #[inline(always)]
        fn tables(&self) -> &'static Self::Tables {
            &__tables::TABLES
        }

        #[inline(always)]
        fn kinds(&self) -> &'static [TokenKind] {
            &__tables::KINDS
        }

        #[inline(always)]
        fn column(__token: &Self::Token) -> __rt::Option<usize> {
            #column
        }

        #lint_levels
        #[inline]
        fn shift(&mut self, __token: Self::Token) {
            #shift
        }
    }
}

/// The methods that only errors need, where the grammar gives them anything to do.
fn after_errors(module: &Module, tables: &Tables) -> TokenStream {
    let (discard, survives) = (discard(module, tables), survives(module, tables));
    let precedes = module.header.position.is_none().then(|| {
        quote! {
            #[inline]
            fn precedes(__a: &usize, __b: &usize) -> bool {
                __a < __b
            }
        }
    });
    let conversions = module.has_plain_error().then(|| {
        quote! {
            #[inline]
            fn reclaim(__error: __rt::ErrorOf<Self>) -> __rt::ErrorOf<Self> {
                __rt::reclaim!(__error)
            }

            #[inline]
            fn expose(__error: __rt::ErrorOf<Self>) -> __rt::ErrorOf<Self> {
                __rt::expose!(__error)
            }
        }
    });
    let dropped = module.keeps_dropped.then(|| {
        quote! {
            #[inline]
            fn dropped(&mut self) -> __rt::Option<&mut __rt::Dropped<Self::Token>> {
                __rt::Some(&mut self.__dropped)
            }
        }
    });
    quote!(#discard #survives #dropped #precedes #conversions)
}

pub(super) fn discard(module: &Module, tables: &Tables) -> Option<TokenStream> {
    let stacks = &module.semantics.stacks;
    let none = Some(stacks.types.len()).filter(|&count| count > 0)?;
    let stack_of = |symbol: &Option<Symbol>| symbol.and_then(|symbol| stacks.of(symbol)).map_or(none, Id::index);
    let (word, length) = (unsigned(bits_for(none as u32)), number(tables.entered_by.len()));
    let of_states = module.printer.array(Rows::of(tables.entered_by.iter().map(stack_of)));
    let comment = module.printer.comment("For each state, the stack of the symbol that leads to it.");
    let (indices, names) = ((0..none).map(number), stacks.types.ids().map(|stack| module.stack(stack)));
    Some(quote! {
        #[inline]
        fn discard(&mut self, __state: usize) {
            #comment
            static STACKS: [#word; #length] = #of_states;
            match STACKS[__state] {
                #(#indices => _ = self.#names.pop(),)*
                _ => {}
            }
        }
    })
}

fn survives(module: &Module, tables: &Tables) -> Option<TokenStream> {
    let has_only_effects = |production: ProductionId| {
        let lhs = Symbol::Nonterminal(module.grammar.productions[production].lhs);
        module.semantics.sharing.work[production].is_some() && module.semantics.stacks.of(lhs).is_none()
    };
    let reductions: Vec<usize> =
        (0..tables.productions.len()).filter(|&at| has_only_effects(tables.productions[at])).collect_vec();
    let length = number(Some(reductions.len()).filter(|&count| count > 0)?);
    let reductions = module.printer.array(Rows::of(reductions));
    Some(quote! {
        #[inline]
        fn survives(&self, __reduction: usize) -> bool {
            static WITHOUT_VALUE: [u32; #length] = #reductions;
            WITHOUT_VALUE.binary_search(&(__reduction as u32)).is_ok()
        }
    })
}

pub(super) fn has_work(module: &Module, tables: &Tables) -> TokenStream {
    let has_work = |&reduction: &u32| module.semantics.sharing.work[tables.productions[reduction as usize]].is_some();
    let set = module.text(set_of((0..tables.productions.len() as u32).filter(has_work)));
    quote! {
        #[inline(always)]
        fn has_work(__reduction: usize) -> bool {
            __rt::among(&#set, __reduction)
        }
    }
}

fn calls(module: &Module, reducers: &Reducers) -> Rows {
    let passed: String = (0..module.header.params.len()).map(|index| format!(", __params.{index}")).collect();
    // A grammar has thousands of these arms, which makes them a table.
    let mut arms = Rows::default();
    for reducer in &reducers.list {
        let pattern = reducer.reductions.iter().map(usize::to_string).collect_vec().join(" | ");
        let context = if reducer.takes_context { ", __context" } else { "" };
        arms.push([format!("{pattern} => Self::{}(self{context}{passed})", reducer.name)]);
    }
    arms
}

/// `arms` call the function of each reduction that has one.
pub(super) fn reduce(module: &Module, is_inlined: bool, mut arms: Rows) -> TokenStream {
    // Direct code has a copy of each short action already.
    let inline =
        if is_inlined && module.direct.is_none() { quote!(#[inline(always)]) } else { quote!(#[inline(never)]) };
    arms.push(["_ => __rt::Ok(())"]);
    let (params, error, dispatch) =
        (module.params_type(), module.user_error(), module.printer.arms("__reduction", arms));
    quote! {
        #inline
        fn reduce(
            &mut self,
            __reduction: usize,
            __context: __rt::Context<'_, Self>,
            __params: &mut #params,
        ) -> __rt::Result<(), #error> {
            #dispatch
        }
    }
}

/// The arms that push the payloads of `%insert`.
fn insertions(module: &Module, tables: &Tables, reducers: &Reducers) -> Vec<TokenStream> {
    let passed = module.params_passed();
    let arm = |(token, function): &(TokenId, String)| {
        let column = module.printer.remarked(tables.columns.of(*token).to_string(), &module.grammar.show_token(*token));
        let (stack, function) = (module.stack_of(Symbol::Token(*token)), module.text(function));
        quote!(#column => self.#stack.push(Self::#function(self #passed)))
    };
    reducers.insertions.iter().map(arm).collect()
}

pub(super) fn supply(module: &Module, arms: Vec<TokenStream>) -> Option<TokenStream> {
    let params = module.params_type();
    (!arms.is_empty() || !module.header.params.is_empty()).then(|| {
        quote! {
            #[inline]
            fn supply(&mut self, __column: usize, __params: &mut #params) {
                match __column {
                    #(#arms,)*
                    _ => {}
                }
            }
        }
    })
}
