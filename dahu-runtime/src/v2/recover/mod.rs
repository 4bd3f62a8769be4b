//! The recovering parse: it logs each error and goes on.
//!
//! This file has the policy: what is reported, and which [`Way`] is tried when. `ways` carries each of them out.

mod ways;

use alloc::vec::Vec;

use super::driver::{LogOf, Lookahead, Stop, run};
use super::log::Log;
use super::parser::{Actions, ErrorOf, MovesOf};
use super::queue::{Entry, Queue, Wrong};
use super::source::Source;
use crate::Error;
use crate::automaton::diagnose::Syntax;
use crate::automaton::repair::{Scene, Upcoming};
use crate::automaton::stack::Stack;
use crate::automaton::tables::Layout;

/// How many errors there may be at one token before it is dropped, or at the end before the parse is given up.
const MAX_ATTEMPTS: usize = 4;

/// A way to go on after an error.
#[derive(Clone, Copy)]
enum Way {
    /// Shift `error`, as yacc does.
    ErrorProduction,
    /// Insert and delete a few tokens.
    Repair,
    /// Drop tokens and symbols until what is left fits together.
    SkipAhead,
}

impl Way {
    /// The order in which they are tried. An `error` production is what the grammar's author asked for, so it goes
    /// before any guess. A repair keeps all that has been parsed, but its search is bounded and may find nothing.
    /// Skipping ahead loses the most, and is last because it fails only when the input has run out.
    const IN_ORDER: [Self; 3] = [Self::ErrorProduction, Self::Repair, Self::SkipAhead];
}

/// What is being recovered from.
struct Mishap<P> {
    /// Where the symbols start that a failed action has cost.
    lost_from: Option<P>,
    /// Whether it is a wrong token, and the last error of the log is about it.
    is_logged_token: bool,
}

/// The errors since a token was last consumed. Each way lets the states go on, but an action can fail again before
/// that consumes anything, and this count is what bounds such a run.
#[derive(Default)]
struct Attempts {
    /// How many tokens had been consumed at the last of them.
    consumed: usize,
    count: usize,
}

impl Attempts {
    /// Counts one more, and gives how many there are.
    fn add(&mut self, consumed: usize) -> usize {
        let earlier = if consumed == self.consumed { self.count } else { 0 };
        *self = Self { consumed, count: earlier + 1 };
        self.count
    }
}

/// Parses from the state `start`. Tells whether there is a result on its value stack, and gives every error.
pub fn parse_recovering<G: Actions<A>, A>(
    values: &mut G,
    start: usize,
    source: impl Source<G, A>,
    params: A,
) -> (bool, Vec<ErrorOf<G>>) {
    let tables = values.tables();
    let moves = tables.moves();
    let (stack, log, queue) = (Stack::new(start, moves.max_depth), Log::new(), Queue::new(tables, source));
    let mut recovery =
        Recovery { tables, moves, values, params, stack, log, queue, spent: 0, attempts: Attempts::default() };
    let accepted = recovery.parse();
    (accepted, recovery.log.errors)
}

struct Recovery<'a, G: Actions<A>, A, S> {
    tables: &'static G::Tables,
    moves: MovesOf<G>,
    values: &'a mut G,
    params: A,
    stack: Stack<G::Position>,
    log: LogOf<G>,
    queue: Queue<G, S>,
    /// How many tokens all searches have tried.
    spent: usize,
    attempts: Attempts,
}

