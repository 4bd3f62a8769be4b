//! What a program calls for each start symbol: the `parse_` functions and the push parser.
//!
//! They are thin, and all start symbols share one driver. Those that a program may never call are `#[inline]`, so that
//! they cost no machine code until it does.

use proc_macro2::TokenStream;
use quote::quote;

use super::module::{Module, allow_if};
use crate::grammar::{NonterminalId, Symbol};
use crate::lower::semantics::EntryNames;

pub(super) fn items(module: &Module, has_lexer: bool) -> TokenStream {
    let mut items = TokenStream::new();
    for (index, start) in module.grammar.starts.iter().enumerate() {
        let entry = StartSymbol { module, symbol: start.symbol, names: &module.semantics.names.entries[index], index };
        for from_text in [false].into_iter().chain(has_lexer.then_some(true)) {
            items.extend([false, true].map(|recovering| entry.function(from_text, recovering)));
        }
        items.extend(entry.push_parser());
    }
    items
}

struct StartSymbol<'a> {
    module: &'a Module<'a>,
    symbol: NonterminalId,
    names: &'a EntryNames,
    index: usize,
}

impl StartSymbol<'_> {
    fn name(&self) -> &str {
        &self.module.grammar.nonterminals[self.symbol].name
    }

    fn first_state(&self) -> TokenStream {
        let constant = self.module.text(&self.module.start_names[self.index]);
        quote!(__tables::#constant)
    }

    /// Takes the result off its stack.
    fn result(&self) -> TokenStream {
        let stack = self.module.stack_of(Symbol::Nonterminal(self.symbol));
        stack.map_or(quote!(()), |stack| quote!(__rt::pop(&mut __values.#stack)))
    }

    /// The call of the `%initial-action`, where there is one.
    fn initial_action(&self, values: TokenStream) -> Option<TokenStream> {
        let params = self.module.param_names();
        (!self.module.header.initial_actions.is_empty())
            .then(|| quote!(__Values::initial_action(#values #(, #params)*);))
    }

    /// What a token source may yield.
    fn item_type(&self) -> TokenStream {
        let (token, error, position) = (self.module.token_type(), self.module.user_error(), self.module.position());
        quote!(impl __rt::IntoToken<#token, TokenKind, #error, #position, __M>)
    }

    fn function(&self, from_text: bool, recovering: bool) -> TokenStream {
        let module = self.module;
        let all = &module.semantics.generics.parser;
        let (generics, input, source) = if from_text {
            let text = module.argument("text");
            let lexer = module.lexer_type();
            let source = match module.header.params.as_slice() {
                [] => quote!(<#lexer>::new(#text)),
                _ => quote!(__rt::LentLexer::new(<#lexer>::new(#text), <#lexer>::reader())),
            };
            (all.with_input(), quote!(#text: &'input str), source)
        } else {
            let (tokens, item) = (module.argument("tokens"), self.item_type());
            (
                all.with_type("__M"),
                quote!(#tokens: impl __rt::IntoIterator<Item = #item>),
                quote!(__rt::Tokens::new(#tokens)),
            )
        };
        let (value, error) = (module.ty(&module.semantics.types[self.symbol]), module.error_type());
        let (state, lent, result) = (self.first_state(), module.params_lent(), self.result());
        let (arguments, values) = (quote!(&mut __values, #state, #source, #lent), module.values_type());
        let (manner, output, body) = if recovering {
            let bind = |call| quote!(let (__accepted, __errors) = #call;);
            let call = module.call_of_parse("__rt::parse_recovering", &arguments, &values, &bind);
            let body = quote!(#call (__accepted.then(|| #result), __errors));
            let manner = "It goes on after errors, and gives what could be built with every error.";
            (manner, quote!((__rt::Option<#value>, __rt::Vec<#error>)), body)
        } else {
            let call = module.call_of_parse("__rt::parse", &arguments, &values, &|call| quote!(#call?;));
            let body = quote!(#call __rt::Ok(#result));
            ("It stops at the first error.", quote!(__rt::Result<#value, #error>), body)
        };
        let doc = module.printer.doc(&format!(
            "Parses `{}` from {}. {manner}",
            self.name(),
            if from_text { "text" } else { "tokens" }
        ));
        let name = self.names.function_for(from_text, recovering);
        let allow = allow_if(name.contains(char::is_uppercase) || name.contains("__"), quote!(non_snake_case));
        let (name, params) = (module.text(name), module.params_declared());
        let (parameters, clause) = module.declared(&generics);
        let initial_action = self.initial_action(quote!(&__values));
        quote! {
            #doc
            #allow
            #[inline]
            pub fn #name #parameters(#input #params) -> #output #clause {
                let mut __values = <#values>::new();
                #initial_action
                #body
            }
        }
    }

    fn push_parser(&self) -> TokenStream {
        let module = self.module;
        let generics = &module.semantics.generics.parser;
        let (parameters, clause) = module.declared(generics);
        let (with_defaults, _) = module.declared(&generics.with_defaults());
        let (name, parser) = (module.text(&self.names.parser), module.applied(&self.names.parser, generics));
        let doc = module.printer.doc(&format!("Parses `{}` from tokens that it is fed one at a time.", self.name()));
        let (values, position, state) = (module.values_type(), module.position(), self.first_state());
        let (params, lent, error) = (module.params_declared(), module.params_lent(), module.error_type());
        let [token, kind, max_depth] = ["token", "kind", "max_depth"].map(|name| module.argument(name));
        let (item, value, result) = (self.item_type(), module.ty(&module.semantics.types[self.symbol]), self.result());
        // The `%param`s come only with the first call.
        let begin = self
            .initial_action(quote!(__values))
            .map(|call| quote!(if let __rt::Some(__values) = self.push.begin() { #call }));
        let mutable = begin.is_some().then(|| quote!(mut));
        quote! {
            #doc
            pub struct #name #with_defaults #clause {
                push: __rt::Push<#values, #position>,
            }

            impl #parameters #parser #clause {
                /// A parser that has seen no token.
                #[inline]
                pub fn new() -> Self {
                    Self { push: __rt::Push::new(__Values::new(), #state) }
                }

                /// The same, with a limit on how many symbols may be open at once.
                #[inline]
                pub fn with_max_depth(#max_depth: usize) -> Self {
                    Self { push: __rt::Push::with_max_depth(__Values::new(), #state, #max_depth) }
                }

                /// Takes the next token. One that is refused leaves the parser as it was, and a failed action ends it.
                #[inline]
                pub fn feed<__M>(&mut self, #token: #item #params) -> __rt::Result<(), #error> {
                    #begin
                    self.push.feed(#token, #lent)
                }

                /// Whether a token of this kind, or the end of the input, can come next.
                #[inline]
                pub fn accepts(&self, #kind: TokenKind) -> bool {
                    self.push.accepts(#kind as usize)
                }

                /// Exactly the kinds that can come next, with the end of the input last.
                #[inline]
                pub fn expected(&self) -> __rt::vec::IntoIter<TokenKind> {
                    self.push.expected()
                }

                /// Ends the input, and gives the result.
                #[inline]
                pub fn finish(#mutable self #params) -> __rt::Result<#value, #error> {
                    #begin
                    let mut __values = self.push.finish(#lent)?;
                    __rt::Ok(#result)
                }
            }

            impl #parameters __rt::Default for #parser #clause {
                #[inline]
                fn default() -> Self {
                    Self::new()
                }
            }
        }
    }
}
