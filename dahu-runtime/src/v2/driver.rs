//! The LR loop that follows the tables and runs actions. The plain, push, recovering and LALRPOP parsers all use it,
//! each with a feed of its own. It has no guard against loops: where tables allow one, the feed gives only tokens that
//! a trial has taken.

use alloc::format;
use core::ops::ControlFlow::{self, Break, Continue};
use core::ops::Range;

use super::context::Surroundings;
use super::log::Log;
use super::parser::{Actions, ErrorOf, MovesOf, Parser};
use super::source::{NextOf, Source};
use crate::automaton::moves::{Step, Transitions};
use crate::automaton::stack::{Checkpoint, Frame, Lead, Stack, View, join_leads};
use crate::automaton::tables::Layout;
use crate::{Error, ErrorKind};

pub(super) type LogOf<G> = Log<<G as Parser>::Kind, <G as Parser>::User, <G as Parser>::Position>;

pub(super) struct Lookahead<G: Parser> {
    pub column: usize,
    /// `None` where the parser supplies it.
    pub token: Option<G::Token>,
    pub start: G::Position,
    pub end: G::Position,
}

impl<G: Parser> Lookahead<G> {
    /// The column while there is none.
    pub const UNREAD: usize = usize::MAX;

    #[inline(always)]
    pub fn unread() -> Self {
        Self::supplied(Self::UNREAD, &G::Position::default())
    }

    #[inline(always)]
    pub fn take(&mut self) -> Self {
        core::mem::replace(self, Self::unread())
    }

    #[inline(always)]
    pub fn read(tables: &G::Tables, start: G::Position, token: G::Token, end: G::Position) -> Self {
        let column = match G::column(&token) {
            Some(column) => column,
            None => tables.moves().unknown(),
        };
        Self { column, token: Some(token), start, end }
    }

    #[inline(always)]
    pub fn supplied(column: usize, at: &G::Position) -> Self {
        Self { column, token: None, start: at.clone(), end: at.clone() }
    }

    #[inline(always)]
    pub fn span(&self) -> Range<G::Position> {
        self.start.clone()..self.end.clone()
    }
}

/// A token that has been read and not shifted, with the stack as it was then.
pub(super) type Pending<G> = (Lookahead<G>, Checkpoint);

/// Where the driver gets its tokens.
pub(super) trait Feed<G: Parser> {
    /// Why it has no token to give.
    type Pause;
    /// What it holds for its caller to read from, since only that can lend it the `%param`s.
    type Source;

    /// Whether an empty symbol lies at the start of the lookahead, and not at the end of the symbol before it.
    const PUTS_EMPTY_AHEAD: bool = false;

    /// `moves` are those of `tables`, and `end` is where the last token that was shifted ends.
    ///
    /// It puts the token `ahead`, or else leaves none there. A large token is slow to pass through enums.
    fn next(
        &mut self,
        tables: &G::Tables,
        moves: &MovesOf<G>,
        stack: View<G::Position>,
        end: &G::Position,
        read: impl FnOnce(&mut Self::Source) -> NextOf<G>,
        ahead: &mut Lookahead<G>,
    ) -> Result<(), Self::Pause>;

    /// Whether the state may make the reduction that the tables have for it on this column.
    #[inline(always)]
    fn may_reduce(&self, _moves: &MovesOf<G>, _state: usize, _column: usize) -> bool {
        true
    }

    /// Where the `reduction` of the state `top` leads on this column, with all that follow it at once and that only
    /// rename the top symbol. `None` where it does more than that, or the feed does not know.
    #[inline(always)]
    fn climb(&mut self, _: &MovesOf<G>, _stack: View<G::Position>, _column: usize, _reduction: usize) -> Option<usize> {
        None
    }

    #[inline(always)]
    fn may_shift(&self) -> bool {
        true
    }

    /// The last token that it gave has been shifted, and the stack has `depth` symbols.
    fn shifted(&mut self, moves: &MovesOf<G>, column: usize, depth: usize, log: &mut LogOf<G>);

    /// A reduction has left `depth` frames, as they were.
    #[inline(always)]
    fn reduced(&mut self, _depth: usize, _log: &mut LogOf<G>) {}
}

