//! The token that a word stands for, in `dahu parse` and in a recogniser's `Token::from_name`.

use super::accents::{composed, decomposed};
use super::{Escapes, Grammar, Symbol, Token, TokenId, unescape};
use crate::collections::{CollectVec, IndexMap, Order};

pub struct Words<'a> {
    pub grammar: &'a Grammar,
    names: IndexMap<&'a str, TokenId>,
    aliases: IndexMap<&'a str, TokenId>,
    characters: IndexMap<char, TokenId>,
    /// The words that are not ASCII, composed. An alias keeps the form that it was written in, since a lexer matches it.
    accented: IndexMap<String, TokenId>,
}

impl<'a> Words<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let mut words = Self {
            grammar,
            names: IndexMap::new(),
            aliases: IndexMap::new(),
            characters: IndexMap::new(),
            accented: IndexMap::new(),
        };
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
        let is_ascii = |token: &Token| token.name.is_ascii() && token.alias.as_deref().is_none_or(str::is_ascii);
        if !grammar.tokens.iter().all(is_ascii) {
            for (word, token) in words.all().into_iter().filter(|(word, _)| !word.is_ascii()) {
                words.accented.entry(composed(&word).into()).or_insert(token);
            }
        }
        words
    }

    /// The token of a word, however its accents are encoded.
    pub fn token(&self, word: &str) -> Option<TokenId> {
        self.exactly(word).or_else(|| self.accented.get(&*composed(word)).copied())
    }

    /// The word as it stands comes first. Failing that it loses its quotes, and is tried with its escapes replaced and
    /// then with them kept.
    fn exactly(&self, word: &str) -> Option<TokenId> {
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

    /// Every word that stands for a token, but for those with unusual escapes or with accents in both forms. Sorted.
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
        let accented = words.iter().filter(|word| !word.is_ascii());
        let other_forms = accented.flat_map(|word| [composed(word).into(), decomposed(word)]).collect_vec();
        words.extend(other_forms);
        words.order();
        words.dedup();
        words.into_iter().filter_map(|word| self.token(&word).map(|token| (word, token))).collect_vec()
    }

    /// Every name, and every alias that stands for its token without quotes.
    pub fn entries(&self) -> impl Iterator<Item = (&'a str, TokenId)> {
        let grammar = self.grammar;
        grammar.user_tokens().flat_map(move |id| {
            let name = grammar.tokens[id].name.as_str();
            std::iter::once(name).chain(self.bare_alias(id).filter(|&alias| alias != name)).map(move |word| (word, id))
        })
    }

    /// The handiest word for a token: its bare alias where that will do, and else its name.
    pub fn spelling(&self, token: TokenId) -> &'a str {
        self.bare_alias(token).unwrap_or(&self.grammar.tokens[token].name)
    }

    /// A token by its [`Words::spelling`], and a nonterminal by its name.
    pub fn show(&self, symbol: Symbol) -> &'a str {
        if let Symbol::Token(token) = symbol { self.spelling(token) } else { self.grammar.name(symbol) }
    }

    fn bare_alias(&self, token: TokenId) -> Option<&'a str> {
        let alias = self.grammar.tokens[token].alias.as_deref()?;
        let is_plain = !alias.is_empty() && !alias.contains(|c: char| c.is_whitespace() || c.is_control());
        (is_plain && self.token(alias) == Some(token)).then_some(alias)
    }
}
