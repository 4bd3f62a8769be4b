//! What the functions of direct code share, and the moves that they make on it.
//!
//! Each move does to the frames, the feed and the log what the table loop does. A function knows its state and its
//! depth, which is how many symbols the stack has, so they are arguments here and are stored only on the way out.

use alloc::vec::Vec;
use core::mem;
use core::ops::ControlFlow::{Break, Continue};

use crate::automaton::moves::Transitions;
use crate::automaton::stack::{Checkpoint, Frame, Lead, Stack, View, join_leads};
use crate::automaton::tables::Layout;
use crate::automaton::trial::soon_shifts;
use crate::v2::calm::Calm;
use crate::v2::context::Surroundings;
use crate::v2::driver::{LogOf, Lookahead, Pending, Stop, Turn, action_error};
use crate::v2::params::Borrower;
use crate::v2::parser::{Context, ErrorOf, MovesOf, Parser};
use crate::v2::source::{Next, NextOf};

/// How many bytes of the call stack the functions may take before they leave what they hold to the tables.
const CALL_STACK: usize = if HAS_LARGE_STACKS { 16 * 1024 } else { 1024 };
const HAS_LARGE_STACKS: bool = cfg!(any(unix, windows, target_family = "wasm"))
    && !cfg!(any(target_os = "espidf", target_os = "nuttx", target_os = "rtems"));

/// How many symbols they may push. This is what bounds them where addresses tell nothing, as under AddressSanitizer.
const MAX_PUSHED: usize = 1024;

pub struct Machine<'a, G: Parser, F: Calm<G>> {
    pub values: &'a mut G,
    feed: F,
    log: &'a mut LogOf<G>,
    frames: Vec<Frame<G::Position>>,
    /// The depth that the functions may reach, and how much of that has frames already.
    max_depth: usize,
    room: usize,
    /// The lowest address of the call stack that a function may start at.
    floor: usize,
    /// Where the last token that was shifted ends.
    end: G::Position,
    ahead: Lookahead<G>,
    checkpoint: Checkpoint,
    follow: u128,
    /// These two are right only before the first function is called, and after the last has returned.
    depth: usize,
    top: usize,
    stop: Option<Stop<G, F::Pause>>,
}

/// An address near the top of the call stack.
#[inline(always)]
fn call_stack_top() -> usize {
    let mark = mem::MaybeUninit::<u8>::uninit();
    mark.as_ptr() as usize
}

/// For the arm of a `match` on a token that its column has ruled out.
#[cold]
#[inline(never)]
pub fn other_token() -> ! {
    panic!("a token that is shifted has the payload of its column")
}

impl<'a, G: Parser, F: Calm<G>> Machine<'a, G, F> {
    #[inline(always)]
    pub(super) fn take_over(
        stack: &mut Stack<G::Position>,
        values: &'a mut G,
        log: &'a mut LogOf<G>,
        feed: F,
        pending: Option<Pending<G>>,
    ) -> Self {
        let (depth, top, end, max_depth) =
            (stack.depth, stack.top, stack.end.clone(), stack.storage.max_depth.min(stack.depth + MAX_PUSHED));
        let (ahead, checkpoint) =
            pending.unwrap_or_else(|| (Lookahead::unread(), Checkpoint { depth, top, intact: depth }));
        let (frames, floor) = (mem::take(stack.storage.on_heap()), call_stack_top().saturating_sub(CALL_STACK));
        let room = frames.len().min(max_depth);
        Self {
            values,
            feed,
            log,
            frames,
            max_depth,
            room,
            floor,
            end,
            ahead,
            checkpoint,
            follow: 0,
            depth,
            top,
            stop: None,
        }
    }

    #[inline(always)]
    pub(super) fn hand_back(mut self, stack: &mut Stack<G::Position>) -> (Turn<G, F>, F) {
        let pending = self.take_pending();
        self.feed.catch_up();
        stack.storage.put_back(self.frames);
        (stack.depth, stack.top, stack.end) = (self.depth, self.top, self.end);
        (self.stop.map_or(Continue(pending), Break), self.feed)
    }

    fn take_pending(&mut self) -> Option<Pending<G>> {
        if !self.moves().has_empty {
            self.checkpoint.intact = self.checkpoint.depth;
        }
        self.has_token().then(|| (self.ahead.take(), self.checkpoint))
    }

    #[inline(always)]
    fn moves(&self) -> MovesOf<G> {
        self.values.tables().moves()
    }

    /// The depth and the top state that the tables have handed over.
    #[inline(always)]
    pub fn place(&self) -> (usize, usize) {
        (self.depth, self.top)
    }

    /// Whether a function may start that can push symbols up to this depth.
    #[inline(always)]
    pub fn has_room(&mut self, depth: usize) -> bool {
        call_stack_top() > self.floor && (depth <= self.room || self.make_room(depth))
    }

