//! The feed of a `.lalrpop` grammar's parser, and its syntax errors.

use alloc::string::ToString;
use alloc::vec::Vec;

use super::grammar::{Fault, Grammar, Start, Triple};
use super::ladders::Ladders;
use crate::automaton::moves::{Step, Transitions, Word};
use crate::automaton::stack::{Stack, States, View};
use crate::automaton::trial::Probe;
use crate::v2::calm::Calm;
use crate::v2::driver::{Feed, LogOf, Lookahead};
use crate::v2::parser::{MovesOf, Parser};
use crate::v2::source::{NextOf, NoSource};

/// Why no token comes. Nothing recovers from either.
pub(in crate::v2) enum Pause<G: Parser> {
    Lexer(G::User),
    /// It matches no pattern, or the moves on it would never end.
    Unusable(Lookahead<G>),
}

pub struct Reader<G: Parser, I, W: Word, const RECOVERS: bool> {
    pub(super) start: Start<W>,
    tokens: I,
    /// Where the last token that was read ends.
    end: G::Position,
    /// What recovery has put before the tokens, from the last to come to the first.
    pub(super) held: Vec<Lookahead<G>>,
    /// Whether the states may only reduce on `!`, and not yet shift it.
    pub(super) is_unwinding: bool,
    ladders: Ladders,
}

impl<G: Grammar, I, W: Word, const RECOVERS: bool> Reader<G, I, W, RECOVERS>
where
    I: Iterator<Item = Result<Triple<G>, G::User>>,
{
    #[inline(always)]
    pub(super) fn new(start: Start<W>, tokens: I) -> Self {
        Self {
            start,
            tokens,
            end: G::Position::default(),
            held: Vec::new(),
            is_unwinding: false,
            ladders: Ladders::default(),
        }
    }

    /// Where this is inlined, the optimiser cuts a token that owns data into its bytes and copies those, which stalls
    /// the processor.
    #[inline(never)]
    pub(super) fn read(&mut self, last: &G::Position, ahead: &mut Lookahead<G>) -> Result<(), Pause<G>> {
        self.read_here(last, ahead)
    }

    /// The end of the input lies at `last`, where the top symbol ends.
    #[inline(always)]
    fn read_here(&mut self, last: &G::Position, ahead: &mut Lookahead<G>) -> Result<(), Pause<G>> {
        *ahead = match self.tokens.next() {
            Some(Ok((start, token, end))) => {
                self.end = end.clone();
                match G::column(&token) {
                    Some(column) => Lookahead { column, token: Some(token), start, end },
                    None => {
                        return Err(Pause::Unusable(Lookahead {
                            column: Lookahead::<G>::UNREAD,
                            token: Some(token),
                            start,
                            end,
                        }));
                    }
                }
            }
            Some(Err(error)) => return Err(Pause::Lexer(error)),
            None => Lookahead::supplied(G::TERMINALS.len(), last),
        };
        Ok(())
    }

    #[cold]
    #[inline(never)]
    pub(super) fn explain(&self, pause: Pause<G>, stack: &Stack<G::Position>, tables: &G::Tables) -> G::User {
        match pause {
            Pause::Lexer(error) => error,
            Pause::Unusable(lookahead) => self.refuse(lookahead, stack, tables),
        }
    }

    /// The list is that of the stack as it is, after any reductions on the wrong token, and so may be short.
    #[cold]
    #[inline(never)]
    pub(super) fn refuse(&self, lookahead: Lookahead<G>, stack: &Stack<G::Position>, tables: &G::Tables) -> G::User {
        let mut probe = Probe::default();
        let taken = G::TERMINALS.iter().enumerate().filter(|&(column, _)| probe.takes(tables, stack.view(), column));
        let expected = taken.map(|(_, terminal)| terminal.to_string()).collect();
        G::error(match lookahead.token {
            Some(token) => Fault::Token((lookahead.start, token, lookahead.end), expected),
            None => Fault::End(self.end.clone(), expected),
        })
    }
}

impl<G: Grammar, I, W: Word, const RECOVERS: bool> Feed<G> for Reader<G, I, W, RECOVERS>
where
    I: Iterator<Item = Result<Triple<G>, G::User>>,
{
    type Pause = Pause<G>;
    type Source = NoSource;

    const PUTS_EMPTY_AHEAD: bool = true;

    #[inline(always)]
    fn next(
        &mut self,
        tables: &G::Tables,
        moves: &MovesOf<G>,
        stack: View<G::Position>,
        end: &G::Position,
        _: impl FnOnce(&mut NoSource) -> NextOf<G>,
        ahead: &mut Lookahead<G>,
    ) -> Result<(), Pause<G>> {
        match if RECOVERS { self.held.pop() } else { None } {
            Some(held) if held.column == moves.end => *ahead = Lookahead::supplied(moves.end, end),
            Some(held) => *ahead = held,
            None if core::mem::needs_drop::<G::Token>() => self.read(end, ahead)?,
            None => self.read_here(end, ahead)?,
        }
        if moves.may_loop && !Probe::default().takes(tables, stack, ahead.column) {
            return Err(Pause::Unusable(ahead.take()));
        }
        Ok(())
    }

    #[inline(always)]
    fn may_reduce(&self, moves: &MovesOf<G>, state: usize, column: usize) -> bool {
        self.start.allows(state, column, moves.unknown() + 1)
    }

    #[inline(always)]
    fn climb(
        &mut self,
        moves: &MovesOf<G>,
        stack: View<G::Position>,
        column: usize,
        reduction: usize,
    ) -> Option<usize> {
        let renames = |reduction| !G::has_work(reduction) && moves.length(reduction) == 1;
        let (below, start) = (renames(reduction).then(|| stack.state(stack.depth() - 1))?, &self.start);
        Some(self.ladders.top([below, stack.top, column], || {
            let mut top = moves.goto(below, reduction);
            while let Step::Reduce(next) = moves.step(top, column)
                && renames(next)
                && start.allows(top, column, moves.unknown() + 1)
            {
                top = moves.goto(below, next);
            }
            top
        }))
    }

    #[inline(always)]
    fn may_shift(&self) -> bool {
        !(RECOVERS && self.is_unwinding)
    }

    #[inline(always)]
    fn shifted(&mut self, _: &MovesOf<G>, _: usize, _: usize, _: &mut LogOf<G>) {}
}

/// The code takes over again as soon as recovery has shifted what it held.
impl<G: Grammar, I, W: Word, const RECOVERS: bool> Calm<G> for Reader<G, I, W, RECOVERS>
where
    I: Iterator<Item = Result<Triple<G>, G::User>>,
{
    #[inline(always)]
    fn is_calm(&self) -> bool {
        !RECOVERS || (self.held.is_empty() && !self.is_unwinding)
    }

    #[inline(always)]
    fn source(&mut self) -> Option<&mut NoSource> {
        None
    }
}
