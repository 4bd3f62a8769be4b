//! The parse of a `.lalrpop` grammar, which gives the values, locations and errors that LALRPOP's own parser does.
//!
//! It is the same driver with another feed. Every state reads its token before it reduces, and reduces only on the
//! tokens of its [`Start`]'s guard. An empty symbol lies at the start of the lookahead. This crate does not depend on
//! `lalrpop-util`, so generated code turns each [`Fault`] into its `ParseError`.

mod grammar;
mod ladders;
mod lists;
mod pile;
mod reader;
mod recover;
mod text;

pub use grammar::{Fault, Grammar, Start, Triple};
pub use lists::{more, one};
pub use pile::Pile;
pub use text::Text;

use super::direct::{ByCode, Machine};
use super::driver::{ByTables, Engine, Lookahead, Stop};
use super::log::Log;
use super::parser::Actions;
use crate::automaton::moves::Word;
use crate::automaton::stack::Stack;
use reader::Reader;
use recover::Recovery;

/// Parses up to the first error, and leaves the result on its value stack.
#[inline(never)]
pub fn parse<G: Grammar + Actions<A>, A, W: Word>(
    values: &mut G,
    start: Start<W>,
    tokens: impl Iterator<Item = Result<Triple<G>, G::User>>,
    params: A,
) -> Result<(), G::User> {
    drive(ByTables, values, Reader::new(start, tokens), params, give_up)
}

/// The same for a grammar with `!`.
#[inline(never)]
pub fn parse_recovering<G: Grammar<Token: Clone> + Actions<A>, A, W: Word>(
    values: &mut G,
    start: Start<W>,
    tokens: impl Iterator<Item = Result<Triple<G>, G::User>>,
    params: A,
) -> Result<(), G::User> {
    drive_recovering(ByTables, values, Reader::new(start, tokens), params)
}

/// [`parse`] with direct code.
#[inline(never)]
pub fn parse_by_code<G: Grammar + Actions<A>, A, W: Word, I: Iterator<Item = Result<Triple<G>, G::User>>>(
    values: &mut G,
    start: Start<W>,
    tokens: I,
    params: A,
    code: impl Fn(&mut Machine<'_, G, Reader<G, I, W, false>>, &mut A),
) -> Result<(), G::User> {
    drive(ByCode(code), values, Reader::new(start, tokens), params, give_up)
}

/// [`parse_recovering`] with direct code.
#[inline(never)]
pub fn parse_recovering_by_code<G, A, W: Word, I: Iterator<Item = Result<Triple<G>, G::User>>>(
    values: &mut G,
    start: Start<W>,
    tokens: I,
    params: A,
    code: impl Fn(&mut Machine<'_, G, Reader<G, I, W, true>>, &mut A),
) -> Result<(), G::User>
where
    G: Grammar<Token: Clone> + Actions<A>,
{
    drive_recovering(ByCode(code), values, Reader::new(start, tokens), params)
}

fn give_up<G: Grammar, I: Iterator<Item = Result<Triple<G>, G::User>>, W: Word>(
    lookahead: Lookahead<G>,
    reader: &mut Reader<G, I, W, false>,
    stack: &mut Stack<G::Position>,
    values: &mut G,
) -> Result<(), G::User> {
    Err(reader.refuse(lookahead, stack, values.tables()))
}

#[inline(always)]
fn drive_recovering<G: Grammar<Token: Clone> + Actions<A>, A, I, W: Word>(
    engine: impl Engine<G, Reader<G, I, W, true>, A>,
    values: &mut G,
    reader: Reader<G, I, W, true>,
    params: A,
) -> Result<(), G::User>
where
    I: Iterator<Item = Result<Triple<G>, G::User>>,
{
    let mut recovery = Recovery::default();
    drive(engine, values, reader, params, |lookahead, reader, stack, values| {
        recovery.go_on(lookahead, reader, stack, values)
    })
}

/// `refused` is given each token that the states have no move on, and makes the parse go on or end.
#[inline(always)]
fn drive<G: Grammar + Actions<A>, A, I, W: Word, const RECOVERS: bool>(
    engine: impl Engine<G, Reader<G, I, W, RECOVERS>, A>,
    values: &mut G,
    mut reader: Reader<G, I, W, RECOVERS>,
    mut params: A,
    mut refused: impl FnMut(
        Lookahead<G>,
        &mut Reader<G, I, W, RECOVERS>,
        &mut Stack<G::Position>,
        &mut G,
    ) -> Result<(), G::User>,
) -> Result<(), G::User>
where
    I: Iterator<Item = Result<Triple<G>, G::User>>,
{
    let (mut stack, mut log) = (Stack::new(reader.start.state, usize::MAX), Log::new());
    loop {
        let stop;
        (stop, reader) = engine.run(&mut stack, values, &mut log, reader, &mut params);
        match stop {
            Stop::Accepted => return Ok(()),
            Stop::Refused(lookahead, _) => refused(lookahead, &mut reader, &mut stack, values)?,
            Stop::Paused(pause) => return Err(reader.explain(pause, &stack, values.tables())),
            Stop::Failed(error, ..) | Stop::TooDeep(error) => {
                return Err(error.into_user().expect("the stack has no limit, so only an action can have failed"));
            }
        }
    }
}