    #[cold]
    #[inline(never)]
    fn make_room(&mut self, depth: usize) -> bool {
        // A few more than it needs, since a short parse would spend more on clearing frames than on using them.
        self.room = (depth + 8).min(self.max_depth);
        self.frames.resize_with(self.room.max(self.frames.len()), Frame::default);
        depth <= self.max_depth
    }

    /// Whether a token has been read and not shifted.
    #[inline(always)]
    pub fn has_token(&self) -> bool {
        self.ahead.column != Lookahead::<G>::UNREAD
    }

    /// The column of that token.
    #[inline(always)]
    pub fn column(&self) -> usize {
        self.ahead.column
    }

    /// Columns that are certain to be shifted once the function that has just been called returns.
    #[inline(always)]
    pub fn follow(&self) -> u128 {
        if F::TRIES_TOKENS { self.follow } else { 0 }
    }

    /// Sets that for the next call.
    #[inline(always)]
    pub fn set_follow(&mut self, columns: u128) {
        if F::TRIES_TOKENS {
            self.follow = columns;
        }
    }

    /// Reads a token, and gives its column. Where the tables must take over instead, it gives that of `error`.
    ///
    /// The stack is certain to shift the `admitted` columns, so a feed that tries tokens first need not try those.
    #[inline(always)]
    pub fn read<L>(&mut self, depth: usize, top: usize, admitted: u128, lex: impl FnOnce(&mut L) -> NextOf<G>) -> usize
    where
        F::Source: Borrower<G, L>,
    {
        let column =
            if <F::Source>::IS_LEXER { self.read_apart(depth, top, lex) } else { self.read_here(depth, top, lex) };
        let is_admitted = match self.moves().unknown() {
            ..64 => (admitted as u64).wrapping_shr(column as u32) & 1 != 0,
            _ => column < 128 && admitted >> column & 1 != 0,
        };
        if F::TRIES_TOKENS && !is_admitted { self.try_token(column) } else { column }
    }

    #[cold]
    #[inline(never)]
    fn try_token(&mut self, column: usize) -> usize {
        let (moves, Checkpoint { depth, top, .. }) = (self.moves(), self.checkpoint);
        let was_tried = moves.may_loop || moves.is_end(column) || column == moves.error();
        if was_tried || soon_shifts(&moves, View { frames: &self.frames[..depth], top }, column) {
            column
        } else {
            self.reconsider()
        }
    }

    #[inline(never)]
    fn read_apart<L>(&mut self, depth: usize, top: usize, lex: impl FnOnce(&mut L) -> NextOf<G>) -> usize
    where
        F::Source: Borrower<G, L>,
    {
        self.read_here(depth, top, lex)
    }

    #[inline(always)]
    fn read_here<L>(&mut self, depth: usize, top: usize, lex: impl FnOnce(&mut L) -> NextOf<G>) -> usize
    where
        F::Source: Borrower<G, L>,
    {
        let (tables, moves) = (self.values.tables(), self.moves());
        self.checkpoint.mark(depth, top, moves.has_empty);
        let Some(source) = self.feed.source() else { return self.ask_feed(Next::End) };
        match source.next_by(lex) {
            Next::Token(start, token, end) => {
                self.ahead = Lookahead::read(tables, start, token, end);
                let column = self.ahead.column;
                self.feed.read_calmly(&self.ahead.end);
                if Some(column) == moves.eof || moves.may_loop { self.reconsider() } else { column }
            }
            // The item itself is passed nowhere, so that it can stay in registers.
            Next::End => self.meet(None),
            Next::Error(error) => self.meet(Some(error)),
        }
    }

    /// The source has given an error, or else its end.
    #[cold]
    #[inline(never)]
    fn meet(&mut self, error: Option<ErrorOf<G>>) -> usize {
        self.ask_feed_apart(error.map_or(Next::End, Next::Error))
    }

    /// Takes back the token that has just been read, and gives it to the feed.
    #[cold]
    #[inline(never)]
    fn reconsider(&mut self) -> usize {
        let Some((Lookahead { token: Some(token), start, end, .. }, _)) = self.take_pending() else { other_token() };
        self.ask_feed_apart(Next::Token(start, token, end))
    }

    #[cold]
    #[inline(never)]
    fn ask_feed_apart(&mut self, item: NextOf<G>) -> usize {
        self.feed.catch_up();
        self.ask_feed(item)
    }

