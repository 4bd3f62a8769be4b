//! The input of a recovering parse: the source, with the tokens that were read ahead or inserted before it.

use alloc::collections::VecDeque;
use core::ops::Range;

use super::calm::Calm;
use super::driver::{Feed, LogOf, Lookahead};
use super::ending::Ending;
use super::parser::{ErrorOf, MovesOf, Parser};
use super::source::{Next, NextOf, Source};
use crate::automaton::repair::Upcoming;
use crate::automaton::stack::View;
use crate::automaton::tables::Layout;
use crate::automaton::trial::Probe;

pub(super) enum Entry<G: Parser> {
    Token(Lookahead<G>),
    /// What the lexer refused, with its error until that is reported.
    Invalid(Range<G::Position>, Option<ErrorOf<G>>),
}

impl<G: Parser> Entry<G> {
    pub fn span(&self) -> Range<G::Position> {
        match self {
            Self::Token(lookahead) => lookahead.span(),
            Self::Invalid(span, _) => span.clone(),
        }
    }

    pub fn is_supplied(&self) -> bool {
        matches!(self, Self::Token(Lookahead { token: None, .. }))
    }
}

pub(super) struct Input<G: Parser, S> {
    tables: &'static G::Tables,
    source: S,
    pub entries: VecDeque<Entry<G>>,
    /// Where the last item from the source ends.
    pub end: G::Position,
    /// Whether an `EOF` has ended the input, so that the source is asked no more.
    is_closed: bool,
}

impl<G: Parser, S> Input<G, S> {
    #[inline(always)]
    fn read(&mut self, read: impl FnOnce(&mut S) -> NextOf<G>) -> Option<Entry<G>> {
        if self.tables.moves().eof.is_some() && self.is_closed {
            return None;
        }
        let entry = match read(&mut self.source) {
            Next::Token(start, token, end) => Entry::Token(Lookahead::read(self.tables, start, token, end)),
            // An error may point back, at where a mode opened, but positions on the stack must only rise.
            Next::Error(error) => {
                let Range { start, end } = error.span();
                let rising = |at| if G::precedes(&at, &self.end) { self.end.clone() } else { at };
                Entry::Invalid(rising(start)..rising(end), Some(error))
            }
            Next::End => return None,
        };
        self.end = entry.span().end;
        Some(entry)
    }

    /// It never reads past an `EOF`, since only the stack after that can tell whether it may.
    pub fn peek<A>(&mut self, index: usize, params: &mut A) -> Upcoming
    where
        S: Source<G, A>,
    {
        while self.entries.len() <= index {
            if self.entries.back().is_some_and(|last| self.is_eof(last)) {
                return Upcoming::End;
            }
            let Some(entry) = self.read(|source| source.next(params)) else { return Upcoming::End };
            self.entries.push_back(entry);
        }
        match &self.entries[index] {
            Entry::Token(lookahead) => Upcoming::Token(lookahead.column),
            Entry::Invalid(..) => Upcoming::Invalid,
        }
    }

    pub fn is_eof(&self, entry: &Entry<G>) -> bool {
        matches!(entry, Entry::Token(lookahead) if Some(lookahead.column) == self.tables.moves().eof)
    }
}

/// A feed that gives only tokens that the states can take, so that no action runs on a wrong one.
pub struct Queue<G: Parser, S> {
    pub(super) input: Input<G, S>,
    pub(super) probe: Probe,
    pub(super) ending: Ending,
    /// The lowest depth that the stack has had since this was last set.
    pub(super) low: usize,
    /// How many of the source's tokens have been shifted or skipped.
    pub(super) consumed: usize,
    /// How many of those have been shifted.
    pub(super) shifts: usize,
    /// The height of the symbol that holds the last token from the source. Those above it hold none.
    pub(super) last_token: usize,
    /// Whether the token that is with the driver came from the source.
    from_source: bool,
}

/// The first entry, or else the end of the input, cannot come here.
pub(super) struct Wrong;

