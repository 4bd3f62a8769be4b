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

    /// The word as it stands comes first. Failing that it loses its quotes, and is tried with its escapes replaced and
    /// then with them kept.
    pub fn token(&self, word: &str) -> Option<TokenId> {
        if let Some(token) = self.named(word).or_else(|| self.literal(word)) {
            return Some(token);
        }
        let within = |quote: char| word.strip_prefix(quote)?.strip_suffix(quote);
        let prefers_alias = within('"').is_some();
        let find = |text: &str| match self.aliases.get(text) {
            Some(&token) if prefers_alias => Some(token),
            _ => self.literal(text).or_else(|| self.named(text)),
        };
        let written = within('"').or_else(|| within('\'')).unwrap_or(word);
        find(&unescape(written, Escapes::RustAndC).text).or_else(|| find(written))
    }

    fn named(&self, name: &str) -> Option<TokenId> {
        self.names.get(name).copied()
    }

    /// The character literal with this text, else the token with this alias.
    fn literal(&self, text: &str) -> Option<TokenId> {
        let character = text.parse().ok().and_then(|character: char| self.characters.get(&character));
        character.or_else(|| self.aliases.get(text)).copied()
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
