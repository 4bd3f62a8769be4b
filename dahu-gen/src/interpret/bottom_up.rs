//! The LR parser.
//!
//! The moves on a token are first tried on top of the stack, which changes only once the token is taken. So an error
//! finds the stack as the last shift left it, and the tokens that it expects are exact.

use super::{MAX_MOVES, Machine, Move, TooLong, record};
use crate::grammar::{Grammar, ProductionId, TokenId, TokenSet};
use crate::lr::{Automaton, ParserAction, State, StateId};

pub(super) struct Stack<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    states: Vec<StateId>,
}

/// Moves that read no input, kept apart from the stack.
///
/// They never end if two of the states that they have pushed are equal, or if they push the same state twice onto the
/// same cell. Counting finds both: the first once there are more cells than states, the second once a cell has had
/// more pushes than its state has transitions.
#[derive(Clone, Default)]
struct Trial {
    /// How many states of the stack are still there.
    kept: usize,
    /// The topmost of those, and then the states pushed on it.
    cells: Vec<Cell>,
}

#[derive(Clone, Copy)]
struct Cell {
    state: StateId,
    pushes: usize,
}

impl<'a> Stack<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton, start: usize) -> Self {
        Self { grammar, automaton, states: vec![automaton.starts[start]] }
    }

    fn trial(&self) -> Trial {
        let kept = self.states.len();
        Trial { kept, cells: vec![Cell { state: self.states[kept - 1], pushes: 0 }] }
    }

    fn top(&self, trial: &Trial) -> &'a State {
        &self.automaton.states[trial.cells[trial.cells.len() - 1].state]
    }

    /// Gives nothing where the trial would never end.
    fn push(&self, trial: &mut Trial, state: StateId) -> Option<StateId> {
        let transitions = self.top(trial).gotos.len() + 1;
        let top = trial.cells.len() - 1;
        trial.cells[top].pushes += 1;
        let ends = trial.cells[top].pushes <= transitions && top < self.automaton.states.len();
        trial.cells.push(Cell { state, pushes: 0 });
        ends.then_some(state)
    }

    /// Gives the state on top, or nothing where the trial would never end.
    fn reduce(&self, trial: &mut Trial, production: ProductionId) -> Option<StateId> {
        let production = &self.grammar.productions[production];
        let pushed = trial.cells.len() - 1;
        trial.cells.truncate(1 + pushed.saturating_sub(production.rhs.len()));
        if production.rhs.len() > pushed {
            trial.kept -= production.rhs.len() - pushed;
            trial.cells[0] = Cell { state: self.states[trial.kept - 1], pushes: 0 };
        }
        let target = self.top(trial).goto(production.lhs).expect("a reduction uncovers a state that predicted it");
        self.push(trial, target)
    }
}

impl Machine for Stack<'_> {
    fn feed(&mut self, token: TokenId, moves: &mut Vec<Move>) -> Result<bool, TooLong> {
        let (mut trial, before) = (self.trial(), moves.len());
        loop {
            let step = match self.top(&trial).action(token) {
                ParserAction::Error => return Ok(false),
                ParserAction::Accept => return Ok(true),
                ParserAction::Reduce(production) => {
                    self.reduce(&mut trial, production).map(|to| Move::Reduce(production, to))
                }
                // The end of the input is still there after it has been shifted.
                ParserAction::Shift(to) if token == TokenId::END => {
                    self.push(&mut trial, to).map(|to| Move::Shift(token, to))
                }
                ParserAction::Shift(to) => {
                    record(moves, Move::Shift(token, to))?;
                    self.states.truncate(trial.kept);
                    self.states.extend(trial.cells[1..].iter().map(|cell| cell.state));
                    self.states.push(to);
                    return Ok(true);
                }
            };
            let Some(step) = step else {
                moves.truncate(before);
                return Ok(false);
            };
            record(moves, step)?;
        }
    }

    /// Tries all the tokens at once, and parts them only where they take different reductions.
    fn expected(&self) -> Result<TokenSet, TooLong> {
        let mut expected = TokenSet::new(self.grammar.tokens.len());
        let mut all = expected.clone();
        self.grammar.user_tokens().for_each(|token| all.insert(token));
        let mut work = vec![(self.trial(), all)];
        for _ in 0..MAX_MOVES {
            let Some((mut trial, mut tokens)) = work.pop() else { return Ok(expected) };
            let state = self.top(&trial);
            state.errors.iter().for_each(|&token| tokens.remove(token));
            for &(token, _) in &state.shifts {
                if tokens.contains(token) {
                    tokens.remove(token);
                    expected.insert(token);
                }
            }
            for (production, lookaheads) in &state.reductions {
                let Some(reducing) = tokens.take_common(lookaheads.view()) else { continue };
                let mut branch = if tokens.view().is_empty() { std::mem::take(&mut trial) } else { trial.clone() };
                if self.reduce(&mut branch, *production).is_some() {
                    work.push((branch, reducing));
                }
            }
        }
        Err(TooLong)
    }
}
