//! Nullable, FIRST and FOLLOW together, and what they say of a row of symbols.

use crate::grammar::{self, Grammar, Id, IdVec, NonterminalId, Symbol, TokenId, TokenSet, TokenSets, Tokens};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Sets {
    pub nullable: IdVec<NonterminalId, bool>,
    pub(super) first: TokenSets,
    pub(super) follow: TokenSets,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = grammar::nullable(grammar);
        let first = grammar::first_sets(grammar, &nullable);
        let follow = grammar::follow_sets(grammar, &nullable, &first);
        Self { nullable, first, follow }
    }

    pub fn first(&self, nonterminal: NonterminalId) -> Tokens<'_> {
        self.first.row(nonterminal.index())
    }

    pub fn follow(&self, nonterminal: NonterminalId) -> Tokens<'_> {
        self.follow.row(nonterminal.index())
    }

    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(nonterminal) if self.nullable[nonterminal])
    }

    pub fn all_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.is_nullable(symbol))
    }

    /// The symbols that can come first.
    pub fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        super::leading(symbols, |symbol| self.is_nullable(symbol))
    }

    pub fn first_of(&self, grammar: &Grammar, symbols: &[Symbol]) -> TokenSet {
        let mut first = TokenSet::new(grammar.tokens.len());
        for &symbol in self.leading(symbols) {
            match symbol {
                Symbol::Token(token) => first.insert(token),
                Symbol::Nonterminal(nonterminal) => _ = first.union(self.first(nonterminal)),
            }
        }
        first
    }

    /// Whether `token` is in FIRST of `symbols`.
    pub fn can_start(&self, symbols: &[Symbol], token: TokenId) -> bool {
        self.leading(symbols).iter().any(|&symbol| match symbol {
            Symbol::Token(leading) => leading == token,
            Symbol::Nonterminal(nonterminal) => self.first(nonterminal).contains(token),
        })
    }
}
