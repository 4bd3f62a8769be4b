//! `Token`, `TokenKind` and `Error`.

use proc_macro2::TokenStream;
use quote::quote;

use super::module::{Module, allow_if, number};
use super::print::Rows;
use crate::collections::CollectVec;
use crate::grammar::{TokenId, Words};
use crate::rust::{GenericKind, Type};
use crate::tables::label;

/// The types and their methods.
pub(super) fn definitions(module: &Module) -> TokenStream {
    let token = match &module.header.token_type {
        Some(external) => external_token(module, external),
        None => own_token(module),
    };
    let (kind, error) = (token_kind(module), error(module));
    quote!(#token #kind #error)
}

fn describe(module: &Module, token: TokenId) -> TokenStream {
    let written = module.grammar.show_token(token);
    module.printer.doc(&match token {
        TokenId::END => "The end of the input.".into(),
        _ if written.contains('`') => format!("`` {written} ``"),
        _ => format!("`{written}`"),
    })
}

fn allow_variants(module: &Module) -> TokenStream {
    let is_camel_case =
        |name: &String| name.starts_with(char::is_uppercase) && !name.trim_end_matches('_').contains('_');
    allow_if(
        !module.kinds().all(|token| is_camel_case(&module.semantics.names.variants[token])),
        quote!(non_camel_case_types),
    )
}

fn own_token(module: &Module) -> TokenStream {
    let (parameters, clause) = module.declared(&module.semantics.generics.token);
    let derives = match module.header.derives.as_slice() {
        _ if module.semantics.is_recogniser => quote!(#[derive(Clone, Copy, PartialEq, Eq, Hash)]),
        [] => quote!(),
        paths => module.printer.attributes(&[format!("#[derive({})]", paths.join(", "))]),
    };
    let variants = module.grammar.user_tokens().map(|token| {
        let (doc, variant) = (describe(module, token), module.variant(token));
        let payload = module.header.payloads[token].iter().map(|ty| module.ty(ty));
        quote!(#doc #variant #((#payload))*)
    });
    let arms = module.grammar.user_tokens().map(|token| {
        let variant = &module.semantics.names.variants[token];
        let pattern =
            module.text(format!("Self::{variant}{}", module.header.payloads[token].as_ref().map_or("", |_| "(_)")));
        let kind = module.text(format!("TokenKind::{variant}"));
        quote!(#pattern => #kind)
    });
    let (token, allow, from_char) = (module.token_type(), allow_variants(module), from_char(module));
    let from_name = module.semantics.is_recogniser.then(|| from_name(module));
    quote! {
        /// A token of the grammar, with its payload.
        #derives
        #allow
        pub enum Token #parameters #clause {
            #(#variants,)*
        }

        impl #parameters #token #clause {
            /// This token without its payload.
            #[inline]
            pub fn kind(&self) -> TokenKind {
                match *self {
                    #(#arms,)*
                }
            }

            #from_char
            #from_name
        }
    }
}

fn from_char(module: &Module) -> TokenStream {
    let plain = module.grammar.user_tokens().filter(|&token| module.header.payloads[token].is_none());
    let arms = plain.filter_map(|token| {
        let (character, variant) =
            (module.text(format!("{:?}", module.grammar.tokens[token].character?)), module.variant(token));
        Some(quote!(#character => __rt::Some(Self::#variant)))
    });
    quote! {
        /// The token that the grammar writes as this character literal, where it has no payload.
        pub fn from_char(__character: char) -> __rt::Option<Self> {
            match __character {
                #(#arms,)*
                _ => __rt::None,
            }
        }
    }
}

fn from_name(module: &Module) -> TokenStream {
    let (words, variants) = (Words::new(module.grammar).all(), &module.semantics.names.variants);
    let length = number(words.len());
    let words = module
        .printer
        .array(Rows::of(words.iter().map(|(word, token)| format!("({word:?}, Token::{})", variants[*token]))));
    quote! {
        /// The token with this name, or with this alias or character literal, with or without the quotes.
        pub fn from_name(__word: &str) -> __rt::Option<Self> {
            static WORDS: [(&str, Token); #length] = #words;
            WORDS.binary_search_by_key(&__word, |__entry| __entry.0).ok().map(|__at| WORDS[__at].1)
        }
    }
}

/// A type from elsewhere can get no methods here, and may have values that the grammar lacks.
fn external_token(module: &Module, external: &Type) -> TokenStream {
    let (parameters, clause) = module.declared(&module.semantics.generics.token);
    let lint_levels = module.lint_levels_for_patterns();
    let visibility = (!module.semantics.names.is_token_taken).then(|| quote!(pub));
    let (name, external, token) = (module.text(module.token_name()), module.ty(external), module.token_type());
    let arms = module.grammar.user_tokens().map(|token| {
        let (pattern, variant) = (test_pattern(module, token), module.variant(token));
        quote!(#pattern => __rt::Some(Self::#variant))
    });
    quote! {
        /// A token of the grammar, with its payload.
        #visibility type #name #parameters #clause = #external;

        impl TokenKind {
            /// The kind of a token, unless the grammar does not declare it.
            #lint_levels
            #[inline]
            pub fn of #parameters(__token: &#token) -> __rt::Option<Self> #clause {
                match *__token {
                    #(#arms,)*
                    #[allow(unreachable_patterns)]
                    _ => __rt::None,
                }
            }
        }
    }
}

/// The pattern that tells a token, and binds nothing.
pub(super) fn test_pattern(module: &Module, token: TokenId) -> proc_macro2::Ident {
    match module.header.patterns.get(&token) {
        Some(pattern) => module.printer.text_at(&pattern.test.text, Some(pattern.test.span)),
        None => {
            let path = format!("{}::{} {{ .. }}", module.token_name(), module.semantics.names.variants[token]);
            module.printer.text_at(path, Some(module.grammar.tokens[token].span))
        }
    }
}

fn token_kind(module: &Module) -> TokenStream {
    let variants = module.kinds().map(|token| {
        let (doc, variant) = (describe(module, token), module.variant(token));
        quote!(#doc #variant)
    });
    let end = module.grammar.eof.map(|eof| {
        let (end, eof) = (module.variant(TokenId::END), module.variant(eof));
        quote! {
            impl TokenKind {
                /// The end of the input, which in this grammar is `EOF`.
                #[allow(non_upper_case_globals)]
                pub const #end: Self = Self::#eof;
            }
        }
    });
    let allow = allow_variants(module);
    quote! {
        /// A token without its payload, or the end of the input. It displays as its alias.
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #allow
        pub enum TokenKind {
            #(#variants,)*
        }

        #end
    }
}

fn error(module: &Module) -> TokenStream {
    let (parameters, clause) = module.declared(&module.semantics.generics.error);
    let (name, user) = (module.text(&module.semantics.names.error), module.user_error());
    let position = module.header.position.iter().map(|ty| module.ty(ty));
    quote! {
        /// Why a parse failed, and where.
        pub type #name #parameters #clause = __rt::Error<TokenKind, #user #(, #position)*>;
    }
}

/// What they implement.
pub(super) fn traits(module: &Module) -> TokenStream {
    let formatting = |text: TokenStream| {
        quote! {
            fn fmt(&self, __f: &mut __rt::fmt::Formatter<'_>) -> __rt::fmt::Result {
                #text
            }
        }
    };
    let by_kind = |text: &dyn Fn(TokenId) -> String| {
        let length = number(module.kinds().count());
        let texts = module.printer.array(Rows::of(module.kinds().map(|token| format!("{:?}", text(token)))));
        formatting(quote! {
            static TEXTS: [&str; #length] = #texts;
            __f.pad(TEXTS[*self as usize])
        })
    };
    let debug = by_kind(&|token| module.semantics.names.variants[token].trim_start_matches("r#").into());
    let display = by_kind(&|token| label(module.grammar, token));
    let token_debug = (module.header.token_type.is_none() && !module.header.derives_debug).then(|| {
        let ((parameters, clause), token) = (module.declared(&module.semantics.generics.token), module.token_type());
        let function = formatting(quote!(__rt::fmt::Debug::fmt(&self.kind(), __f)));
        quote!(impl #parameters __rt::fmt::Debug for #token #clause { #function })
    });
    let own_errors = own_errors(module);
    quote! {
        impl __rt::fmt::Debug for TokenKind { #debug }
        impl __rt::fmt::Display for TokenKind { #display }
        #token_debug
        #own_errors
    }
}

/// Lets the parser take the errors of its own `lex`, whatever the `%error` type is.
fn own_errors(module: &Module) -> TokenStream {
    let generics = &module.semantics.generics.error;
    let of_kind = |kind| generics.parameters.iter().filter(move |generic| generic.kind == kind);
    let list = |kind| of_kind(kind).map(|generic| generic.name.as_str()).collect_vec().join(", ");
    let error = module.error_type();
    let arguments = if of_kind(GenericKind::Const).next().is_some() {
        quote!()
    } else if generics.parameters.is_empty() {
        quote!(, #error)
    } else {
        let inline = generics
            .parameters
            .iter()
            .filter(|generic| generic.declaration != generic.name)
            .map(|generic| &generic.declaration);
        let bounds: Vec<&str> =
            inline.chain(generics.predicates.iter().map(|each| &each.text)).map(String::as_str).collect_vec();
        let clause = if bounds.is_empty() { String::new() } else { format!(", where {}", bounds.join(", ")) };
        let rest = module.text(format!("[{}], [{}]{clause}", list(GenericKind::Lifetime), list(GenericKind::Type)));
        quote!(, #error, #rest)
    };
    quote!(__rt::own_errors!(TokenKind #arguments);)
}
