//! The token that a word stands for, in `dahu parse` and in a recogniser's `Token::from_name`.

use std::collections::HashMap;

use super::{Escapes, Grammar, TokenId, unescape};

pub(crate) struct Words<'a> {
    pub grammar: &'a Grammar,
    names: HashMap<&'a str, TokenId>,
    aliases: HashMap<&'a str, TokenId>,
    characters: HashMap<char, TokenId>,
}

impl<'a> Words<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut words = Self { grammar, names: HashMap::new(), aliases: HashMap::new(), characters: HashMap::new() };
        for id in grammar.user_tokens() {
            let token = &grammar.tokens[id];
            words.names.entry(&token.name).or_insert(id);
            match (token.character, &token.alias) {
                (Some(character), _) => _ = words.characters.entry(character).or_insert(id),
                (None, Some(alias)) => _ = words.aliases.entry(alias).or_insert(id),
                (None, None) => {}
            }
        }
        // A character literal may have an alias of its own, which yields to the others.
        for id in grammar.user_tokens() {
            if let Some(alias) = &grammar.tokens[id].alias {
                words.aliases.entry(alias).or_insert(id);
            }
        }
        words
    }

    /// A name comes first. Then single quotes, or none, prefer a character literal, and double quotes an alias.
    pub fn token(&self, word: &str) -> Option<TokenId> {
        let name = |text: &str| self.names.get(text).copied();
        let alias = |text: &str| self.aliases.get(text).copied();
        let character = |text: &str| self.characters.get(&text.parse().ok()?).copied();
        let literal = |text: &str| character(text).or_else(|| alias(text));
        let within = |quote: char| word.strip_prefix(quote)?.strip_suffix(quote);
        name(word).or_else(|| literal(word)).or_else(|| {
            let written = within('"').or_else(|| within('\'')).unwrap_or(word);
            let find =
                |text: &str| within('"').and_then(|_| alias(text)).or_else(|| literal(text)).or_else(|| name(text));
            find(&unescape(written, Escapes::RustAndC).text).or_else(|| find(written))
        })
    }

    /// Every word that stands for a token, but for those with unusual escapes. Sorted.
    pub fn all(&self) -> Vec<(String, TokenId)> {
        let mut words = Vec::new();
        for token in self.grammar.user_tokens().map(|id| &self.grammar.tokens[id]) {
            words.push(token.name.clone());
            for text in token.alias.iter().cloned().chain(token.character.map(String::from)) {
                let escaped = text.escape_debug();
                words.extend([format!("\"{text}\""), format!("'{text}'"), format!("{text:?}"), format!("'{escaped}'")]);
                words.extend([escaped.to_string(), text.clone()]);
            }
        }
        words.sort_unstable();
        words.dedup();
        words.into_iter().filter_map(|word| self.token(&word).map(|token| (word, token))).collect()
    }
}
