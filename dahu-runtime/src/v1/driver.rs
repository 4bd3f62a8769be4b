//! The LR loop. The plain, the push and the recovering parsers all run it, each with a feed of its own.

use alloc::format;
use core::ops::Range;

use super::parser::{Actions, Context, ErrorOf, Log, Parser};
use super::stack::{Checkpoint, Frame, Stack, View};
use super::tables::{Step, Tables};
use crate::{Error, ErrorKind};

pub(super) struct Lookahead<T> {
    pub column: usize,
    /// `None` where the parser supplies it.
    pub token: Option<T>,
    pub start: usize,
    pub end: usize,
}

impl<T> Lookahead<T> {
    #[inline(always)]
    pub fn supplied(column: usize, at: usize) -> Self {
        Self { column, token: None, start: at, end: at }
    }

    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

/// Where the driver gets its tokens.
pub(super) trait Feed<G: Parser, P> {
    /// Why it has no token to give.
    type Pause;

    /// `end` is where the last token that was shifted ends.
    fn next(
        &mut self,
        tables: &Tables<G::Word>,
        stack: View,
        end: usize,
        params: &mut P,
    ) -> Result<Lookahead<G::Token>, Self::Pause>;

    /// The last token that it gave has been shifted.
    fn shifted(&mut self, tables: &Tables<G::Word>, column: usize, log: &mut Log<G::Kind, G::User>);

    /// A reduction has left only so many frames as they were.
    #[inline(always)]
    fn cut(&mut self, _depth: usize) {}
}

pub(super) enum Stop<G: Parser, Pause> {
    Accepted,
    Paused(Pause),
    /// The tables have no action on this token.
    Refused(Lookahead<G::Token>, Checkpoint),
    /// The action of this reduction failed, on this lookahead if it needed one. The states are as after the
    /// reduction, but the left side has no value.
    Failed(ErrorOf<G>, usize, Option<(Lookahead<G::Token>, Checkpoint)>),
    TooDeep(ErrorOf<G>),
}

/// Shifts and reduces until something stops it.
///
/// The top of the stack lives in locals meanwhile, and the tables are constants where this is compiled.
#[inline(always)]
pub(super) fn run<G: Actions<P>, P, F: Feed<G, P>>(
    stack: &mut Stack,
    values: &mut G,
    log: &mut Log<G::Kind, G::User>,
    mut feed: F,
    params: &mut P,
) -> Stop<G, F::Pause> {
    let tables = values.tables();
    let (mut depth, mut top, mut end) = (stack.depth, stack.top, stack.end);
    let max_depth = stack.storage.max_depth;
    let mut frames = stack.storage.room();

    let stop = 'run: loop {
        macro_rules! push {
            ($span:expr) => {
                if depth >= frames.len() {
                    frames = stack.storage.grow();
                    if depth >= frames.len() {
                        break 'run Stop::TooDeep(too_deep($span, max_depth));
                    }
                }
                let frame = &mut frames[depth];
                (frame.start, frame.below) = ($span.start, top as u32);
                if tables.reads_ends {
                    frame.before = end;
                }
                depth += 1;
            };
        }

        // `$save` runs before an empty reduction writes a frame, and `$lookahead` is handed back on a failure.
        macro_rules! reduce {
            ($reduction:expr, $save:expr, $lookahead:expr) => {
                let reduction = $reduction;
                let length = tables.length(reduction);
                let (below, context_depth);
                if tables.has_empty && length == 0 {
                    $save;
                    push!(end..end);
                    (below, context_depth) = (top, depth);
                } else {
                    (context_depth, depth) = (depth, depth + 1 - length);
                    below = frames[depth - 1].below as usize;
                }
                // The goto comes first, so that it is not lost when the branch to the action is mispredicted.
                top = tables.goto(below, reduction);
                feed.cut(depth);
                if let Err(error) = values.reduce(reduction, Context { frames, depth: context_depth, end, log }, params)
                {
                    break 'run Stop::Failed(action_error(frames[depth - 1].start..end, error), reduction, $lookahead);
                }
            };
        }

        // As in yacc, these actions run before the next token is read, so that they can steer the lexer.
        while top >= tables.states {
            reduce!(top - tables.states, {}, None);
        }

        let lookahead = match feed.next(tables, View { frames: &frames[..depth], top }, end, params) {
            Ok(lookahead) => lookahead,
            Err(pause) => break Stop::Paused(pause),
        };
        let mut checkpoint = Checkpoint { depth, top, intact: depth };
        let target = loop {
            match tables.step(top, lookahead.column) {
                Step::Shift(target) => break target,
                Step::Reduce(reduction) => {
                    reduce!(reduction, save(frames, depth, &mut checkpoint), Some((lookahead, checkpoint)));
                }
                Step::Accept => break 'run Stop::Accepted,
                Step::Error => break 'run Stop::Refused(lookahead, checkpoint),
            }
        };

        push!(lookahead.start..lookahead.end);
        (top, end) = (target, lookahead.end);
        match lookahead.token {
            Some(token) => values.shift(token),
            None => values.supply(lookahead.column, params),
        }
        feed.shifted(tables, lookahead.column, log);
    };
    (stack.depth, stack.top, stack.end) = (depth, top, end);
    stop
}

/// Saves the states of the checkpoint from `depth` up.
#[inline(always)]
fn save(frames: &mut [Frame], depth: usize, checkpoint: &mut Checkpoint) {
    while checkpoint.intact > depth {
        checkpoint.intact -= 1;
        let frame = &mut frames[checkpoint.intact];
        frame.saved = frame.below;
    }
}

#[cold]
#[inline(never)]
fn action_error<K, E>(span: Range<usize>, error: E) -> Error<K, E> {
    Error::new(ErrorKind::Action, span, crate::error::Cause::User(error))
}

#[cold]
#[inline(never)]
fn too_deep<K, E>(span: Range<usize>, limit: usize) -> Error<K, E> {
    Error::message(ErrorKind::TooDeep, span, format!("this is nested past the parser's limit of {limit} open symbols"))
}
