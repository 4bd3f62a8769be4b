//! A DFA and its actions to Rust: the function `lex`, `__Lexer`, from which a parser takes its tokens, and the module
//! `__lexer`, which holds the DFA as code and as a table.

mod flow;
mod matcher;
mod params;
mod rules;
mod runs;
mod steps;
mod tables;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::module::{Module, number};
use crate::grammar::{Id, IdVec};
use crate::lexer::{LexRuleId, Lexer, ModeId};
use matcher::{Matcher, Shared};
use rules::LexRules;

pub(super) struct LexerCode<'a> {
    module: &'a Module<'a>,
    lexer: &'a Lexer,
    rules: LexRules<'a>,
    /// The name of each mode's table of keywords. Modes with equal tables share the first one's.
    keywords: IdVec<ModeId, Option<String>>,
}

impl<'a> LexerCode<'a> {
    pub fn new(module: &'a Module<'a>, lexer: &'a Lexer) -> Self {
        let rules = LexRules::new(module, lexer);
        let name = |table: &Option<_>| {
            let first = lexer.keywords.ids().find(|&other| lexer.keywords[other] == *table)?;
            table.as_ref().map(|_| format!("KEYWORDS_OF_{}", rules.mode_names[first]))
        };
        Self { module, lexer, keywords: lexer.keywords.iter().map(name).collect(), rules }
    }

    /// The function `lex`.
    pub fn entry(&self) -> TokenStream {
        let module = self.module;
        let item = format!("__rt::Result<(usize, {}, usize), {}>", module.token_type_text(), module.error_type_text());
        let (text, lexer, params) = (module.argument("text"), module.lexer_type(), &self.rules.params);
        let (signature, names, touch) = (params.lex_signature(&text, &item), params.names(), params.touch_others());
        quote! {
            /// The tokens of a text, each between its byte offsets. It goes on after an error.
            #[inline]
            pub fn lex #signature {
                #touch
                let mut __lexer = <#lexer>::new(#text);
                __rt::lexer_items(#[inline(always)] move || __lexer.next_token(#(#names),*))
            }
        }
    }

    /// A function for each rule that has an action. Each is built only when it is asked for.
    pub fn actions(&self) -> impl ExactSizeIterator<Item = TokenStream> {
        self.rules.functions()
    }

    pub fn machinery(&self) -> TokenStream {
        let module = self.module;
        let generics = &module.semantics.generics.lexer;
        let ((parameters, clause), lexer) = (module.declared(generics), module.lexer_type());
        let (phantom, next_token, keyword) =
            (module.phantom(generics), self.next_token(), self.rules.keyword_function());
        let (source, automaton) = ((!module.grammar.starts.is_empty()).then(|| self.source()), self.automaton());
        quote! {
            struct __Lexer #parameters #clause {
                scanner: __rt::Scanner<'input>,
                generics: #phantom,
            }

            impl #parameters #lexer #clause {
                #[inline]
                fn new(__input: &'input str) -> Self {
                    Self { scanner: __rt::Scanner::new(__input), generics: __rt::PhantomData }
                }

                #next_token
                #keyword
            }

