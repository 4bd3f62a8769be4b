//! The stack, the remaining input and the action at each step of a parse.

use super::{Move, Parser, Table};
use crate::grammar::{Symbol, TokenId, Words};
use crate::lr::StateId;

/// A step shows so many symbols of the stack and of the input, which keeps a trace linear in size.
pub(crate) const MOST_SYMBOLS: usize = 40;

/// Stands for the symbols that are left out.
pub(crate) const ELLIPSIS: &str = "…";

pub(crate) struct TraceLine {
    /// From the bottom up. An LR stack has a state before and after each symbol.
    pub stack: Vec<String>,
    pub input: Vec<String>,
    pub action: String,
}

/// Plays the moves of a run again.
#[derive(Clone)]
pub(crate) struct Trace<'a> {
    parser: Parser<'a>,
    words: &'a Words<'a>,
    moves: std::slice::Iter<'a, Move>,
    input: &'a [&'a str],
    /// Whether the parser is yet to take an `EOF` that it supplies.
    supplies_eof: bool,
    stack: Vec<(Option<Symbol>, Option<StateId>)>,
}

impl<'a> Trace<'a> {
    /// `input` has a word for each token that the moves were made on.
    pub fn new(parser: Parser<'a>, words: &'a Words<'a>, input: &'a [&'a str], moves: &'a [Move]) -> Self {
        let stack = match parser.table {
            Table::Lr(automaton) => vec![(None, Some(automaton.starts[parser.start]))],
            Table::Ll(_) => {
                let start = Symbol::Nonterminal(parser.grammar.starts[parser.start].symbol);
                vec![(Some(Symbol::Token(TokenId::END)), None), (Some(start), None)]
            }
        };
        let mut taken = moves.iter().filter_map(|&step| match step {
            Move::Shift(token, _) | Move::Match(token) => Some(token),
            _ => None,
        });
        let supplies_eof = taken.nth(input.len()).is_some_and(|token| token != TokenId::END);
        Self { parser, words, moves: moves.iter(), input, supplies_eof, stack }
    }

    fn shown_stack(&self) -> Vec<String> {
        let hidden = self.stack.len().saturating_sub(MOST_SYMBOLS);
        let cells = self.stack[hidden..].iter().flat_map(|&(symbol, state)| {
            symbol
                .map(|symbol| self.words.show(symbol).into())
                .into_iter()
                .chain(state.map(|state| state.0.to_string()))
        });
        (hidden > 0).then(|| ELLIPSIS.into()).into_iter().chain(cells).collect()
    }

    fn shown_input(&self) -> Vec<String> {
        let next = self.input.iter().copied().take(MOST_SYMBOLS);
        let hidden = (self.input.len() > MOST_SYMBOLS).then_some(ELLIPSIS);
        next.chain(hidden).chain(self.supplies_eof.then_some("EOF")).chain(["$"]).map(String::from).collect()
    }

    fn take_token(&mut self) {
        match self.input {
            [_, rest @ ..] => self.input = rest,
            [] => self.supplies_eof = false,
        }
    }

    /// Makes the move, and says it in words.
    fn apply(&mut self, step: Move) -> String {
        let grammar = self.parser.grammar;
        match step {
            Move::Shift(token, state) => {
                self.take_token();
                self.stack.push((Some(Symbol::Token(token)), Some(state)));
                format!("shift {}", state.0)
            }
            Move::Reduce(id, state) => {
                let production = &grammar.productions[id];
                self.stack.truncate(self.stack.len() - production.rhs.len());
                self.stack.push((Some(Symbol::Nonterminal(production.lhs)), Some(state)));
                format!("reduce {}", grammar.show_production(id))
            }
            Move::Expand(id) => {
                self.stack.pop();
                self.stack.extend(grammar.productions[id].rhs.iter().rev().map(|&symbol| (Some(symbol), None)));
                format!("expand {}", grammar.show_production(id))
            }
            Move::Match(token) => {
                self.take_token();
                self.stack.pop();
                format!("match {}", self.words.spelling(token))
            }
            Move::Accept => "accept".into(),
            Move::Error => "error".into(),
        }
    }
}

impl Iterator for Trace<'_> {
    type Item = TraceLine;

    fn next(&mut self) -> Option<TraceLine> {
        let &step = self.moves.next()?;
        Some(TraceLine { stack: self.shown_stack(), input: self.shown_input(), action: self.apply(step) })
    }
}
