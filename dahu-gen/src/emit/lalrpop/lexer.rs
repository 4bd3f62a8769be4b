//! The built-in lexer: Dahu's DFA, as an iterator of LALRPOP's tokens.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::lexer::LexerCode;
use crate::emit::module::{Module, number};
use crate::grammar::Id;
use crate::lexer::{LexOutcome, Lexer};

pub(in crate::emit) fn items(module: &Module, lexer: &Lexer) -> TokenStream {
    let code = LexerCode::new(module, lexer);
    let (longest_match, automaton) = (code.longest_match(), code.automaton());
    let skipping =
        lexer.rules.ids().filter(|&rule| lexer.rules[rule].outcome == LexOutcome::Skip).map(|rule| code.rule(rule));
    let last = number(lexer.rules.len() - 1);
    // Where no rule takes a character, the best one that matches the empty string still wins.
    let nullable = lexer.rules.entries().find(|(_, rule)| rule.matches_empty);
    let empty_token = nullable.filter(|(_, rule)| rule.outcome != LexOutcome::Skip).map(|(id, _)| {
        let index = number(lexer.rules.len() - 1 - id.index());
        quote! {
            __rt::UNMATCHED if self.0.allows_empty(__matched) => {
                self.0.scanner.at = __matched;
                __rt::Ok((__matched, Token(#index, &__input[__matched..__matched]), __matched))
            }
        }
    });
    quote! {
        struct __Lexer<'input, __E>(__rt::lalrpop::Text<'input>, __rt::PhantomData<fn() -> __E>);

        impl<'input, __E> __rt::Iterator for __Lexer<'input, __E> {
            type Item = __rt::Result<(usize, Token<'input>, usize), __lalrpop_util::ParseError<usize, Token<'input>, __E>>;

            #[inline]
            fn next(&mut self) -> __rt::Option<Self::Item> {
                let (__input, __scanner) = (self.0.scanner.text, &mut self.0.scanner);
                let (__rule, __matched, __end) = loop {
                    #longest_match
                    match __rule {
                        #(#skipping)|* => {}
                        _ => break (__rule, __matched, __end),
                    }
                };
                __rt::Some(match __rule {
                    __rt::END_OF_TEXT => return __rt::None,
                    #empty_token
                    __rt::UNMATCHED => __rt::Err(__lalrpop_util::ParseError::InvalidToken { location: __matched }),
                    _ => __rt::Ok((__matched, Token(#last - __rule as usize, &__input[__matched..__end]), __end)),
                })
            }
        }

        #automaton
    }
}
