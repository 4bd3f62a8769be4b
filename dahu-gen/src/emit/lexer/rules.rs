//! What happens once a rule has matched: its change of mode, its action and its token.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::params::HeldParams;
use crate::collections::CollectVec;
use crate::emit::blocks;
use crate::emit::module::Module;
use crate::emit::names::NamePool;
use crate::emit::print::Rows;
use crate::grammar::{Id, IdVec, TokenId};
use crate::lexer::{LexOutcome, LexRule, LexRuleId, Lexer, ModeId};
use crate::lower::semantics::{Block, Extent, Piece};
use crate::syntax::lexer_section::Switch;

pub(super) struct LexRules<'a> {
    module: &'a Module<'a>,
    lexer: &'a Lexer,
    pub params: HeldParams<'a>,
    /// The constant of `__lexer` for each rule, and for each mode.
    pub names: IdVec<LexRuleId, String>,
    pub mode_names: IdVec<ModeId, String>,
    /// `None` for a rule whose text is an invalid token.
    outcomes: IdVec<LexRuleId, Option<LexOutcome>>,
    /// Whether each rule is a keyword from a table that only yields a token. These share one arm, in which the
    /// compiler makes a second table of their tokens, and no jump that the processor could mispredict.
    plain_keywords: IdVec<LexRuleId, bool>,
    /// Whether any rule says `more`.
    keeps_text: bool,
}

impl<'a> LexRules<'a> {
    pub fn new(module: &'a Module<'a>, lexer: &'a Lexer) -> Self {
        let outcome = |rule: &LexRule| {
            if module.semantics.is_recogniser { rule.outcome_without_actions() } else { Some(rule.outcome) }
        };
        let mut pool = NamePool::default();
        let name = |rule: &LexRule| {
            let words = match rule.outcome {
                LexOutcome::Token(token) => module.semantics.names.variants[token].trim_start_matches("r#"),
                LexOutcome::Computed => "computed",
                LexOutcome::Skip => "skip",
                LexOutcome::More => "more",
            };
            pool.constant("rule", words)
        };
        let mut rules = Self {
            module,
            lexer,
            params: HeldParams::new(module),
            names: lexer.rules.iter().map(name).collect(),
            mode_names: lexer.modes.iter().map(|mode| pool.constant("mode", &mode.name)).collect(),
            outcomes: lexer.rules.iter().map(outcome).collect(),
            plain_keywords: IdVec::filled(lexer.rules.len(), false),
            keeps_text: lexer.rules.iter().any(|rule| rule.outcome == LexOutcome::More),
        };
        for id in lexer.keywords.iter().flatten().flat_map(|table| table.members()) {
            let yields_token = matches!(rules.outcomes[id], Some(LexOutcome::Token(token)) if token != TokenId::END);
            rules.plain_keywords[id] = yields_token && rules.is_plain(id);
        }
        rules
    }

