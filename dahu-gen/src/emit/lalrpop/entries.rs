//! What a program calls: a parser for each public rule, and the trait of what a lexer of its own may yield.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::collections::CollectVec;
use crate::emit::module::Module;
use crate::grammar::Symbol;
use crate::lower::semantics::LalrpopApi;
use crate::rust::GenericKind;

pub(in crate::emit) fn items(module: &Module, api: &LalrpopApi, has_lexer: bool) -> TokenStream {
    let mut items: TokenStream =
        (0..module.grammar.starts.len()).map(|index| parser(module, api, index, has_lexer)).collect();
    items.extend(to_triple(module, api));
    items
}

fn parser(module: &Module, api: &LalrpopApi, index: usize, has_lexer: bool) -> TokenStream {
    let (symbol, generics) = (module.grammar.starts[index].symbol, &module.semantics.generics.parser);
    let rule = &module.grammar.nonterminals[symbol].name;
    let (name, visibility) = (module.text(format!("{rule}Parser")), visibility(&api.visibilities[index]));
    let declared: Vec<_> =
        generics.parameters.iter().map(|it| module.printer.text_at(&it.declaration, it.span)).collect_vec();
    let (_, clause) = module.declared(generics);
    let (names, types) = (module.param_names(), module.header.params.iter().map(|param| module.ty(&param.written)));
    let (source_types, source, tokens) = if has_lexer {
        (quote!(), quote!(), quote!(__Lexer(__rt::lalrpop::Text::new(input), __rt::PhantomData)))
    } else {
        let item = module.applied("__ToTriple", generics);
        (
            quote!(__TOKEN: #item, __TOKENS: __rt::IntoIterator<Item = __TOKEN>),
            quote!(__tokens0: __TOKENS),
            quote!(__rt::Iterator::map(__tokens0.into_iter(), __TOKEN::to_triple)),
        )
    };
    let (value, error) = (module.ty(&module.semantics.types[symbol]), module.user_error());
    let (values, start) = (inferred_values(module), module.text(&module.start_names[index]));
    let parse = if api.recovers { "__rt::lalrpop::parse_recovering" } else { "__rt::lalrpop::parse" };
    let lent = module.params_lent_to(&values);
    let arguments = quote!(&mut __values, __tables::#start, __tokens, #lent);
    let call = module.call_of_parse(parse, &arguments, &values, &|call| quote!(#call?;));
    let result =
        module.stack_of(Symbol::Nonterminal(symbol)).map_or(quote!(()), |it| quote!(__rt::pop(&mut __values.#it)));
    let doc = module.printer.doc(&format!("Parses `{rule}`."));
    quote! {
        #doc
        #[allow(non_camel_case_types)]
        #visibility struct #name {
            _priv: (),
        }

        impl __rt::Default for #name {
            fn default() -> Self {
                Self::new()
            }
        }

        impl #name {
            /// It costs nothing.
            #visibility fn new() -> Self {
                Self { _priv: () }
            }

            /// The value of the whole input, or the first error that the grammar does not recover from.
            #visibility fn parse<#(#declared,)* #source_types>(&self, #(#names: #types,)* #source) -> __rt::Result<#value, #error> #clause {
                let (mut __values, __tokens) = (<#values>::new(), #tokens);
                #call
                __rt::Ok(#result)
            }
        }
    }
}

/// A restriction that is no Rust is left for rustc to refuse.
fn visibility(written: &str) -> TokenStream {
    let parsed = syn::parse_str::<syn::Visibility>(written);
    parsed.map_or(quote!(pub(in malformed_visibility)), |visibility| quote!(#visibility))
}

/// `__Values<'_, T>`. The lifetimes that a parser is declared with need not obey the bounds that its values imply.
fn inferred_values(module: &Module) -> Ident {
    let parameters = module.semantics.generics.parser.parameters.iter();
    let arguments: Vec<&str> =
        parameters.map(|it| if it.kind == GenericKind::Lifetime { "'_" } else { &it.name }).collect();
    module.text(if arguments.is_empty() { "__Values".into() } else { format!("__Values<{}>", arguments.join(", ")) })
}

/// LALRPOP's names start with more underscores than the grammar has in a row.
pub(in crate::emit) fn longer_name(module: &Module, grammar: &str) -> Option<TokenStream> {
    let most = grammar.split(|c| c != '_').map(str::len).max().filter(|&most| most >= 2)?;
    let name = module.text("_".repeat(most + 1) + "ToTriple");
    Some(quote!(#[allow(unused_imports)] pub use self::__ToTriple as #name;))
}

fn to_triple(module: &Module, api: &LalrpopApi) -> TokenStream {
    let generics = &module.semantics.generics.parser;
    let ((parameters, clause), name) = (module.declared(generics), module.applied("__ToTriple", generics));
    let (token, location, user_error) = (module.token_type_declared(), module.position(), module.ty(&api.user_error));
    let error = module.user_error();
    let (triple, output) =
        (quote!((#location, #token, #location)), quote!(__rt::Result<(#location, #token, #location), #error>));
    let (item, from_self, from_item) = match api.has_locations {
        true => (triple, quote!(self), quote!(__item)),
        false => (quote!(#token), quote!(((), self, ())), quote!(((), __item, ()))),
    };
    quote! {
        /// An item of a lexer.
        pub trait __ToTriple #parameters #clause {
            /// The token between its locations, or the lexer's error.
            fn to_triple(self) -> #output;
        }

        impl #parameters #name for #item #clause {
            #[inline]
            fn to_triple(self) -> #output {
                __rt::Ok(#from_self)
            }
        }

        impl #parameters #name for __rt::Result<#item, #user_error> #clause {
            #[inline]
            fn to_triple(self) -> #output {
                match self {
                    __rt::Ok(__item) => __rt::Ok(#from_item),
                    __rt::Err(__error) => __rt::Err(__lalrpop_util::ParseError::User { error: __error }),
                }
            }
        }
    }
}
