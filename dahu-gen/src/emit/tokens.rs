//! `Token`, `TokenKind` and `Error`.

use super::Scope;
use super::writer::{Writer, line};
use crate::grammar::{TokenId, Words};
use crate::syntax::rust::mentions;
use crate::tables::label;

pub(super) fn items(out: &mut Writer, scope: &Scope) {
    token(out, scope);
    token_kind(out, scope);
    out.documented_item(&["Why a parse failed, and where."]);
    let alias =
        format!("pub type Error{} = __rt::Error<TokenKind, {}>;", scope.error_generics.declared(), scope.user_error());
    out.line_at(&alias, scope.semantics.error.as_ref().and_then(|error| error.span));

    out.item();
    out.block("const _: () = {", "};", |out| {
        kind_traits(out, scope);
        if scope.semantics.token_type.is_some() {
            kind_of_external(out, scope);
        } else {
            token_methods(out, scope);
        }
    });
}

fn token(out: &mut Writer, scope: &Scope) {
    let generics = scope.token_generics.declared();
    out.documented_item(&["A token of the grammar, with its payload."]);
    if let Some(external) = &scope.semantics.token_type {
        return out.line_at(&format!("pub type Token{generics} = {};", external.text), external.span);
    }
    if scope.recogniser {
        out.line("#[derive(Clone, Copy, PartialEq, Eq, Hash)]");
    } else if !scope.semantics.derives.is_empty() {
        line!(out, "#[derive({})]", scope.semantics.derives.join(", "));
    }
    out.block(&format!("pub enum Token{generics} {{"), "}", |out| {
        for token in scope.grammar.user_tokens() {
            match &scope.semantics.payloads[token] {
                Some(ty) => out.line_at(&format!("{}({}),", scope.variants[token], ty.text), ty.span),
                None => line!(out, "{},", scope.variants[token]),
            }
        }
    });
}

/// The tokens that have a variant in `TokenKind`, in the order of their columns. `EOF` is the end of the input.
pub(super) fn kinds(scope: &Scope) -> impl Iterator<Item = TokenId> + Clone + use<> {
    scope.grammar.user_tokens().chain(scope.grammar.eof.is_none().then_some(TokenId::END))
}

fn token_kind(out: &mut Writer, scope: &Scope) {
    out.documented_item(&["A token without its payload, or the end of the input. It displays as its alias."]);
    out.line("#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]");
    out.block("pub enum TokenKind {", "}", |out| out.list(kinds(scope).map(|token| &scope.variants[token])));
}

fn kind_traits(out: &mut Writer, scope: &Scope) {
    let names = |out: &mut Writer, name: &str, text: &dyn Fn(TokenId) -> String| {
        let open = format!("static {name}: [&str; {}] = [", kinds(scope).count());
        out.block(&open, "];", |out| out.list(kinds(scope).map(|token| format!("{:?}", text(token)))));
    };
    names(out, "__NAMES", &|token| scope.variants[token].trim_start_matches("r#").into());
    names(out, "__LABELS", &|token| label(scope.grammar, token));
    formatting(out, "Debug for TokenKind", "", "__NAMES[*self as usize]");
    formatting(out, "Display for TokenKind", "", "__LABELS[*self as usize]");
    if let Some(eof) = scope.grammar.eof {
        out.blank();
        out.block("impl TokenKind {", "}", |out| {
            out.doc(&["The end of the input, which in this grammar is `EOF`."]);
            line!(out, "pub const {}: Self = Self::{};", scope.variants[TokenId::END], scope.variants[eof]);
        });
    }
    // A type that takes any error already takes this one, and a second way in would be ambiguous.
    let takes_any =
        ["BoxError", "dyn", "anyhow", "eyre", "Report"].iter().any(|word| mentions(scope.user_error(), word));
    if !takes_any {
        out.blank();
        out.line("impl __rt::OwnErrors for TokenKind {}");
    }
}

fn formatting(out: &mut Writer, what: &str, generics: &str, text: &str) {
    out.blank();
    out.block(&format!("impl{generics} __rt::fmt::{what} {{"), "}", |out| {
        let open = "fn fmt(&self, __f: &mut __rt::fmt::Formatter<'_>) -> __rt::fmt::Result {";
        out.block(open, "}", |out| line!(out, "__f.pad({text})"));
    });
}

fn token_methods(out: &mut Writer, scope: &Scope) {
    let (generics, token) = (scope.token_generics.declared(), scope.token_type());
    if !scope.semantics.derives.iter().any(|derive| mentions(derive, "Debug")) {
        formatting(out, &format!("Debug for {token}"), &generics, "__NAMES[self.kind() as usize]");
    }
    out.blank();
    out.block(&format!("impl{generics} {token} {{"), "}", |out| {
        out.doc(&["This token without its payload."]);
        out.line("#[inline]");
        out.block("pub fn kind(&self) -> TokenKind {", "}", |out| {
            out.block("match *self {", "}", |out| {
                for variant in scope.grammar.user_tokens().map(|token| &scope.variants[token]) {
                    line!(out, "Self::{variant} {{ .. }} => TokenKind::{variant},");
                }
            });
        });
        from_char(out, scope);
        if scope.recogniser {
            from_name(out, scope);
        }
    });
}

/// An enum from elsewhere can get no methods here, and may have variants that the grammar lacks.
fn kind_of_external(out: &mut Writer, scope: &Scope) {
    out.blank();
    out.block("impl TokenKind {", "}", |out| {
        out.doc(&["The kind of a token, unless the grammar does not declare it."]);
        out.line("#[inline]");
        let (generics, token) = (scope.token_generics.declared(), scope.token_type());
        out.block(&format!("pub fn of{generics}(__token: &{token}) -> __rt::Option<Self> {{"), "}", |out| {
            out.block("match *__token {", "}", |out| {
                for token in scope.grammar.user_tokens() {
                    let variant = &scope.variants[token];
                    let arm = format!("Token::{variant} {{ .. }} => __rt::Some(Self::{variant}),");
                    out.line_at(&arm, Some(scope.grammar.tokens[token].span));
                }
                out.line("_ => __rt::None,");
            });
        });
    });
}

fn from_char(out: &mut Writer, scope: &Scope) {
    out.blank();
    out.doc(&["The token that the grammar writes as this character literal, where it has no payload."]);
    out.block("pub fn from_char(__character: char) -> __rt::Option<Self> {", "}", |out| {
        out.block("match __character {", "}", |out| {
            for token in scope.grammar.user_tokens().filter(|&token| scope.semantics.payloads[token].is_none()) {
                if let Some(character) = scope.grammar.tokens[token].character {
                    line!(out, "{character:?} => __rt::Some(Self::{}),", scope.variants[token]);
                }
            }
            out.line("_ => __rt::None,");
        });
    });
}

fn from_name(out: &mut Writer, scope: &Scope) {
    let words = Words::new(scope.grammar).all();
    out.blank();
    out.doc(&["The token with this name, or with this alias or character literal, with or without the quotes."]);
    out.block("pub fn from_name(__word: &str) -> __rt::Option<Self> {", "}", |out| {
        out.block(&format!("static __WORDS: [(&str, Token); {}] = [", words.len()), "];", |out| {
            out.list(words.iter().map(|(word, token)| format!("({word:?}, Token::{})", scope.variants[*token])));
        });
        out.line("__WORDS.binary_search_by_key(&__word, |__entry| __entry.0).ok().map(|__at| __WORDS[__at].1)");
    });
}
