//! Symbols, productions and items in the words of the user's grammar.

use super::{Grammar, ItemId, ProductionId, Symbol, TokenId};
use crate::collections::CollectVec;

impl Grammar {
    /// The declared name, which is what JSON and trees use.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.tokens[token].name,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal].name,
        }
    }

    /// A token as a rule would spell it: by its quoted alias where it has one.
    pub fn show_token(&self, token: TokenId) -> String {
        let token = &self.tokens[token];
        match &token.alias {
            Some(alias) if token.character.is_none() => format!("{alias:?}"),
            _ => token.name.clone(),
        }
    }

    /// A token within a sentence of a message.
    pub fn quote_token(&self, token: TokenId) -> String {
        if token == TokenId::END { "the end of input".into() } else { format!("`{}`", self.show_token(token)) }
    }

    pub fn show_symbol(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Token(token) => self.show_token(token),
            Symbol::Nonterminal(_) => self.name(symbol).into(),
        }
    }

    /// `e -> e "+" e`, or `e -> ε`.
    pub fn show_production(&self, production: ProductionId) -> String {
        self.show(production, None)
    }

    /// `e -> e • "+" e`.
    pub fn show_item(&self, item: ItemId) -> String {
        self.show(self.items[item].production, Some(self.dot(item)))
    }

    fn show(&self, production: ProductionId, dot: Option<usize>) -> String {
        let production = &self.productions[production];
        let mut words = production.rhs.iter().map(|&symbol| self.show_symbol(symbol)).collect_vec();
        match dot {
            Some(dot) => words.insert(dot, "•".into()),
            None if words.is_empty() => words.push("ε".into()),
            None => {}
        }
        format!("{} -> {}", self.nonterminals[production.lhs].name, words.join(" "))
    }
}
