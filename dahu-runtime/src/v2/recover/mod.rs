//! The recovering parse: it logs each error and goes on.
//!
//! This file has the policy: what is reported, and which [`Way`] is tried when. `ways` carries each of them out, and
//! `dropping` gives up the symbols and tokens that they cost.

mod dropping;
mod ways;

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::driver::{LogOf, Lookahead, Stop, run};
use super::log::Log;
use super::parser::{Actions, ErrorOf, MovesOf};
use super::queue::{Entry, Queue, Wrong};
use super::source::Source;
use crate::Error;
use crate::automaton::diagnose::Syntax;
use crate::automaton::excise::Excision;
use crate::automaton::repair::{MAX_COST, SHIFTS, Scene, Upcoming};
use crate::automaton::stack::{Stack, States};
use crate::automaton::tables::Layout;
use dropping::Loss;

/// How many errors there may be at one token before it is dropped, or at the end before the parse is given up.
const MAX_ATTEMPTS: usize = 4;

/// The most entries that one recovery puts at the front of the queue: each edit of a repair, with the tokens before it.
const MAX_PLANNED: usize = (MAX_COST + 1) * (SHIFTS + 1);

/// A way to go on after an error.
#[derive(Clone, Copy, PartialEq)]
enum Way {
    /// Shift `error`, as yacc does.
    ErrorProduction,
    /// Leave out the phrase whose action has failed.
    Omission,
    /// Insert and delete a few tokens.
    Repair,
    /// Drop tokens and symbols until what is left fits together.
    SkipAhead,
}

impl Way {
    /// The order in which they are tried. An `error` production is what the grammar's author asked for, so it goes
    /// before any guess. An omission touches nothing outside the phrase that failed. A repair keeps all that has been
    /// parsed, but its search is bounded and may find nothing. Skipping ahead loses the most, and is last because it
    /// fails only when the input has run out.
    const IN_ORDER: [Self; 4] = [Self::ErrorProduction, Self::Omission, Self::Repair, Self::SkipAhead];
}

