//! The input of a recovering parse: the source, with the tokens that were read ahead or inserted before it.

use alloc::collections::VecDeque;
use core::ops::Range;

use super::driver::{Feed, Lookahead};
use super::ending::Ending;
use super::parser::{ErrorOf, Log, Parser};
use super::repair::Upcoming;
use super::source::{Next, Source};
use super::stack::View;
use super::tables::Tables;
use super::trial::Probe;

pub(super) enum Entry<G: Parser> {
    Token(Lookahead<G::Token>),
    /// What the lexer refused, with its error until that is reported.
    Invalid(Range<usize>, Option<ErrorOf<G>>),
}

impl<G: Parser> Entry<G> {
    pub fn span(&self) -> Range<usize> {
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
    source: S,
    pub entries: VecDeque<Entry<G>>,
    /// Where the last item from the source ends.
    pub end: usize,
}

impl<G: Parser, S> Input<G, S> {
    #[inline(always)]
    fn read<P>(&mut self, params: &mut P) -> Option<Entry<G>>
    where
        S: Source<G, P>,
    {
        let entry = match self.source.next(params) {
            Next::Token(start, token, end) => {
                Entry::Token(Lookahead { column: G::column(&token), token: Some(token), start, end })
            }
            // An error may point back, at where a mode opened, but positions on the stack must only rise.
            Next::Error(error) => {
                let Range { start, end } = error.span();
                Entry::Invalid(start.max(self.end)..end.max(self.end), Some(error))
            }
            Next::End => return None,
        };
        self.end = entry.span().end;
        Some(entry)
    }

    pub fn peek<P>(&mut self, index: usize, params: &mut P) -> Upcoming
    where
        S: Source<G, P>,
    {
        while self.entries.len() <= index {
            let Some(entry) = self.read(params) else { return Upcoming::End };
            self.entries.push_back(entry);
        }
        match &self.entries[index] {
            Entry::Token(lookahead) => Upcoming::Token(lookahead.column),
            Entry::Invalid(..) => Upcoming::Invalid,
        }
    }
}

/// A feed that gives only tokens that the states can take, so that no action runs on a wrong one.
pub(super) struct Queue<G: Parser, S> {
    pub input: Input<G, S>,
    pub probe: Probe,
    pub ending: Ending,
    /// The lowest depth that the stack has had since this was last set.
    pub low: usize,
    /// How many of the source's tokens have been shifted or skipped.
    pub consumed: usize,
    /// Whether the token that is with the driver came from the source.
    from_source: bool,
}

pub(super) enum Pause {
    /// The first entry, or else the end of the input, cannot come here.
    Wrong,
    /// The grammar would take end markers for ever.
    Endless,
}

impl<G: Parser, S> Queue<G, S> {
    pub fn new(source: S) -> Self {
        let input = Input { source, entries: VecDeque::new(), end: 0 };
        Self { input, probe: Probe::default(), ending: Ending::default(), low: 0, consumed: 0, from_source: false }
    }

    #[inline(always)]
    pub fn cut(&mut self, depth: usize) {
        self.low = self.low.min(depth);
        self.probe.shortcuts.cut(depth);
    }
}

impl<G: Parser, P, S: Source<G, P>> Feed<G, P> for &mut Queue<G, S> {
    type Pause = Pause;

    #[inline(always)]
    fn next(
        &mut self,
        tables: &Tables<G::Word>,
        stack: View,
        _: usize,
        params: &mut P,
    ) -> Result<Lookahead<G::Token>, Pause> {
        let lookahead = match self.input.entries.pop_front().or_else(|| self.input.read(params)) {
            Some(Entry::Token(lookahead)) if self.probe.admits(tables, stack, lookahead.column) => lookahead,
            Some(entry) => {
                self.input.entries.push_front(entry);
                return Err(Pause::Wrong);
            }
            None => {
                let column = self.ending.next(tables, stack, &mut self.probe).ok_or(Pause::Endless)?;
                if !self.probe.takes(tables, stack, column) {
                    return Err(Pause::Wrong);
                }
                Lookahead::supplied(column, self.input.end)
            }
        };
        self.from_source = lookahead.token.is_some();
        Ok(lookahead)
    }

    #[inline(always)]
    fn shifted(&mut self, tables: &Tables<G::Word>, column: usize, log: &mut Log<G::Kind, G::User>) {
        self.ending.shifted(tables, column);
        self.consumed += usize::from(self.from_source);
        log.quiet = log.quiet.saturating_sub(u8::from(self.from_source));
    }

    #[inline(always)]
    fn cut(&mut self, depth: usize) {
        Queue::cut(self, depth);
    }
}