    fn action(&self, id: LexRuleId) -> Option<&'a Block> {
        Some(self.module.header.lexer_actions.get(&self.lexer.rules[id].action.as_ref()?.span)?)
    }

    fn is_plain(&self, id: LexRuleId) -> bool {
        self.action(id).is_none() && self.lexer.rules[id].switch.is_none()
    }

    /// Whether the rule's text is dropped, and nothing else happens.
    pub fn only_skips(&self, id: LexRuleId) -> bool {
        self.outcomes[id] == Some(LexOutcome::Skip) && self.is_plain(id) && !self.keeps_text
    }

    pub fn mode(&self, mode: ModeId) -> Ident {
        self.module.text(format!("__lexer::{}", self.mode_names[mode]))
    }

    /// A constant for each rule, beside its patterns.
    pub fn constants(&self) -> TokenStream {
        let constant = |(id, rule): (LexRuleId, &LexRule)| {
            format!("pub(super) const {}: u16 = {}; // {}", self.names[id], id.index(), patterns(rule))
        };
        let lines: Vec<String> = ["// The rules.".into()]
            .into_iter()
            .chain(self.lexer.rules.entries().map(constant))
            .chain([String::new()])
            .collect_vec();
        self.module.printer.attributes(&lines)
    }

    /// Ends a turn of the lexer's loop, where `__rule` has matched from `__matched` to `__end`.
    pub fn dispatch(&self) -> TokenStream {
        let module = self.module;
        let start = if self.keeps_text { quote!(__scanner.token_start(__rule, __matched)) } else { quote!(__matched) };
        let arms = self.lexer.rules.ids().filter(|&id| !self.plain_keywords[id]).map(|id| self.arm(id));
        let (last_arms, user, error) = (self.last_arms(), module.user_error(), module.error_type());
        let exposed = if module.has_plain_error() { quote!(__rt::expose!(__error)) } else { quote!(__error) };
        quote! {
            let __start = #start;
            let __token = '__token: {
                let __result = match __rule {
                    #(#arms,)*
                    #last_arms
                };
                match __result {
                    __rt::Ok(__token) => __token,
                    __rt::Err::<_, #user>(__error) => {
                        let __error: #error = __rt::lexer_action_error(__start..__end, __error);
                        return __rt::Next::Error(#exposed);
                    }
                }
            };
            return __rt::Next::Token(__start, __token, __end);
        }
    }

    fn arm(&self, id: LexRuleId) -> TokenStream {
        let (name, result) = (self.module.text(format!("__lexer::{}", self.names[id])), self.result(id));
        match self.lexer.rules[id].switch.map(|switch| self.switch(switch)) {
            Some(switch) => quote!(#name => { #switch #result }),
            None => quote!(#name => #result),
        }
    }

    fn switch(&self, switch: Switch<ModeId>) -> TokenStream {
        match switch {
            Switch::Push(mode) => {
                let mode = self.mode(mode);
                quote!(__scanner.push(#mode, __matched);)
            }
            Switch::Begin(mode) => {
                let mode = self.mode(mode);
                quote!(__scanner.mode = #mode;)
            }
            Switch::Pop => quote! {
                if let __rt::Err(__error) = __scanner.pop(__matched) {
                    return __rt::Next::Error(__error);
                }
            },
        }
    }

    /// An expression that gives the `Result` of an action, or leaves the arm.
    fn result(&self, id: LexRuleId) -> TokenStream {
        let module = self.module;
        let call = self.action(id).map(|_| {
            let (function, params) = (self.function_name(id), self.params.names());
            quote!(Self::#function(__input, __start, __end #(, #params)*))
        });
        let go_on = match (self.outcomes[id], &call) {
            (Some(LexOutcome::Token(TokenId::END)), _) => quote!({
                __scanner.stop();
                return __rt::Next::End;
            }),
            (Some(LexOutcome::Token(token)), None) => {
                let token = module.token_path(token);
                return quote!(break '__token #token);
            }
            (Some(LexOutcome::Token(_) | LexOutcome::Computed), _) => return quote!(#call),
            (None, _) => return quote!(return __rt::Next::Error(__scanner.invalid(__start))),
            (Some(LexOutcome::Skip), _) => quote!(continue '__next),
            (Some(LexOutcome::More), _) => quote!({
                __scanner.more(__start);
                continue '__next;
            }),
        };
        match call {
            Some(call) => quote!(match #call { __rt::Ok(()) => #go_on, __rt::Err(__error) => __rt::Err(__error) }),
            None => go_on,
        }
    }

    fn last_arms(&self) -> TokenStream {
        let can_stay_open =
            self.keeps_text || self.lexer.rules.iter().any(|rule| matches!(rule.switch, Some(Switch::Push(_))));
        let end = if can_stay_open {
            quote!(__scanner.left_open().map_or(__rt::Next::End, __rt::Next::Error))
        } else {
            quote!(__rt::Next::End)
        };
        let unexpected = quote!(return __rt::Next::Error(__scanner.unexpected(__matched)));
        let others = match self.plain_keywords.contains(&true) {
            true => quote!(__rt::UNMATCHED => #unexpected, _ => break '__token Self::keyword(__rule),),
            false => quote!(_ => #unexpected,),
        };
        quote!(__rt::END_OF_TEXT => return #end, #others)
    }

    /// The function that gives the token of each plain keyword.
    pub fn keyword_function(&self) -> Option<TokenStream> {
        let module = self.module;
        let last = self.lexer.rules.ids().rfind(|&id| self.plain_keywords[id])?;
        let mut arms = Rows::default();
        for id in self.lexer.rules.ids().filter(|&id| self.plain_keywords[id]) {
            let Some(LexOutcome::Token(token)) = self.outcomes[id] else { continue };
            let pattern = if id == last { "_".into() } else { format!("__lexer::{}", self.names[id]) };
            arms.push([format!("{pattern} => {}::{}", module.token_name(), module.semantics.names.variants[token])]);
        }
        let (token, arms) = (module.token_type(), module.printer.arms("__rule", arms));
        Some(quote! {
            #[inline]
            fn keyword(__rule: u16) -> #token {
                #arms
            }
        })
    }

    fn function_name(&self, id: LexRuleId) -> Ident {
        self.module.text(self.names[id].to_ascii_lowercase())
    }

    pub fn functions(&self) -> impl ExactSizeIterator<Item = TokenStream> {
        let actions: Vec<_> = self.lexer.rules.ids().filter_map(|id| Some((id, self.action(id)?))).collect_vec();
        actions.into_iter().map(|(id, block)| self.function(id, block))
    }

    fn function(&self, id: LexRuleId, block: &Block) -> TokenStream {
        let module = self.module;
        let (rule, token_type) = (&self.lexer.rules[id], module.token_type_text());
        let (output, ty, result) = match rule.outcome {
            LexOutcome::Skip | LexOutcome::More | LexOutcome::Token(TokenId::END) => ("()", "()", quote!(())),
            LexOutcome::Token(token) => {
                let path = module.token_path(token);
                match &module.header.payloads[token] {
                    Some(payload) if payload.is_unit() => (&*token_type, "()", quote!(#path(()))),
                    Some(payload) => (&*token_type, &*payload.text, quote!(#path(__value))),
                    None => (&*token_type, "()", quote!(#path)),
                }
            }
            LexOutcome::Computed => (&*token_type, &*token_type, quote!(__value)),
        };
        let value = blocks::expression(module, block, Some(ty), |piece| {
            String::from(match piece {
                Piece::Position(Extent::Start, _) => "__start",
                Piece::Position(Extent::End, _) => "__end",
                Piece::Position(Extent::Range, _) => "__rt::range(__start, __end)",
                _ => "__text",
            })
        });
        let text =
            block.pieces.contains(&Piece::Matched).then(|| quote!(let __text: &'input str = &__input[__start..__end];));
        let binding = match (ty, module.text(ty)) {
            ("()", _) => quote!(()),
            (_, ty) => quote!(__value: #ty),
        };
        let (comment, touch) = (module.printer.comment(&patterns(rule)), self.params.touch_unless(&block.uses));
        let (name, params, output, error) =
            (self.function_name(id), self.params.declared(), module.text(output), module.user_error());
        quote! {
            #comment
            #[inline]
            fn #name(__input: &'input str, __start: usize, __end: usize #params) -> __rt::Result<#output, #error> {
                #touch
                #text
                let #binding = #value;
                __rt::Ok(#result)
            }
        }
    }
}

/// The start of a rule's patterns. rustc refuses some characters outside ASCII in a comment.
fn patterns(rule: &LexRule) -> String {
    const LONGEST: usize = 60;
    let shown = |c: char| if c == ' ' || c.is_ascii_graphic() || c.is_alphanumeric() { c } else { '?' };
    rule.written.chars().take(LONGEST).map(shown).collect()
}
