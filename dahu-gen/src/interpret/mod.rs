//! Runs an automaton on words: trees, traces and samples.

mod bottom_up;
pub(crate) mod derivation;
pub(crate) mod recover;
pub(crate) mod sample;
pub(crate) mod sentence;
#[cfg(test)]
mod tests;
pub(crate) mod text;
mod top_down;
pub(crate) mod trace;
pub(crate) mod tree;
mod words;

use crate::grammar::{Grammar, ProductionId, TokenId, TokenSet};
use crate::ll;
use crate::lr::{Automaton, StateId};
use tree::Tree;

/// The most moves that one parse may make, and so the most nodes in a tree.
pub(crate) const MAX_MOVES: usize = 20_000_000;

/// A parse went past [`MAX_MOVES`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct TooLong;

/// A syntax error.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Rejection {
    /// The index of the first token that cannot go on, or the number of tokens for the end of the input.
    pub position: usize,
    /// Exactly what could have come, in order of declaration and then the end marker, which also stands for `EOF`.
    pub expected: Vec<TokenId>,
}

impl Rejection {
    /// `tokens` are those that the parser would take.
    pub fn new(grammar: &Grammar, position: usize, tokens: &TokenSet) -> Self {
        let is_end = |token: TokenId| token == TokenId::END || Some(token) == grammar.eof;
        let words = tokens.iter().filter(|&token| token != TokenId::ERROR && !is_end(token));
        Self { position, expected: words.chain(tokens.iter().any(is_end).then_some(TokenId::END)).collect() }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Move {
    Shift(TokenId, StateId),
    /// With the state that the goto leads to.
    Reduce(ProductionId, StateId),
    Expand(ProductionId),
    Match(TokenId),
    Accept,
    Error,
}

/// What came of one sentence.
#[derive(Debug, Clone)]
pub(crate) struct Run {
    /// Up to and including the last one, which is `Accept` or `Error`.
    pub moves: Vec<Move>,
    pub verdict: Result<Tree, Rejection>,
}

#[derive(Clone, Copy)]
pub(crate) enum Table<'a> {
    Lr(&'a Automaton),
    Ll(&'a ll::Ll1Table),
}

#[derive(Clone, Copy)]
pub(crate) struct Parser<'a> {
    pub grammar: &'a Grammar,
    pub table: Table<'a>,
    /// An index into `Grammar::starts`.
    pub start: usize,
}

/// A parser between two tokens.
trait Machine {
    /// Appends the moves on `token`, and tells whether they end by taking it: for the end marker, by accepting.
    /// Where they do not, the stack is left as it was.
    fn feed(&mut self, token: TokenId, moves: &mut Vec<Move>) -> Result<bool, TooLong>;

    /// The tokens that `feed` would take. What it says of the end marker does not count.
    fn expected(&self) -> Result<TokenSet, TooLong>;
}

impl Parser<'_> {
    /// Parses up to the first error. In `tokens`, `error` stands for something unreadable, which is never taken.
    pub fn run(&self, tokens: &[TokenId]) -> Result<Run, TooLong> {
        let grammar = self.grammar;
        let mut moves = Vec::new();
        let outcome = match self.table {
            Table::Lr(automaton) => {
                self.drive(bottom_up::LrMachine::new(grammar, automaton, self.start), tokens, &mut moves)
            }
            Table::Ll(table) => self.drive(top_down::LlMachine::new(grammar, table, self.start), tokens, &mut moves),
        }?;
        let verdict = outcome.map(|taken| Tree::of_moves(grammar, &moves, taken));
        moves.push(if verdict.is_ok() { Move::Accept } else { Move::Error });
        Ok(Run { moves, verdict })
    }

    /// What may come after `prefix`: nothing, if it starts no sentence.
    pub fn continuations(&self, prefix: &[TokenId]) -> Result<Vec<TokenId>, TooLong> {
        Ok(match self.run(&[prefix, &[TokenId::ERROR]].concat())?.verdict {
            Ok(_) => vec![TokenId::END],
            Err(rejection) if rejection.position == prefix.len() => rejection.expected,
            Err(_) => Vec::new(),
        })
    }

    /// Gives how many of the `tokens` were taken. As in a generated parser, an `EOF` that the grammar cannot take is the
    /// end of the input, and nothing is read after one unless the grammar can take more.
    fn drive(
        &self,
        mut machine: impl Machine,
        tokens: &[TokenId],
        moves: &mut Vec<Move>,
    ) -> Result<Result<usize, Rejection>, TooLong> {
        let eof = self.grammar.eof;
        let mut taken = 0;
        while let Some(&token) = tokens.get(taken) {
            let before = moves.len();
            if token != TokenId::ERROR && machine.feed(token, moves)? {
                taken += 1;
                if Some(token) == eof && machine.expected()?.iter().all(|next| next <= TokenId::ERROR) {
                    break;
                }
            } else if Some(token) == eof {
                moves.truncate(before);
                break;
            } else {
                return self.reject(machine, taken).map(Err);
            }
        }
        if let Some(eof) = eof.filter(|eof| !tokens.contains(eof)) {
            let before = moves.len();
            if !machine.feed(eof, moves)? {
                moves.truncate(before);
            }
        }
        if machine.feed(TokenId::END, moves)? { Ok(Ok(taken)) } else { self.reject(machine, taken).map(Err) }
    }

    fn reject(&self, mut machine: impl Machine, position: usize) -> Result<Rejection, TooLong> {
        let mut expected = machine.expected()?;
        expected.remove(TokenId::END);
        if machine.feed(TokenId::END, &mut Vec::new())? {
            expected.insert(TokenId::END);
        }
        Ok(Rejection::new(self.grammar, position, &expected))
    }
}

fn record(moves: &mut Vec<Move>, step: Move) -> Result<(), TooLong> {
    if moves.len() == MAX_MOVES {
        return Err(TooLong);
    }
    moves.push(step);
    Ok(())
}
