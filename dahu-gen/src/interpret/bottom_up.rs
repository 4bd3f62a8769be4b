//! The LR parser: the runtime's stepper, run on the automaton itself and not on packed tables, so that each move and
//! each state is the one that `dahu show` prints.
//!
//! The moves on a token are first tried on top of the stack, which changes only once the token is taken. So an error
//! finds the stack as the last shift left it, and the tokens that it expects are exact.

use dahu_runtime::v2::stepping::{Fate, Moved, Step, Stepper, Transitions};

use super::{MAX_MOVES, Machine, Move, TooLong, record};
use crate::grammar::{Grammar, Id, ProductionId, TokenId, TokenSet};
use crate::lr::{Automaton, ParserAction, StateId};

pub(super) struct LrMachine<'a> {
    automaton: Unpacked<'a>,
    stepper: Stepper,
}

/// An automaton whose columns are `TokenId`s, and whose reductions are `ProductionId`s.
struct Unpacked<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
}

impl Transitions for Unpacked<'_> {
    fn step(&self, state: usize, column: usize) -> Step {
        match self.automaton.states[StateId::new(state)].action(TokenId::new(column)) {
            ParserAction::Shift(target) => Step::Shift(target.index()),
            ParserAction::Reduce(production) => Step::Reduce(production.index()),
            ParserAction::Accept => Step::Accept,
            ParserAction::Error => Step::Error,
        }
    }

    fn length(&self, reduction: usize) -> usize {
        self.grammar.productions[ProductionId::new(reduction)].rhs.len()
    }

    fn goto(&self, below: usize, reduction: usize) -> usize {
        let lhs = self.grammar.productions[ProductionId::new(reduction)].lhs;
        let target = self.automaton.states[StateId::new(below)].goto(lhs);
        target.expect("a reduction uncovers a state that predicted it").index()
    }

    fn end(&self) -> usize {
        TokenId::END.index()
    }

    fn loop_bound(&self, _: usize) -> Option<usize> {
        Some(self.automaton.states.len())
    }
}

impl<'a> LrMachine<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton, start: usize) -> Self {
        Self { automaton: Unpacked { grammar, automaton }, stepper: Stepper::new(automaton.starts[start].index()) }
    }
}

impl Machine for LrMachine<'_> {
    fn feed(&mut self, token: TokenId, moves: &mut Vec<Move>) -> Result<bool, TooLong> {
        let before = moves.len();
        let fate = self.stepper.feed(&self.automaton, token.index(), |Moved { reduction, state }| {
            let state = StateId::new(state);
            match reduction {
                Some(production) => record(moves, Move::Reduce(ProductionId::new(production), state)),
                None => record(moves, Move::Shift(token, state)),
            }
        })?;
        if fate == Fate::Endless {
            moves.truncate(before);
        }
        Ok(fate == Fate::Taken)
    }

    fn expected(&self) -> Result<TokenSet, TooLong> {
        let grammar = self.automaton.grammar;
        let mut expected = TokenSet::new(grammar.tokens.len());
        for token in grammar.user_tokens() {
            let mut moves_left = 0..MAX_MOVES;
            let count = |_| moves_left.next().map(drop).ok_or(TooLong);
            if self.stepper.attempt(&self.automaton, token.index(), count)? == Fate::Taken {
                expected.insert(token);
            }
        }
        Ok(expected)
    }
}