pub(super) enum Stop<G: Parser, Pause> {
    Accepted,
    Paused(Pause),
    /// The tables have no action on this token, or the feed does not allow it.
    Refused(Lookahead<G>, Checkpoint),
    /// The action of this reduction failed, on this lookahead if it needed one. The states are as after the
    /// reduction, but the left side has no value.
    Failed(ErrorOf<G>, usize, Option<Pending<G>>),
    TooDeep(ErrorOf<G>),
}

/// How a turn of the tables or of direct code ends: with a stop, or for the other to go on.
pub(super) type Turn<G, F> = ControlFlow<Stop<G, <F as Feed<G>>::Pause>, Option<Pending<G>>>;

/// A way to shift and reduce until something stops it. All ways have the same effects.
pub(super) trait Engine<G: Parser, F: Feed<G>, A> {
    /// It holds the feed meanwhile, so that a token is one load nearer.
    fn run(
        &self,
        stack: &mut Stack<G::Position>,
        values: &mut G,
        log: &mut LogOf<G>,
        feed: F,
        params: &mut A,
    ) -> (Stop<G, F::Pause>, F);
}

/// The tables alone.
pub(super) struct ByTables;

impl<G: Actions<A>, F: Feed<G, Source: Source<G, A>>, A> Engine<G, F, A> for ByTables {
    #[inline(always)]
    fn run(
        &self,
        stack: &mut Stack<G::Position>,
        values: &mut G,
        log: &mut LogOf<G>,
        mut feed: F,
        params: &mut A,
    ) -> (Stop<G, F::Pause>, F) {
        (run(stack, values, log, &mut feed, params), feed)
    }
}

/// Follows the tables until something stops it.
#[inline(always)]
pub(super) fn run<G: Actions<A>, F: Feed<G, Source: Source<G, A>>, A>(
    stack: &mut Stack<G::Position>,
    values: &mut G,
    log: &mut LogOf<G>,
    feed: &mut F,
    params: &mut A,
) -> Stop<G, F::Pause> {
    match follow(
        stack,
        values,
        log,
        feed,
        params,
        None,
        #[inline(always)]
        |_, _| false,
    ) {
        Break(stop) => stop,
        Continue(_) => unreachable!("the tables alone never hand over"),
    }
}