/// What is being recovered from.
struct Mishap<P> {
    /// What a failed action has cost.
    loss: Loss<P>,
    /// How to cut out the phrase of that action, with an `error` production or without.
    excision: Option<(Way, Excision)>,
    /// The index of its error in the log, where that is a syntax error about the next token.
    syntax_error: Option<usize>,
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

/// Recovery can come back to an error that it has logged, and must not log it again.
#[derive(Default)]
struct Reported {
    /// How many tokens had been consumed at the last syntax error.
    syntax_at: Option<usize>,
    /// How many tokens had been shifted at the last failed action.
    actions_at: usize,
    /// The actions that have failed since that shift, each as its reduction and its depth.
    actions: BTreeSet<(usize, usize)>,
}

impl Reported {
    fn is_new_action(&mut self, shifts: usize, reduction: usize, depth: usize) -> bool {
        if core::mem::replace(&mut self.actions_at, shifts) != shifts {
            self.actions.clear();
        }
        self.actions.insert((reduction, depth))
    }
}

type Begun<G, S> = (Option<Stop<G, Wrong>>, Queue<G, S>);

/// Parses from the state `start`. Tells whether there is a result on its value stack, and gives every error.
pub fn parse_recovering<G: Actions<A>, A>(
    values: &mut G,
    start: usize,
    source: impl Source<G, A>,
    params: A,
) -> (bool, Vec<ErrorOf<G>>) {
    parse_after(|_, _, _, queue, _| (None, queue), values, start, source, params)
}

/// The same, where `begin` may run up to the first stop in a way of its own.
pub(super) fn parse_after<G: Actions<A>, S: Source<G, A>, A>(
    begin: impl FnOnce(&mut Stack<G::Position>, &mut G, &mut LogOf<G>, Queue<G, S>, &mut A) -> Begun<G, S>,
    values: &mut G,
    start: usize,
    source: S,
    mut params: A,
) -> (bool, Vec<ErrorOf<G>>) {
    let tables = values.tables();
    let moves = tables.moves();
    let (mut stack, mut log) = (Stack::new(start, moves.max_depth), Log::new());
    let (stop, queue) = begin(&mut stack, values, &mut log, Queue::new(tables, source), &mut params);
    let mut recovery = Recovery {
        tables,
        moves,
        values,
        params,
        stack,
        log,
        queue,
        spent: 0,
        attempts: Attempts::default(),
        reported: Reported::default(),
    };
    let accepted = recovery.parse(stop);
    recovery.log_read_ahead();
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
    reported: Reported,
}

impl<G: Actions<A>, A, S: Source<G, A>> Recovery<'_, G, A, S> {
    /// Tells whether the input was accepted in the end.
    fn parse(&mut self, mut first: Option<Stop<G, Wrong>>) -> bool {
        loop {
            let stop = match first.take() {
                Some(stop) => stop,
                None => run(&mut self.stack, self.values, &mut self.log, &mut self.queue, &mut self.params),
            };
            let goes_on = match stop {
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

    /// The three-token rule hides only syntax errors, which may be an echo of the last recovery. What a lexer or an
    /// action refuses is wrong whatever came before.
    fn wrong_token(&mut self) -> bool {
        let is_due = self.log.begin_quiet() && self.reported.syntax_at != Some(self.queue.consumed);
        let (column, span) = match self.queue.input.entries.front_mut() {
            Some(Entry::Token(lookahead)) => (lookahead.column, lookahead.span()),
            Some(Entry::Invalid(_, error)) => {
                error.take().map(|error| self.log.push_for_token(error));
                return self.recover(Mishap { loss: Loss::default(), excision: None, syntax_error: None });
            }
            None => (self.moves.end, self.queue.input.end.clone()..self.queue.input.end.clone()),
        };
        let syntax_error = is_due.then(|| {
            self.reported.syntax_at = Some(self.queue.consumed);
            let syntax = Syntax::new(self.tables, self.stack.view(), column, &mut self.queue.probe);
            self.log.push_for_token(Error::syntax(span, syntax, self.values.kinds()))
        });
        self.recover(Mishap { loss: Loss::default(), excision: None, syntax_error })
    }

    fn failed_action(&mut self, error: ErrorOf<G>, reduction: usize, lookahead: Option<Lookahead<G>>) -> bool {
        if self.reported.is_new_action(self.queue.shifts, reduction, self.stack.depth) {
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
        // Nothing is missing then, so a syntax error that follows is no echo.
        if self.values.survives(reduction) {
            return true;
        }
        self.log.begin_quiet();
        self.forget_plans();
        self.queue.heed_eof(self.stack.view());

        // The left side has no value. A state under it that only reduces would run its action a second time.
        let stack = self.stack.view();
        let kept = (1..stack.depth()).rfind(|&depth| stack.state(depth) < self.moves.states).unwrap_or(0);
        let excision = self.plan_excision(kept);
        let mut loss = Loss::default();
        self.pop_state(&mut loss);
        self.pop_to(kept, &mut loss);
        self.recover(Mishap { loss, excision, syntax_error: None })
    }

    /// Tells whether the parse can go on.
    fn recover(&mut self, Mishap { mut loss, mut excision, syntax_error }: Mishap<G::Position>) -> bool {
        self.forget_plans();
        // An omission always costs a token, so no run of them is endless.
        let omits = matches!(excision, Some((Way::Omission, _)));
        let attempts = if omits { 0 } else { self.attempts.add(self.queue.consumed) };
        if attempts > MAX_ATTEMPTS {
            excision = None;
            if !self.skip(&mut loss) {
                return false;
            }
        }
        for way in Way::IN_ORDER {
            let excision = excision.as_ref().filter(|(planned, _)| *planned == way).map(|(_, excision)| excision);
            let worked = match way {
                // With no more tokens to skip, a second `error` would only repeat the first.
                Way::ErrorProduction if attempts > 1 && self.at_end() => false,
                Way::ErrorProduction => self.shift_error(excision, &mut loss),
                _ if self.moves.recovers_only_by_error => false,
                Way::Omission => excision.is_some_and(|excision| self.omit(excision)),
                Way::Repair => self.repair(syntax_error),
                Way::SkipAhead => self.skip_ahead(),
            };
            if worked {
                if let Some(dropped) = self.values.dropped().filter(|_| way != Way::ErrorProduction) {
                    dropped.forget();
                }
                return true;
            }
        }
        false
    }

    /// What an earlier recovery planned, or a trial showed, no longer fits the stack.
    fn forget_plans(&mut self) {
        // What was supplied lies at the front, among the few tokens that a repair kept.
        let entries = &mut self.queue.input.entries;
        let planned: Vec<_> = entries.drain(..entries.len().min(MAX_PLANNED)).collect();
        planned.into_iter().rev().filter(|entry| !entry.is_supplied()).for_each(|entry| entries.push_front(entry));
        self.queue.ending.will_accept = false;
    }

    /// Logs what the lexer has refused among the tokens that were read and never reached.
    fn log_read_ahead(&mut self) {
        let refused = self.queue.input.entries.drain(..).filter_map(|entry| match entry {
            Entry::Token(_) => None,
            Entry::Invalid(_, error) => error,
        });
        self.log.errors.extend(refused);
    }

    /// Lets `work` try up to `budget` tokens on the stack, and look at the input ahead.
    fn with_scene<T>(&mut self, budget: usize, work: impl FnOnce(&mut Scene) -> T) -> T {
        let Queue { input, probe, ending, .. } = &mut self.queue;
        let ahead = &mut |index| input.peek(index, &mut self.params);
        let (automaton, stack) = (self.tables, &self.stack.view());
        let mut scene = Scene {
            automaton,
            stack,
            probe,
            ahead,
            supplies_eof: !ending.had_eof,
            has_room_for_eof: ending.has_room_for_eof(),
            budget,
        };
        let result = work(&mut scene);
        self.spent += budget.saturating_sub(scene.budget);
        result
    }

    /// Whether the end of the input is next, or the source's own `EOF`.
    fn at_end(&mut self) -> bool {
        let next = self.queue.input.peek(0, &mut self.params);
        next == Upcoming::End || Some(next) == self.moves.eof.map(Upcoming::Token)
    }
}