    /// `item` is what its source has given.
    #[inline(always)]
    fn ask_feed(&mut self, item: NextOf<G>) -> usize {
        let (tables, moves, Checkpoint { depth, top, .. }) = (self.values.tables(), self.moves(), self.checkpoint);
        let view = View { frames: self.frames.get(..depth).unwrap_or_default(), top };
        match self.feed.next(tables, &moves, view, &self.end, |_| item, &mut self.ahead) {
            Ok(()) => self.ahead.column,
            Err(pause) => {
                self.pause(pause);
                moves.error()
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn pause(&mut self, pause: F::Pause) {
        self.stop = Some(Stop::Paused(pause));
    }

    /// Whether the feed lets this state reduce on the lookahead.
    #[inline(never)]
    pub fn may_reduce(&self, state: usize) -> bool {
        self.feed.may_reduce(&self.moves(), state, self.ahead.column)
    }

    /// Pushes the lookahead on the state `top`. [`token`](Self::token) or [`skip`](Self::skip) must follow.
    #[inline(always)]
    pub fn shift(&mut self, depth: usize, top: usize) {
        self.push(depth, top, self.ahead.start.clone(), Lead::AtStart);
        self.end = self.ahead.end.clone();
        self.ahead.column = Lookahead::<G>::UNREAD;
        self.feed.shifted_calmly(depth + 1);
    }

    /// [`shift`](Self::shift) and [`skip`](Self::skip), for code that is too large to have them inline.
    #[inline(never)]
    pub fn pass(&mut self, depth: usize, top: usize) {
        self.shift(depth, top);
        self.skip();
    }

    /// The same for `shift` alone.
    #[inline(never)]
    pub fn shift_apart(&mut self, depth: usize, top: usize) {
        self.shift(depth, top);
    }

    /// The token that has just been shifted.
    #[inline(always)]
    pub fn token(&mut self) -> G::Token {
        match self.ahead.token.take() {
            Some(token) => token,
            None => other_token(),
        }
    }

    /// Drops it.
    #[inline(always)]
    pub fn skip(&mut self) {
        if mem::needs_drop::<G::Token>() {
            self.ahead.token = None;
        }
    }

    /// Pushes the left side of an empty production on the state `top`, before its action runs.
    #[inline(always)]
    pub fn push_empty(&mut self, depth: usize, top: usize) {
        if self.has_token() {
            self.checkpoint.save(&mut self.frames, depth);
        }
        let at = if F::PUTS_EMPTY_AHEAD && self.has_token() { &self.ahead.start } else { &self.end }.clone();
        self.push(depth, top, at.clone(), Lead::NoToken);
        self.end = at;
    }

    /// [`has_room`](Self::has_room) has seen to it that the frame exists.
    #[inline(always)]
    fn push(&mut self, depth: usize, top: usize, start: G::Position, lead: Lead<G::Position>) {
        let moves = self.moves();
        debug_assert!(depth < self.frames.len(), "a function pushes no more than it has room for");
        if let Some(frame) = self.frames.get_mut(depth) {
            (frame.start, frame.below) = (start, top as u32);
            if moves.reads_ends {
                frame.before = self.end.clone();
            }
            if moves.finds_first_tokens {
                frame.lead = lead;
            }
        }
    }

    /// For the action of the production that ends at this depth.
    #[inline(always)]
    pub fn context(&mut self, depth: usize) -> Context<'_, G> {
        Surroundings { frames: &mut self.frames, depth, end: self.end.clone(), log: self.log }
    }

    /// After that action, makes one symbol of the `length` that end at this depth.
    #[inline(always)]
    pub fn reduce(&mut self, depth: usize, length: usize) {
        self.feed.reduced_calmly(depth + 1 - length);
    }

    /// The same where the first of them may have no token.
    #[inline(always)]
    pub fn reduce_from_empty(&mut self, depth: usize, length: usize) {
        self.reduce(depth, length);
        if self.moves().finds_first_tokens {
            join_leads(&mut self.frames[depth - length..depth]);
        }
    }

    /// The same where the action has failed, which stops the parse.
    #[cold]
    #[inline(never)]
    pub fn fail(&mut self, depth: usize, reduction: usize, error: G::User) {
        let length = self.moves().length(reduction).max(1);
        self.reduce_from_empty(depth, length);
        self.leave_after(depth + 1 - length, reduction);
        let error = action_error::<G>(&self.frames[self.depth - 1], self.end.clone(), error);
        self.stop = Some(Stop::Failed(error, reduction, self.take_pending()));
    }

    /// Tells the tables where to go on.
    #[cold]
    #[inline(never)]
    pub fn leave(&mut self, depth: usize, top: usize) {
        (self.depth, self.top) = (depth, top);
    }

    /// The same where the left side of this reduction is on top.
    #[inline(never)]
    pub fn leave_after(&mut self, depth: usize, reduction: usize) {
        (self.depth, self.top) = (depth, self.moves().goto(self.frames[depth - 1].below as usize, reduction));
    }
}