impl<G: Actions<A>, A, S: Source<G, A>> Recovery<'_, G, A, S> {
    /// Tells whether the input was accepted in the end.
    fn parse(&mut self) -> bool {
        loop {
            let goes_on = match run(&mut self.stack, self.values, &mut self.log, &mut self.queue, &mut self.params) {
                Stop::Accepted => return true,
                Stop::Paused(Wrong) => self.wrong_token(),
                Stop::Failed(error, reduction, lookahead) => {
                    self.failed_action(error, reduction, lookahead.map(|(lookahead, _)| lookahead))
                }
                Stop::TooDeep(error) => {
                    self.log.errors.push(error);
                    false
                }
                Stop::Refused(..) => unreachable!("each token was tried first"),
            };
            if !goes_on {
                return false;
            }
        }
    }

    fn wrong_token(&mut self) -> bool {
        let is_logged_token = self.log.begin_quiet() && self.log_token();
        self.recover(&Mishap { lost_from: None, is_logged_token })
    }

    /// Logs the first entry as an error. Tells whether it did: what the lexer refused is logged only once.
    fn log_token(&mut self) -> bool {
        let (column, span) = match self.queue.input.entries.front_mut() {
            Some(Entry::Token(lookahead)) => (lookahead.column, lookahead.span()),
            Some(Entry::Invalid(_, error)) => {
                return error.take().map(|error| self.log.push_for_token(error)).is_some();
            }
            None => (self.moves.end, self.queue.input.end.clone()..self.queue.input.end.clone()),
        };
        let syntax = Syntax::new(self.tables, self.stack.view(), column, &mut self.queue.probe);
        self.log.push_for_token(Error::syntax(span, syntax, self.values.kinds()));
        true
    }

    fn failed_action(&mut self, error: ErrorOf<G>, reduction: usize, lookahead: Option<Lookahead<G>>) -> bool {
        if self.log.begin_quiet() {
            self.log.errors.push(error);
        }
        self.log.place(self.stack.depth);
        if let Some(lookahead) = lookahead {
            // The queue makes the end of the input again.
            let is_supplied_end = lookahead.token.is_none() && self.moves.is_end(lookahead.column);
            if !is_supplied_end {
                self.queue.input.entries.push_front(Entry::Token(lookahead));
            }
        }
        if self.values.survives(reduction) {
            return true;
        }
        // The left side has no value. A state under it that only reduces would run its action a second time.
        let mut start = self.pop_state();
        while self.stack.top >= self.moves.states && self.stack.depth > 0 {
            start = self.pop();
        }
        self.recover(&Mishap { lost_from: Some(start), is_logged_token: false })
    }

    /// Tells whether the parse can go on.
    fn recover(&mut self, mishap: &Mishap<G::Position>) -> bool {
        // What an earlier recovery planned, or a trial showed, no longer fits the stack.
        self.queue.input.entries.retain(|entry| !entry.is_supplied());
        self.queue.ending.will_accept = false;

        let attempts = self.attempts.add(self.queue.consumed);
        if attempts > MAX_ATTEMPTS && self.skip().is_none() {
            return false;
        }
        for way in Way::IN_ORDER {
            let worked = match way {
                // With no more tokens to skip, a second `error` would only repeat the first.
                Way::ErrorProduction if attempts > 1 && self.at_end() => false,
                Way::ErrorProduction => self.shift_error(mishap.lost_from.clone()),
                Way::Repair => self.repair(mishap.is_logged_token),
                Way::SkipAhead => self.skip_ahead(),
            };
            if worked {
                return true;
            }
        }
        false
    }

    /// Gives up the top symbol and its value, and gives its start.
    fn pop(&mut self) -> G::Position {
        self.values.discard(self.stack.top);
        self.pop_state()
    }

    fn pop_state(&mut self) -> G::Position {
        self.queue.cut(self.stack.depth - 1);
        self.log.popped(self.stack.depth - 1);
        self.stack.pop()
    }

    /// Drops the next item of the input, unless that is at its end.
    fn skip(&mut self) -> Option<Entry<G>> {
        self.queue.input.peek(0, &mut self.params);
        let entry = self.queue.input.entries.pop_front()?;
        self.queue.consumed += 1;
        Some(entry)
    }

    /// Lets `work` try up to `budget` tokens on the stack, and look at the input ahead.
    fn with_scene<T>(&mut self, budget: usize, work: impl FnOnce(&mut Scene) -> T) -> T {
        let Queue { input, probe, ending, .. } = &mut self.queue;
        let ahead = &mut |index| input.peek(index, &mut self.params);
        let (automaton, stack) = (self.tables, &self.stack.view());
        let mut scene = Scene { automaton, stack, probe, ahead, supplies_eof: !ending.had_eof, budget };
        let result = work(&mut scene);
        self.spent += budget - scene.budget;
        result
    }

    /// Whether the end of the input is next, or the source's own `EOF`.
    fn at_end(&mut self) -> bool {
        let next = self.queue.input.peek(0, &mut self.params);
        next == Upcoming::End || Some(next) == self.moves.eof.map(Upcoming::Token)
    }
}
