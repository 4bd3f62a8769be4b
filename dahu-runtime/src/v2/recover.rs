//! The recovering parse: it logs each error and goes on.
//!
//! After an error it takes the first of three ways that works: an `error` production, as yacc does; a repair; or
//! skipping ahead to where some state on the stack can go on. Each of them consumes input or reaches the end.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::driver::{LogOf, Lookahead, Stop, run};
use super::log::Log;
use super::parser::{Actions, ErrorOf, MovesOf};
use super::queue::{Entry, Pause, Queue};
use super::source::Source;
use crate::automaton::diagnose::{Syntax, list};
use crate::automaton::moves::Step;
use crate::automaton::repair::{self, Edit, SHIFTS, Scene, Upcoming};
use crate::automaton::stack::{Stack, States};
use crate::automaton::tables::Layout;
use crate::automaton::trial::{Trial, Verdict};
use crate::{Error, ErrorKind, Repair};

/// How many tokens the search for one repair may try: so many for each token that the grammar has, within bounds.
const TRIES_PER_KIND: usize = 1000;
const MIN_TRIES: usize = 10_000;
const MAX_TRIES: usize = 250_000;
/// What a search uses comes out of a fund, so that an input made of errors costs a constant for each token. The fund
/// starts with so many whole searches, and earns one more for every so many tokens of input.
const FIRST_SEARCHES: usize = 4;
const TOKENS_PER_SEARCH: usize = 1000;
/// How many symbols skipping ahead may give up, before the end of the input.
const MAX_POPS: usize = 64;
/// How many actions may fail at one token before it is dropped, or at the end before the parse is given up.
const MAX_FAILURES: usize = 4;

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
    let mut recovery = Recovery { tables, moves, values, params, stack, log, queue, spent: 0, failures: (0, 0) };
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
    /// How many tokens had been consumed at the last error, and how many errors there have been at that token.
    failures: (usize, usize),
}