impl<G: Parser, S> Queue<G, S> {
    pub(super) fn new(tables: &'static G::Tables, source: S) -> Self {
        let input = Input { tables, source, entries: VecDeque::new(), end: G::Position::default(), is_closed: false };
        Self {
            input,
            probe: Probe::default(),
            ending: Ending::default(),
            low: 0,
            consumed: 0,
            shifts: 0,
            last_token: 0,
            from_source: true,
        }
    }

    /// Closes the input where the last token was an `EOF`, and the grammar can take no more.
    #[inline(always)]
    pub(super) fn heed_eof(&mut self, stack: View<G::Position>) {
        let tables = self.input.tables;
        if tables.moves().eof.is_some()
            && self.input.entries.is_empty()
            && !self.ending.may_read(tables, stack, Some(&mut self.probe))
        {
            self.input.is_closed = true;
        }
    }

    #[inline(always)]
    pub(super) fn cut(&mut self, depth: usize) {
        (self.low, self.last_token) = (self.low.min(depth), self.last_token.min(depth));
        self.probe.shortcuts.cut(depth);
    }
}

impl<G: Parser, S> Feed<G> for Queue<G, S> {
    type Pause = Wrong;
    type Source = S;

    #[inline(always)]
    fn next(
        &mut self,
        tables: &G::Tables,
        moves: &MovesOf<G>,
        stack: View<G::Position>,
        _: &G::Position,
        read: impl FnOnce(&mut S) -> NextOf<G>,
        ahead: &mut Lookahead<G>,
    ) -> Result<(), Wrong> {
        self.heed_eof(stack);
        let lookahead =
            match if self.input.entries.is_empty() { self.input.read(read) } else { self.input.entries.pop_front() } {
                Some(Entry::Token(eof)) if Some(eof.column) == moves.eof => {
                    match self.ending.meaning_of_eof(tables, stack, &mut self.probe) {
                        Some(column) if column == eof.column => eof,
                        Some(column) => Lookahead::supplied(column, &eof.start),
                        None => {
                            self.input.entries.push_front(Entry::Token(eof));
                            return Err(Wrong);
                        }
                    }
                }
                Some(Entry::Token(lookahead)) if self.probe.admits(tables, stack, lookahead.column) => lookahead,
                Some(entry) => {
                    self.input.entries.push_front(entry);
                    return Err(Wrong);
                }
                None => {
                    let column = self.ending.next(tables, stack, &mut self.probe).ok_or(Wrong)?;
                    Lookahead::supplied(column, &self.input.end)
                }
            };
        self.from_source = lookahead.token.is_some();
        *ahead = lookahead;
        Ok(())
    }

    #[inline(always)]
    fn shifted(&mut self, moves: &MovesOf<G>, column: usize, depth: usize, log: &mut LogOf<G>) {
        self.ending.shifted(moves, column, self.from_source);
        log.shifted(depth, column == moves.error());
        if self.from_source {
            self.last_token = depth;
        }
        self.consumed += usize::from(self.from_source);
        self.shifts += usize::from(self.from_source);
        log.quiet = log.quiet.saturating_sub(u8::from(self.from_source));
    }

    #[inline(always)]
    fn reduced(&mut self, depth: usize, log: &mut LogOf<G>) {
        self.cut(depth);
        log.reduced(depth);
    }
}

/// Direct code runs only before the first error, so the log has nothing to follow, and `low` is 0.
impl<G: Parser, S> Calm<G> for Queue<G, S> {
    const TRIES_TOKENS: bool = true;

    #[inline(always)]
    fn is_calm(&self) -> bool {
        self.input.entries.is_empty() && self.ending.is_far()
    }

    #[inline(always)]
    fn source(&mut self) -> Option<&mut S> {
        Some(&mut self.input.source)
    }

    #[inline(always)]
    fn read_calmly(&mut self, end: &G::Position) {
        self.input.end = end.clone();
    }

    #[inline(always)]
    fn shifted_calmly(&mut self, depth: usize) {
        self.last_token = depth;
        self.shifts += 1;
    }

    #[inline(always)]
    fn reduced_calmly(&mut self, depth: usize) {
        self.last_token = self.last_token.min(depth);
    }

    /// No token has been skipped so far, and the shortcuts have not been told of any cut.
    fn catch_up(&mut self) {
        self.consumed = self.shifts;
        self.probe.shortcuts.cut(0);
    }
}
