//! The names of edition 2015 that later editions reserve. A grammar does not say which edition its crate has.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

/// Whether `word` is a name in some edition, and a keyword in a later one.
pub fn is_later_keyword(word: &str) -> bool {
    matches!(word, "async" | "await" | "dyn" | "gen" | "try")
}

/// The same tokens as edition 2015 reads them, with a raw identifier for each name that is now a keyword.
pub(super) fn with_raw_names(stream: TokenStream) -> TokenStream {
    let (mut tokens, mut result) = (stream.into_iter().peekable(), TokenStream::new());
    while let Some(mut token) = tokens.next() {
        match &token {
            TokenTree::Group(group) => {
                let mut inner = Group::new(group.delimiter(), with_raw_names(group.stream()));
                inner.set_span(group.span());
                token = inner.into();
            }
            TokenTree::Ident(word) if word == "dyn" && tokens.peek().is_some_and(starts_bound) => {}
            TokenTree::Ident(word) if is_later_keyword(&word.to_string()) => {
                token = Ident::new_raw(&word.to_string(), word.span()).into();
            }
            _ => {}
        }
        result.extend([token]);
    }
    result
}

/// Only before such a token is `dyn` a keyword in 2015.
fn starts_bound(token: &TokenTree) -> bool {
    match token {
        TokenTree::Ident(word) => word != "as" && word != "in",
        TokenTree::Punct(mark) => mark.as_char() == '\'',
        TokenTree::Group(group) => group.delimiter() == Delimiter::Parenthesis,
        TokenTree::Literal(_) => false,
    }
}