/// The same. It also returns, to be continued, once a move has led to a state where
/// it `hands_over` to direct code.
///
/// The top of the stack lives in locals meanwhile, and the tables are constants where this is compiled.
#[inline(always)]
pub(super) fn follow<G: Actions<A>, F: Feed<G, Source: Source<G, A>>, A>(
    stack: &mut Stack<G::Position>,
    values: &mut G,
    log: &mut LogOf<G>,
    feed: &mut F,
    params: &mut A,
    mut pending: Option<Pending<G>>,
    hands_over: impl Fn(usize, &F) -> bool,
) -> Turn<G, F> {
    let tables = values.tables();
    let moves = &tables.moves();
    let (mut depth, mut top, mut end) = (stack.depth, stack.top, stack.end.clone());
    let max_depth = stack.storage.max_depth;
    let mut frames = stack.storage.room();

    let stop = 'run: loop {
        macro_rules! push {
            ($start:expr, $end:expr, $lead:expr) => {
                if depth >= frames.len() {
                    frames = stack.storage.grow();
                    if depth >= frames.len() {
                        break 'run Break(Stop::TooDeep(too_deep($start..$end, max_depth)));
                    }
                }
                let frame = &mut frames[depth];
                (frame.start, frame.below) = ($start, top as u32);
                if moves.reads_ends {
                    frame.before = end.clone();
                }
                if moves.finds_first_tokens {
                    frame.lead = $lead;
                }
                depth += 1;
            };
        }

        // `$save` runs before an empty reduction writes a frame, `$ahead` is where the next token starts, and
        // `$lookahead` is handed back on a failure.
        macro_rules! reduce {
            ($reduction:expr, $save:expr, $ahead:expr, $lookahead:expr) => {
                let reduction = $reduction;
                let length = moves.length(reduction);
                let (below, context_depth);
                if moves.has_empty && length == 0 {
                    $save;
                    if F::PUTS_EMPTY_AHEAD {
                        push!($ahead.clone(), $ahead.clone(), Lead::NoToken);
                        end = $ahead.clone();
                    } else {
                        push!(end.clone(), end.clone(), Lead::NoToken);
                    }
                    (below, context_depth) = (top, depth);
                } else {
                    (context_depth, depth) = (depth, depth + 1 - length);
                    below = frames[depth - 1].below as usize;
                }
                // The goto comes first, so that it is not lost when the branch to the action is mispredicted.
                top = moves.goto(below, reduction);
                feed.reduced(depth, log);
                let context = Surroundings { frames, depth: context_depth, end: end.clone(), log };
                let outcome = if G::has_work(reduction) { values.reduce(reduction, context, params) } else { Ok(()) };
                if moves.finds_first_tokens {
                    join_leads(&mut frames[depth - 1..context_depth]);
                }
                if let Err(error) = outcome {
                    let error = action_error::<G>(&frames[depth - 1], end.clone(), error);
                    break 'run Break(Stop::Failed(error, reduction, $lookahead));
                }
            };
        }

        let mut lookahead = Lookahead::unread();
        let mut checkpoint = if let Some(pending) = pending.take() {
            lookahead = pending.0;
            pending.1
        } else {
            // As in yacc, these actions run before the next token is read, so that they can steer the lexer.
            while top >= moves.states {
                reduce!(top - moves.states, {}, end, None);
                if hands_over(top, feed) {
                    break 'run Continue(None);
                }
            }
            let view = View { frames: &frames[..depth], top };
            match feed.next(
                tables,
                moves,
                view,
                &end,
                #[inline(always)]
                |source| source.next(params),
                &mut lookahead,
            ) {
                Ok(()) => Checkpoint { depth, top, intact: depth },
                Err(pause) => break Break(Stop::Paused(pause)),
            }
        };
        let target = loop {
            match moves.step(top, lookahead.column) {
                Step::Shift(target) if feed.may_shift() => break target,
                Step::Reduce(reduction) if feed.may_reduce(moves, top, lookahead.column) => {
                    let view = View { frames: frames.get(..depth).unwrap_or_default(), top };
                    if let Some(higher) = feed.climb(moves, view, lookahead.column, reduction) {
                        top = higher;
                        continue;
                    }
                    reduce!(reduction, checkpoint.save(frames, depth), lookahead.start, Some((lookahead, checkpoint)));
                    if hands_over(top, feed) && lookahead.token.is_some() {
                        break 'run Continue(Some((lookahead, checkpoint)));
                    }
                }
                Step::Accept => break 'run Break(Stop::Accepted),
                _ => break 'run Break(Stop::Refused(lookahead, checkpoint)),
            }
        };

        push!(lookahead.start, lookahead.end, Lead::AtStart);
        (top, end) = (target, lookahead.end);
        match lookahead.token {
            Some(token) => values.shift(token),
            None => {
                let is_error = lookahead.column == moves.error();
                if moves.finds_first_tokens {
                    let start = if is_error { log.first_dropped.take() } else { None };
                    frames[depth - 1].lead = start.map_or(Lead::NoToken, Lead::At);
                }
                if let Some(dropped) = values.dropped().filter(|_| is_error) {
                    dropped.shifted(depth);
                }
                values.supply(lookahead.column, params);
            }
        }
        feed.shifted(moves, lookahead.column, depth, log);
        if hands_over(top, feed) {
            break Continue(None);
        }
    };
    (stack.depth, stack.top, stack.end) = (depth, top, end);
    stop
}

/// `frame` is that of the left side, which goes up to `end`.
#[cold]
#[inline(never)]
pub(super) fn action_error<G: Parser>(frame: &Frame<G::Position>, end: G::Position, error: G::User) -> ErrorOf<G> {
    let start = frame.first_token().unwrap_or(&frame.start).clone();
    G::expose(Error::of_user(ErrorKind::Action, start..end, error))
}

#[cold]
#[inline(never)]
fn too_deep<K, E, P>(span: Range<P>, limit: usize) -> Error<K, E, P> {
    Error::message(ErrorKind::TooDeep, span, format!("this is nested past the parser's limit of {limit} open symbols"))
}
