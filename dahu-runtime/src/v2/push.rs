//! The push parser: it is fed a token at a time, and tries each on the states before any action runs.

use alloc::vec::Vec;
use core::cell::RefCell;

use super::driver::{Feed, LogOf, Lookahead, Stop, run};
use super::ending::Ending;
use super::log::Log;
use super::parser::{Actions, ErrorOf, MovesOf, Parser};
use super::source::{IntoToken, NextOf, NoSource, lexer_failure};
use crate::automaton::diagnose::{Syntax, expected};
use crate::automaton::shortcuts::Shortcuts;
use crate::automaton::stack::{Stack, View};
use crate::automaton::tables::Layout;
use crate::automaton::trial::Probe;
use crate::{Error, ErrorKind};

/// `P` is `G::Position`. As a parameter of its own it leaves the parser covariant in `G`'s lifetimes.
pub struct Push<G, P = usize> {
    values: G,
    stack: Stack<P>,
    /// In a cell because asking what comes next leaves shortcuts behind.
    probe: RefCell<Probe>,
    ending: Ending,
    /// Whether an action has failed or the limit on depth was passed, after which the stacks cannot go on.
    ended: bool,
    has_begun: bool,
}

impl<G: Parser> Push<G, G::Position> {
    pub fn new(values: G, start: usize) -> Self {
        let stack = Stack::new(start, values.tables().moves().max_depth);
        Self { values, stack, probe: RefCell::default(), ending: Ending::default(), ended: false, has_begun: false }
    }

    pub fn with_max_depth(values: G, start: usize, max_depth: usize) -> Self {
        Self { stack: Stack::new(start, max_depth), ..Self::new(values, start) }
    }

    /// The values, at the first call alone. That is when the `%initial-action` runs.
    pub fn begin(&mut self) -> Option<&G> {
        (!core::mem::replace(&mut self.has_begun, true)).then_some(&self.values)
    }

    pub fn accepts(&self, column: usize) -> bool {
        let tables = self.values.tables();
        let takes = |column| self.probe.borrow_mut().takes(tables, self.stack.view(), column);
        let moves = tables.moves();
        if self.ended {
            false
        } else if self.ending.is_closed {
            moves.is_end(column)
        } else if moves.is_end(column) {
            takes(moves.end) || moves.eof.is_some_and(takes)
        } else {
            takes(column)
        }
    }

    pub fn expected(&self) -> alloc::vec::IntoIter<G::Kind> {
        if self.ended {
            return Vec::new().into_iter();
        }
        let mut columns = expected(self.values.tables(), &self.stack.view(), &mut self.probe.borrow_mut());
        columns.retain(|&column| !self.ending.is_closed || self.values.tables().moves().is_end(column));
        columns.into_iter().map(|column| self.values.kinds()[column]).collect::<Vec<_>>().into_iter()
    }

    pub fn feed<A, M>(
        &mut self,
        item: impl IntoToken<G::Token, G::Kind, G::User, G::Position, M>,
        params: A,
    ) -> Result<(), ErrorOf<G>>
    where
        G: Actions<A>,
    {
        let (start, token, end) = item.into_token(&self.stack.end).map_err(lexer_failure::<G>)?;
        let lookahead = Lookahead::read(self.values.tables(), start, token, end);
        if self.ended {
            return Err(ended(lookahead.start));
        }
        let (tables, stack, probe) = (self.values.tables(), self.stack.view(), self.probe.get_mut());
        let meaning = match Some(lookahead.column) == tables.moves().eof {
            true => self.ending.meaning_of_eof(tables, stack, probe),
            false if self.ending.is_closed => return Err(after_eof(&lookahead)),
            false => probe.admits(tables, stack, lookahead.column).then_some(lookahead.column),
        };
        match meaning {
            Some(column) if column == lookahead.column => self.step(lookahead, &mut { params }).map(drop),
            // It ends the input, and `finish` does the rest.
            Some(_) => Ok(()),
            None => Err(self.refuse(&lookahead)),
        }
    }

    /// Gives the value stacks, with the result on its own.
    pub fn finish<A>(mut self, mut params: A) -> Result<G, ErrorOf<G>>
    where
        G: Actions<A>,
    {
        let tables = self.values.tables();
        while !self.ended {
            let Some(column) = self.ending.next(tables, self.stack.view(), self.probe.get_mut()) else {
                return Err(self.refuse(&Lookahead::supplied(tables.moves().end, &self.stack.end)));
            };
            if self.step(Lookahead::supplied(column, &self.stack.end), &mut params)? {
                return Ok(self.values);
            }
        }
        Err(ended(self.stack.end))
    }

    /// Runs the driver on a token that has been tried. Tells whether the input was accepted.
    fn step<A>(&mut self, lookahead: Lookahead<G>, params: &mut A) -> Result<bool, ErrorOf<G>>
    where
        G: Actions<A>,
    {
        let probe = self.probe.get_mut();
        // It stays set if an action panics.
        self.ended = true;
        let feed = &mut One { lookahead: Some(lookahead), ending: &mut self.ending, shortcuts: &mut probe.shortcuts };
        let accepted = match run(&mut self.stack, &mut self.values, &mut Log::new(), feed, params) {
            Stop::Accepted => true,
            Stop::Paused(()) => false,
            Stop::Failed(error, ..) | Stop::TooDeep(error) => return Err(error),
            Stop::Refused(..) => unreachable!("the token was tried first"),
        };
        self.ended = false;
        Ok(accepted)
    }

    #[cold]
    fn refuse(&mut self, lookahead: &Lookahead<G>) -> ErrorOf<G> {
        let syntax = Syntax::new(self.values.tables(), self.stack.view(), lookahead.column, self.probe.get_mut());
        Error::syntax(lookahead.span(), syntax, self.values.kinds())
    }
}

fn ended<K, E, P: Clone>(at: P) -> Error<K, E, P> {
    Error::message(ErrorKind::Action, at.clone()..at, "this parser has ended at an earlier error; start a new one")
}

fn after_eof<G: Parser>(lookahead: &Lookahead<G>) -> ErrorOf<G> {
    Error::message(ErrorKind::Syntax, lookahead.span(), "the input has ended at an `EOF` before this token")
}

struct One<'a, G: Parser> {
    lookahead: Option<Lookahead<G>>,
    ending: &'a mut Ending,
    shortcuts: &'a mut Shortcuts,
}

impl<G: Parser> Feed<G> for One<'_, G> {
    type Pause = ();
    type Source = NoSource;

    #[inline(always)]
    fn next(
        &mut self,
        _: &G::Tables,
        _: &MovesOf<G>,
        _: View<G::Position>,
        _: &G::Position,
        _: impl FnOnce(&mut NoSource) -> NextOf<G>,
        ahead: &mut Lookahead<G>,
    ) -> Result<(), ()> {
        *ahead = self.lookahead.take().ok_or(())?;
        Ok(())
    }

    #[inline(always)]
    fn shifted(&mut self, moves: &MovesOf<G>, column: usize, _: usize, _: &mut LogOf<G>) {
        // Whoever feeds the parser decides how many tokens it gets, so none are counted.
        self.ending.shifted(moves, column, false);
    }

    #[inline(always)]
    fn reduced(&mut self, depth: usize, _: &mut LogOf<G>) {
        self.shortcuts.cut(depth);
    }
}