impl<G: Actions<A>, A, S: Source<G, A>> Recovery<'_, G, A, S> {
    fn parse(&mut self) -> bool {
        loop {
            let goes_on = match run(&mut self.stack, self.values, &mut self.log, &mut self.queue, &mut self.params) {
                Stop::Accepted => return true,
                Stop::Paused(Pause::Wrong) => self.wrong_token(),
                Stop::Paused(Pause::Endless) => {
                    self.report_token();
                    false
                }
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
        let reported = self.report_token();
        self.recover(None, reported)
    }

    /// Logs the first entry as an error, unless it comes too soon after another. Tells whether it did.
    fn report_token(&mut self) -> bool {
        if core::mem::replace(&mut self.log.quiet, SHIFTS as u8) > 0 {
            return false;
        }
        let (column, span) = match self.queue.input.entries.front_mut() {
            Some(Entry::Token(lookahead)) => (lookahead.column, lookahead.span()),
            Some(Entry::Invalid(_, error)) => return error.take().map(|error| self.log.errors.push(error)).is_some(),
            None => (self.moves.end, self.queue.input.end.clone()..self.queue.input.end.clone()),
        };
        let syntax = Syntax::new(self.tables, self.stack.view(), column, &mut self.queue.probe);
        self.log.errors.push(Error::syntax(span, syntax, self.values.kinds()));
        true
    }

    fn failed_action(&mut self, error: ErrorOf<G>, reduction: usize, lookahead: Option<Lookahead<G>>) -> bool {
        if core::mem::replace(&mut self.log.quiet, SHIFTS as u8) == 0 {
            self.log.errors.push(error);
        }
        self.log.place(self.stack.depth);
        // The queue makes the end of the input again.
        if let Some(lookahead) =
            lookahead.filter(|lookahead| lookahead.token.is_some() || !self.moves.is_end(lookahead.column))
        {
            self.queue.input.entries.push_front(Entry::Token(lookahead));
        }
        if self.values.survives(reduction) {
            return true;
        }
        let mut start = self.stack.pop();
        self.queue.cut(self.stack.depth);
        self.log.popped(self.stack.depth);
        while self.stack.top >= self.moves.states && self.stack.depth > 0 {
            start = self.pop();
        }
        self.recover(Some(start), false)
    }

    /// Gives up the top symbol and its value, and gives its start.
    fn pop(&mut self) -> G::Position {
        self.values.discard(self.stack.top);
        self.queue.cut(self.stack.depth - 1);
        self.log.popped(self.stack.depth - 1);
        self.stack.pop()
    }

    fn skip(&mut self) -> Option<Entry<G>> {
        self.queue.input.peek(0, &mut self.params);
        let entry = self.queue.input.entries.pop_front()?;
        self.queue.consumed += 1;
        Some(entry)
    }

    fn with_scene<T>(&mut self, budget: usize, work: impl FnOnce(&mut Scene) -> T) -> T {
        let Queue { input, probe, ending, .. } = &mut self.queue;
        let ahead = &mut |index| input.peek(index, &mut self.params);
        let (automaton, stack) = (self.tables, &self.stack.view());
        let mut scene = Scene { automaton, stack, probe, ahead, supplies_eof: !ending.had_eof, budget };
        let result = work(&mut scene);
        self.spent += budget - scene.budget;
        result
    }

    /// `lost` is where the symbols start that a failed action has cost. Tells whether the parse can go on.
    fn recover(&mut self, lost: Option<G::Position>, reported: bool) -> bool {
        // What an earlier recovery planned no longer fits the stack.
        self.queue.input.entries.retain(|entry| !entry.is_supplied());
        let (consumed, failures) = self.failures;
        self.failures = (self.queue.consumed, if consumed == self.queue.consumed { failures + 1 } else { 1 });
        if self.failures.1 > MAX_FAILURES && self.skip().is_none() {
            return false;
        }
        // At the end of the input, a second try with `error` would only repeat the first.
        let repeats = self.failures.1 > 1 && self.at_end();
        !repeats && self.shift_error(lost) || self.repair(reported) || self.skip_ahead()
    }

    /// Pops to a state that shifts `error`, and skips to a token that can follow it.
    fn shift_error(&mut self, mut start: Option<G::Position>) -> bool {
        let (tables, stack) = (self.tables, self.stack.view());
        let error = self.moves.error();
        // Before anything is popped, finished phrases may be reduced, as yacc's default reductions do.
        if !self.queue.probe.takes(tables, stack, error) {
            // An earlier search found no such state below `low`.
            let shifts = |&depth: &usize| matches!(self.moves.step(stack.state(depth), error), Step::Shift(_));
            let Some(depth) = (self.queue.low..stack.depth()).rfind(shifts) else {
                self.queue.low = stack.depth();
                return false;
            };
            while self.stack.depth > depth {
                start = Some(self.pop());
            }
            self.queue.probe.takes(tables, self.stack.view(), error);
        }

        let after_error: Trial = self.queue.probe.trial.clone();
        let mut end = self.stack.end.clone();
        while self.with_scene(0, |scene| scene.read(&after_error, 0)) == Verdict::Refused
            && !self.at_end()
            && let Some(skipped) = self.skip()
        {
            start = start.or(Some(skipped.span().start));
            end = skipped.span().end;
        }
        self.failures.0 = self.queue.consumed;
        let token = Lookahead { column: error, token: None, start: start.unwrap_or_else(|| end.clone()), end };
        self.log.place_after(1, self.stack.depth);
        self.queue.input.entries.push_front(Entry::Token(token));
        true
    }

    /// Whether the end of the input is next, or the source's own `EOF`.
    fn at_end(&mut self) -> bool {
        let next = self.queue.input.peek(0, &mut self.params);
        next == Upcoming::End || Some(next) == self.moves.eof.map(Upcoming::Token)
    }

    /// Edits the input as the search says, and tells a syntax error that was just logged of it.
    fn repair(&mut self, reported: bool) -> bool {
        let whole = (TRIES_PER_KIND * self.moves.end).clamp(MIN_TRIES, MAX_TRIES);
        let fund =
            (whole * FIRST_SEARCHES + whole / TOKENS_PER_SEARCH * self.queue.consumed).saturating_sub(self.spent);
        let Some(edits) = self.with_scene(fund.clamp(1, whole), repair::search) else { return false };

        let (kinds, notes) = (self.values.kinds(), self.tables.vocabulary());
        let (mut repairs, mut inserted, mut deleted) = (Vec::new(), Vec::new(), Vec::new());
        let (mut edited, mut at) = (Vec::new(), self.stack.end.clone());
        let in_one_place = !edits.contains(&Edit::Keep);
        let before_token = edits.iter().take_while(|edit| matches!(edit, Edit::Insert(_))).count();
        let keeps_token = edits.get(before_token) != Some(&Edit::Delete);
        self.log.place_after(before_token + usize::from(keeps_token), self.stack.depth);
        for edit in edits {
            match edit {
                Edit::Insert(column) => {
                    edited.push(Entry::Token(Lookahead::supplied(column, &at)));
                    repairs.push(Repair::Insert(kinds[column], at.clone()));
                    inserted.push(Cow::from(notes.word(column)));
                }
                Edit::Keep => {
                    edited.extend(self.queue.input.entries.pop_front());
                    at = edited.last().map_or(at, |kept| kept.span().end);
                }
                Edit::Delete => {
                    if let Some(Entry::Token(lookahead)) = self.skip() {
                        repairs.extend(kinds.get(lookahead.column).map(|&kind| Repair::Delete(kind, lookahead.span())));
                        deleted.push(Cow::from(notes.word(lookahead.column)));
                    }
                }
            }
        }
        edited.into_iter().rev().for_each(|entry| self.queue.input.entries.push_front(entry));
        if let Some(error) = self.log.errors.last_mut().filter(|error| reported && error.kind() == ErrorKind::Syntax) {
            error.set_repairs(repairs, assumption(&inserted, &deleted, in_one_place));
        }
        true
    }

    /// Skips tokens until some state near the top of the stack can go on with them, and pops to it.
    fn skip_ahead(&mut self) -> bool {
        let states = self.moves.states;
        loop {
            let at_end = self.at_end();
            let depth = self.with_scene(0, |scene| {
                let (stack, top) = (scene.stack, scene.stack.depth());
                let lowest = if at_end { 0 } else { top.saturating_sub(MAX_POPS) };
                // A state that only reduces would run its action a second time.
                (lowest..=top).rfind(|&depth| (depth == 0 || stack.state(depth) < states) && scene.goes_on(depth, 0))
            });
            if let Some(depth) = depth {
                while self.stack.depth > depth {
                    self.pop();
                }
                self.log.place(depth);
                return true;
            } else if self.skip().is_none() {
                return false;
            }
        }
    }
}

/// A repair in words.
fn assumption(inserted: &[Cow<str>], deleted: &[Cow<str>], in_one_place: bool) -> String {
    match (list(inserted, "and"), list(deleted, "and")) {
        (missing, extra) if missing.is_empty() && extra.is_empty() => String::new(),
        (missing, extra) if extra.is_empty() => format!("assumed a missing {missing}"),
        (missing, extra) if missing.is_empty() => format!("ignored {extra}"),
        (missing, extra) if in_one_place => format!("assumed {missing} in place of {extra}"),
        (missing, extra) => format!("assumed a missing {missing}, and ignored {extra}"),
    }
}
