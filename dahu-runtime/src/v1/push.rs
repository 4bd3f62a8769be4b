//! The push parser: it is fed a token at a time, and tries each on the states before any action runs.

use alloc::vec::Vec;
use core::cell::RefCell;

use super::diagnose::{Syntax, expected};
use super::driver::{Feed, Lookahead, Stop, run};
use super::ending::Ending;
use super::parser::{Actions, ErrorOf, Log, Parser};
use super::shortcuts::Shortcuts;
use super::source::IntoToken;
use super::stack::{Stack, View};
use super::tables::Tables;
use super::trial::Probe;
use crate::{Error, ErrorKind};

pub struct Push<G> {
    values: G,
    stack: Stack,
    /// In a cell because asking what comes next leaves shortcuts behind.
    probe: RefCell<Probe>,
    ending: Ending,
    /// Whether an action has failed or the limit on depth was passed, after which the stacks cannot go on.
    ended: bool,
}

impl<G: Parser> Push<G> {
    pub fn new(values: G, start: usize) -> Self {
        let stack = Stack::new(start, values.tables().max_depth);
        Self { values, stack, probe: RefCell::default(), ending: Ending::default(), ended: false }
    }

    pub fn with_max_depth(values: G, start: usize, max_depth: usize) -> Self {
        Self { stack: Stack::new(start, max_depth), ..Self::new(values, start) }
    }

    pub fn accepts(&self, column: usize) -> bool {
        let tables = self.values.tables();
        let takes = |column| self.probe.borrow_mut().takes(tables, self.stack.view(), column);
        let is_end = column == tables.end || Some(column) == tables.eof;
        !self.ended && if is_end { takes(tables.end) || tables.eof.is_some_and(takes) } else { takes(column) }
    }

    pub fn expected(&self) -> alloc::vec::IntoIter<G::Kind> {
        if self.ended {
            return Vec::new().into_iter();
        }
        let columns = expected(self.values.tables(), self.stack.view(), &mut self.probe.borrow_mut());
        columns.into_iter().map(|column| self.values.kinds()[column]).collect::<Vec<_>>().into_iter()
    }

    pub fn feed<P, M>(
        &mut self,
        item: impl IntoToken<G::Token, G::Kind, G::User, M>,
        params: P,
    ) -> Result<(), ErrorOf<G>>
    where
        G: Actions<P>,
    {
        let (start, token, end) = item.into_token(self.stack.end).map_err(G::reclaim)?;
        self.step(Lookahead { column: G::column(&token), token: Some(token), start, end }, &mut { params }).map(drop)
    }

    /// Gives the value stacks, with the result on its own.
    pub fn finish<P>(mut self, mut params: P) -> Result<G, ErrorOf<G>>
    where
        G: Actions<P>,
    {
        let tables = self.values.tables();
        while !self.ended {
            let Some(column) = self.ending.next(tables, self.stack.view(), self.probe.get_mut()) else {
                return Err(self.refuse(&Lookahead::supplied(tables.end, self.stack.end)));
            };
            if self.step(Lookahead::supplied(column, self.stack.end), &mut params)? {
                return Ok(self.values);
            }
        }
        Err(ended(self.stack.end))
    }

    /// Tells whether the input was accepted.
    fn step<P>(&mut self, lookahead: Lookahead<G::Token>, params: &mut P) -> Result<bool, ErrorOf<G>>
    where
        G: Actions<P>,
    {
        let probe = self.probe.get_mut();
        if self.ended {
            return Err(ended(lookahead.start));
        } else if !probe.admits(self.values.tables(), self.stack.view(), lookahead.column) {
            return Err(self.refuse(&lookahead));
        }
        // It stays set if an action panics.
        self.ended = true;
        let feed = One { lookahead: Some(lookahead), ending: &mut self.ending, shortcuts: &mut probe.shortcuts };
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
    fn refuse(&mut self, lookahead: &Lookahead<G::Token>) -> ErrorOf<G> {
        let syntax = Syntax::new(self.values.tables(), self.stack.view(), lookahead.column, self.probe.get_mut());
        syntax.into_error(lookahead.span(), self.values.kinds())
    }
}

fn ended<K, E>(at: usize) -> Error<K, E> {
    Error::message(ErrorKind::Action, at..at, "this parser has ended at an earlier error; start a new one")
}

struct One<'a, T> {
    lookahead: Option<Lookahead<T>>,
    ending: &'a mut Ending,
    shortcuts: &'a mut Shortcuts,
}

impl<G: Parser, P> Feed<G, P> for One<'_, G::Token> {
    type Pause = ();

    #[inline(always)]
    fn next(&mut self, _: &Tables<G::Word>, _: View, _: usize, _: &mut P) -> Result<Lookahead<G::Token>, ()> {
        self.lookahead.take().ok_or(())
    }

    #[inline(always)]
    fn shifted(&mut self, tables: &Tables<G::Word>, column: usize, _: &mut Log<G::Kind, G::User>) {
        self.ending.shifted(tables, column);
    }

    #[inline(always)]
    fn cut(&mut self, depth: usize) {
        self.shortcuts.cut(depth);
    }
}
