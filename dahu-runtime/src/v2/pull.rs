//! The plain parse: it pulls tokens from a source, and stops at the first error.

use super::calm::Calm;
use super::driver::{ByTables, Engine, Feed, LogOf, Lookahead, Stop};
use super::ending::Ending;
use super::log::Log;
use super::parser::{Actions, ErrorOf, MovesOf, Parser};
use super::source::{Next, NextOf, Source};
use crate::Error;
use crate::automaton::diagnose::Syntax;
use crate::automaton::stack::{Stack, View};
use crate::automaton::tables::Layout;
use crate::automaton::trial::Probe;

/// Parses from the state `start`, and leaves the result on its value stack.
///
/// It is not inlined, so that all start symbols share it.
#[inline(never)]
pub fn parse<G: Actions<A>, A>(
    values: &mut G,
    start: usize,
    source: impl Source<G, A>,
    params: A,
) -> Result<(), ErrorOf<G>> {
    parse_by(ByTables, values, start, source, params)
}

#[inline(always)]
pub(super) fn parse_by<G: Parser, S, A>(
    engine: impl Engine<G, Pull<S>, A>,
    values: &mut G,
    start: usize,
    source: S,
    mut params: A,
) -> Result<(), ErrorOf<G>> {
    let mut stack = Stack::new(start, values.tables().moves().max_depth);
    let feed = Pull { source, ending: Ending::default() };
    match engine.run(&mut stack, values, &mut Log::new(), feed, &mut params).0 {
        Stop::Accepted => Ok(()),
        stop => Err(explain(stop, &mut stack, values)),
    }
}

#[cold]
#[inline(never)]
fn explain<G: Parser>(stop: Stop<G, Pause<G>>, stack: &mut Stack<G::Position>, values: &G) -> ErrorOf<G> {
    let tables = values.tables();
    let lookahead = match stop {
        Stop::Accepted => unreachable!("only a parse that failed is explained"),
        Stop::Paused(Pause::Lexer(error)) | Stop::TooDeep(error) | Stop::Failed(error, _, None) => return error,
        Stop::Paused(Pause::Refused(lookahead)) => lookahead,
        Stop::Refused(lookahead, checkpoint) => {
            stack.rewind(checkpoint);
            lookahead
        }
        // A default reduction can run an action on a token that is wrong anyway. The token is then the error, as it
        // is for the push parser.
        Stop::Failed(error, _, Some((lookahead, checkpoint))) => {
            stack.rewind(checkpoint);
            if Probe::default().takes(tables, stack.view(), lookahead.column) {
                return error;
            }
            lookahead
        }
    };
    Error::syntax(lookahead.span(), Syntax::deferred(tables, stack.view(), lookahead.column), values.kinds())
}

pub(super) enum Pause<G: Parser> {
    Lexer(ErrorOf<G>),
    /// A token that was tried first, since the parser might never stop on it.
    Refused(Lookahead<G>),
}

pub struct Pull<S> {
    source: S,
    ending: Ending,
}

impl<S> Pull<S> {
    #[inline(always)]
    fn lookahead<G: Parser>(
        &mut self,
        tables: &G::Tables,
        moves: &MovesOf<G>,
        stack: View<G::Position>,
        end: &G::Position,
        read: impl FnOnce(&mut S) -> NextOf<G>,
    ) -> Result<Lookahead<G>, Pause<G>> {
        let item = if self.ending.may_read(tables, stack, None) { read(&mut self.source) } else { Next::End };
        let lookahead = match item {
            Next::Token(start, token, end) => Lookahead::read(tables, start, token, end),
            // Where the end marker cannot be shifted and no `EOF` is owed, the driver itself finds an error.
            Next::End if !moves.shifts_end && (moves.eof.is_none() || self.ending.had_eof) => {
                Lookahead::supplied(moves.end, end)
            }
            Next::End => {
                return match self.ending.next(tables, stack, &mut Probe::default()) {
                    Some(column) => Ok(Lookahead::supplied(column, end)),
                    None => Err(Pause::Refused(Lookahead::supplied(moves.end, end))),
                };
            }
            Next::Error(error) => return Err(Pause::Lexer(error)),
        };
        if Some(lookahead.column) == moves.eof {
            return match self.ending.meaning_of_eof(tables, stack, &mut Probe::default()) {
                Some(column) if column == lookahead.column => Ok(lookahead),
                Some(column) => Ok(Lookahead::supplied(column, end)),
                None => Err(Pause::Refused(lookahead)),
            };
        }
        if moves.may_loop && !Probe::default().takes(tables, stack, lookahead.column) {
            return Err(Pause::Refused(lookahead));
        }
        Ok(lookahead)
    }
}

impl<G: Parser, S> Feed<G> for Pull<S> {
    type Pause = Pause<G>;
    type Source = S;

    #[inline(always)]
    fn next(
        &mut self,
        tables: &G::Tables,
        moves: &MovesOf<G>,
        stack: View<G::Position>,
        end: &G::Position,
        read: impl FnOnce(&mut S) -> NextOf<G>,
        ahead: &mut Lookahead<G>,
    ) -> Result<(), Pause<G>> {
        self.lookahead(tables, moves, stack, end, read).map(|lookahead| *ahead = lookahead)
    }

    #[inline(always)]
    fn shifted(&mut self, moves: &MovesOf<G>, column: usize, _: usize, _: &mut LogOf<G>) {
        self.ending.shifted(moves, column, column < moves.end);
    }
}

impl<G: Parser, S> Calm<G> for Pull<S> {
    #[inline(always)]
    fn is_calm(&self) -> bool {
        self.ending.is_far()
    }

    #[inline(always)]
    fn source(&mut self) -> Option<&mut S> {
        Some(&mut self.source)
    }
}