            #source
            #automaton
        }
    }

    fn next_token(&self) -> TokenStream {
        let module = self.module;
        let (params, token, error) = (self.rules.params.declared(), module.token_type(), module.error_type());
        let (longest_match, inline, dispatch) = (self.longest_match(), inline_when_optimised(), self.rules.dispatch());
        quote! {
            #inline
            fn next_token(&mut self #params) -> __rt::Next<#token, #error> {
                let (__input, __scanner) = (self.scanner.text, &mut self.scanner);
                '__next: loop {
                    #longest_match
                    #dispatch
                }
            }
        }
    }

    /// The constant of a rule.
    pub fn rule(&self, rule: LexRuleId) -> Ident {
        self.module.text(format!("__lexer::{}", self.rules.names[rule]))
    }

    /// Statements that move `__scanner` past the match of `__rule`, which goes from `__matched` to `__end`.
    pub fn longest_match(&self) -> TokenStream {
        let module = self.module;
        let matched = self.by_mode(|mode| {
            let function = module.text(self.matcher_name(mode));
            quote!(__lexer::#function(__scanner.bytes, __scanner.at))
        });
        let keywords = self.by_mode(|mode| match self.keywords[mode].as_ref().map(|name| module.text(name)) {
            Some(name) => quote!(__rt::Some(&__lexer::#name)),
            None => quote!(__rt::None),
        });
        quote! {
            let (mut __rule, __matched, mut __end) = #matched;
            if __rule == __rt::UNMATCHED {
                let __keywords = #keywords;
                __scanner.at = __matched;
                (__rule, __end) = __scanner.longest_match(&__lexer::DFA, __keywords);
            }
            __scanner.at = __end;
        }
    }

    /// The `value` of the current mode.
    fn by_mode(&self, value: impl Fn(ModeId) -> TokenStream) -> TokenStream {
        let initial = value(ModeId::INITIAL);
        if self.lexer.modes.len() == 1 {
            return initial;
        }
        let others = self.lexer.modes.ids().filter(|&mode| mode != ModeId::INITIAL);
        let (modes, values) = (others.clone().map(|mode| self.rules.mode(mode)), others.map(value));
        quote! {
            match __scanner.mode {
                #(#modes => #values,)*
                _ => #initial,
            }
        }
    }

    /// How a parser takes tokens from it. As for the actions, no header of an `impl` may name the `%param`s.
    fn source(&self) -> TokenStream {
        let module = self.module;
        let (lexer, token, error) = (module.lexer_type(), module.token_type(), module.error_type());
        if module.header.params.is_empty() {
            let ((parameters, clause), values) =
                (module.declared(&module.semantics.generics.parser.with_input()), module.values_type());
            return quote! {
                impl #parameters __rt::Source<#values, ()> for #lexer #clause {
                    #[inline(always)]
                    fn next(&mut self, _: &mut ()) -> __rt::Next<#token, #error> {
                        self.next_token()
                    }
                }
            };
        }
        let (parameters, clause) = module.declared(&module.semantics.generics.lexer);
        let (params, passed) = (module.params_type(), self.rules.params.passed());
        quote! {
            impl #parameters #lexer #clause {
                /// `next_token` as a value of one type, whoever asks for it, and one that is always inlined.
                #[inline(always)]
                fn reader() -> impl __rt::Fn(&mut Self, &mut #params) -> __rt::Next<#token, #error> {
                    __rt::identity(#[inline(always)] |__lexer: &mut Self, __params: &mut #params| Self::next_token(__lexer #passed))
                }
            }
        }
    }

    fn matcher_name(&self, mode: ModeId) -> String {
        format!("match_{}", self.rules.mode_names[mode].to_ascii_lowercase())
    }

    /// The module `__lexer`, which needs nothing of the user's.
    pub fn automaton(&self) -> TokenStream {
        let Self { module, lexer, rules, .. } = self;
        let mut shared = Shared::default();
        let matchers: TokenStream = lexer.modes.ids().map(|mode| self.matcher(mode, &mut shared)).collect();
        let (mode_names, modes) =
            (rules.mode_names.iter().map(|name| module.text(name)), (0..lexer.modes.len()).map(number));
        let constants = rules.constants();
        let is_first =
            |mode: ModeId| self.keywords.iter().position(|name| *name == self.keywords[mode]) == Some(mode.index());
        let keywords =
            lexer.keywords.entries().filter(|&(mode, _)| is_first(mode)).filter_map(|(mode, table)| {
                Some(tables::keywords(module, self.keywords[mode].as_ref()?, table.as_ref()?))
            });
        let (runs, dfa) = (tables::runs(module, &shared.runs), tables::dfa(module, lexer));
        quote! {
            mod __lexer {
                use super::__rt;

                /// The modes.
                #(pub(super) const #mode_names: usize = #modes;)*

                #constants
                #matchers
                #runs
                #(#keywords)*
                #dfa
            }
        }
    }

    fn matcher(&self, mode: ModeId, shared: &mut Shared) -> TokenStream {
        let Self { module, lexer, rules, .. } = self;
        let hosts = lexer.keywords[mode].as_ref().map_or(&[][..], |table| &table.hosts);
        let blanks = steps::blanks(&lexer.tables, mode, |rule| rules.only_skips(rule) && !hosts.contains(&rule));
        let steps = steps::of_mode(&lexer.tables, mode, &blanks);
        let keywords = self.keywords[mode].as_deref().map(|name| (name, hosts));
        let body =
            Matcher { module, rule_names: &rules.names, steps: &steps, keywords, shared, labels: 0 }.body(&blanks);
        let doc = module.printer.doc(&format!(
            "The rule and the two ends of the longest match in the mode `{}`.\nThe rule is `UNMATCHED` where `DFA` must decide.",
            lexer.modes[mode].name
        ));
        let reads_text = !blanks.is_empty() || steps[0].targets().next().is_some();
        let arguments = if reads_text { quote!(bytes: &[u8], mut at: usize) } else { quote!(_: &[u8], at: usize) };
        let (inline, name) = (inline_when_optimised(), module.text(self.matcher_name(mode)));
        quote! {
            #doc
            #inline
            pub(super) fn #name(#arguments) -> (u16, usize, usize) {
                #body
            }
        }
    }
}

/// A debug build inlines nothing, so that its stack frames stay small.
fn inline_when_optimised() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}
