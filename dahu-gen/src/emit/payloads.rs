//! How a token that is shifted gives up its payload.

use proc_macro2::TokenStream;
use quote::quote;

use super::module::Module;
use super::tokens::test_pattern;
use crate::collections::CollectVec;
use crate::grammar::{Symbol, TokenId};
use crate::lower::semantics::StackId;
use crate::rust::Exit;

/// The body of `Parser::shift`. Patterns may overlap, so where there are any, the tokens with no payload have arms too.
pub(super) fn shift(module: &Module) -> TokenStream {
    let arm = |token: TokenId| {
        let Some(stack) = module.semantics.stacks.of(Symbol::Token(token)) else {
            let pattern = (!module.header.patterns.is_empty()).then(|| test_pattern(module, token))?;
            return Some(quote!(#pattern => {}));
        };
        let field = module.stack(stack);
        // The user's code stands only once.
        if module.direct.is_some() {
            let (pattern, taker) =
                (test_pattern(module, token), module.text(format!("take_{}", module.stack_text(stack))));
            return Some(quote!(#pattern => self.#field.push(Self::#taker(__token))));
        }
        let (pattern, payload) = payload(module, token);
        Some(quote!(#pattern => self.#field.push(#payload)))
    };
    let arms = module.grammar.user_tokens().filter_map(arm);
    quote! {
        match __token {
            #(#arms,)*
            #[allow(unreachable_patterns)]
            _ => {}
        }
    }
}

/// The pattern that takes a token apart, and the expression for its payload.
fn payload(module: &Module, token: TokenId) -> (TokenStream, TokenStream) {
    let Some((pattern, payload)) = module.header.patterns.get(&token).and_then(|it| it.payload.as_ref()) else {
        let path = module.token_path(token);
        return (quote!(#path(__payload)), quote!(__payload));
    };
    let [pattern, payload] = [pattern, payload].map(|code| module.printer.text_at(&code.text, Some(code.span)));
    // A `return` must not leave the stack without its value.
    let may_return = module.header.patterns[&token].exit != Exit::Never;
    (quote!(#pattern), if may_return { quote!(__rt::once(|| #payload)) } else { quote!(#payload) })
}

/// For direct code, a function for each stack that tokens have.
pub(super) fn takers(module: &Module) -> impl Iterator<Item = TokenStream> {
    takers_with(module, |tokens| {
        let (patterns, payloads): (Vec<_>, Vec<_>) = tokens.iter().map(|&token| payload(module, token)).unzip();
        quote! {
            match __token {
                #(#patterns => #payloads,)*
                #[allow(unreachable_patterns)]
                _ => __rt::other_token(),
            }
        }
    })
}

/// `body` gives the payload of a `__token` that is one of these.
pub(super) fn takers_with(
    module: &Module,
    body: impl Fn(&[TokenId]) -> TokenStream,
) -> impl Iterator<Item = TokenStream> {
    let stacks = &module.semantics.stacks;
    let taker = move |stack: StackId| {
        let is_on_stack = |&token: &TokenId| stacks.of(Symbol::Token(token)) == Some(stack);
        let tokens =
            Some(module.grammar.user_tokens().filter(is_on_stack).collect_vec()).filter(|it| !it.is_empty())?;
        let (name, ty) = (module.text(format!("take_{}", module.stack_text(stack))), module.ty(&stacks.types[stack]));
        let (lint_levels, body) = (module.lint_levels_for_patterns(), body(&tokens));
        Some(quote! {
            #lint_levels
            #[inline(always)]
            fn #name(__token: <Self as __rt::Parser>::Token) -> #ty {
                #body
            }
        })
    };
    stacks.types.ids().filter(|_| module.direct.is_some()).filter_map(taker)
}
