//! The LL(1) parser. Like the LR one, it changes its stack only once a token is taken.

use super::{Machine, Move, TooLong, record};
use crate::grammar::{Grammar, Symbol, TokenId, TokenSet};
use crate::ll;

pub(super) struct LlMachine<'a> {
    grammar: &'a Grammar,
    table: &'a ll::Ll1Table,
    /// What is still to be matched, last symbol first.
    symbols: Vec<Symbol>,
}

impl<'a> LlMachine<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a ll::Ll1Table, start: usize) -> Self {
        Self { grammar, table, symbols: vec![Symbol::Nonterminal(grammar.starts[start].symbol)] }
    }
}

impl Machine for LlMachine<'_> {
    fn feed(&mut self, token: TokenId, moves: &mut Vec<Move>) -> Result<bool, TooLong> {
        let (mut kept, mut pushed) = (self.symbols.len(), Vec::new());
        // For each expansion on this token that is not yet matched, how many symbols lie under it. If a nonterminal
        // is expanded inside itself, as `L → $ L` allows, it will be for ever.
        let (mut open, before) = (Vec::new(), moves.len());
        loop {
            while open.pop_if(|&mut under| under == kept + pushed.len()).is_some() {}
            let top = match pushed.pop() {
                Some(top) => top,
                None if kept == 0 => return Ok(token == TokenId::END),
                None => {
                    kept -= 1;
                    self.symbols[kept]
                }
            };
            match top {
                Symbol::Nonterminal(nonterminal) => {
                    let Some(production) = self.table.predict(self.grammar, nonterminal, token) else {
                        return Ok(false);
                    };
                    open.push(kept + pushed.len());
                    if open.len() > self.grammar.nonterminals.len() {
                        moves.truncate(before);
                        return Ok(false);
                    }
                    record(moves, Move::Expand(production))?;
                    pushed.extend(self.grammar.productions[production].rhs.iter().rev());
                }
                Symbol::Token(wanted) if wanted != token => return Ok(false),
                // The end of the input is still there after it has been matched.
                Symbol::Token(TokenId::END) => record(moves, Move::Match(token))?,
                Symbol::Token(_) => {
                    record(moves, Move::Match(token))?;
                    self.symbols.truncate(kept);
                    self.symbols.append(&mut pushed);
                    return Ok(true);
                }
            }
        }
    }

    /// FIRST of the stack, since the table always prefers a production that starts with the token.
    fn expected(&self) -> Result<TokenSet, TooLong> {
        let in_order: Vec<Symbol> = self.symbols.iter().rev().copied().collect();
        Ok(self.table.sets.first_of(self.grammar, &in_order))
    }
}
