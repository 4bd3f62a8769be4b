//! What generated code implements, and what its actions are lent.

use alloc::vec::Vec;

use super::stack::Frame;
use super::tables::{Tables, Word};
use crate::Error;

pub type ErrorOf<G> = Error<<G as Parser>::Kind, <G as Parser>::User>;

/// A grammar, implemented by its value stacks: one `Vec` for each Rust type.
pub trait Parser {
    type Word: Word;
    type Token;
    type Kind: Copy + 'static;
    /// The `%error` type.
    type User;

    fn tables(&self) -> &'static Tables<Self::Word>;

    /// The kind of each column up to the end marker.
    fn kinds(&self) -> &'static [Self::Kind];

    fn column(token: &Self::Token) -> usize;

    /// Pushes the token's payload.
    fn shift(&mut self, token: Self::Token);

    /// Drops the value of the symbol that led to `state`.
    fn discard(&mut self, _state: usize) {}

    /// Whether a reduction that can fail has no value to push, so that the parse can go on after it fails.
    fn survives(&self, _reduction: usize) -> bool {
        false
    }

    /// Takes back an error of this grammar's own lexer that went `Into` the `%error` type.
    fn reclaim(error: ErrorOf<Self>) -> ErrorOf<Self> {
        error
    }
}

/// A grammar's actions, given the tuple `P` of its `%param`s.
pub trait Actions<P>: Parser {
    /// Pushes the payload of a token that the parser supplies: `EOF`, `error`, or one that repair inserts.
    fn supply(&mut self, _column: usize, _params: &mut P) {}

    /// Pops the values of the right side, all of them even where it fails, and pushes that of the left side.
    fn reduce(
        &mut self,
        reduction: usize,
        context: Context<'_, Self::Kind, Self::User>,
        params: &mut P,
    ) -> Result<(), Self::User>;
}

#[inline(always)]
pub fn pop<T>(values: &mut Vec<T>) -> T {
    match values.pop() {
        Some(value) => value,
        None => missing_value(),
    }
}

/// The last `N` values, which a mid-rule action borrows.
#[inline(always)]
pub fn top<T, const N: usize>(values: &mut [T]) -> &mut [T; N] {
    match values.last_chunk_mut() {
        Some(values) => values,
        None => missing_value(),
    }
}

/// Calls an action that has a `return` in it, and lets it move what it captures.
#[inline(always)]
pub fn once<T>(action: impl FnOnce() -> T) -> T {
    action()
}

#[cold]
#[inline(never)]
fn missing_value() -> ! {
    panic!("each symbol on the parser's stack has its value on the stack of its type")
}

/// The errors of a recovering parse.
pub(super) struct Log<K: 'static, E> {
    pub errors: Vec<Error<K, E>>,
    /// How many more tokens must be shifted before another error is reported.
    pub quiet: u8,
}

impl<K, E> Log<K, E> {
    pub fn new() -> Self {
        Self { errors: Vec::new(), quiet: 0 }
    }
}

/// The positions that an action can read, and its hold on recovery.
///
/// Symbols are counted back from the end of the production: 1 is the last. An empty production counts as one symbol,
/// and further back lie those on the left of a mid-rule action.
pub struct Context<'a, K: 'static, E> {
    pub(super) frames: &'a mut [Frame],
    pub(super) depth: usize,
    pub(super) end: usize,
    pub(super) log: &'a mut Log<K, E>,
}

impl<K, E> Context<'_, K, E> {
    #[inline(always)]
    pub fn start(&self, back: usize) -> usize {
        self.frames[self.depth - back].start
    }

    /// Where the symbol before that one ends. For 0, that is the end of the production.
    #[inline(always)]
    pub fn before(&self, back: usize) -> usize {
        if back == 0 { self.end } else { self.frames[self.depth - back].before }
    }

    /// The start of the first of these spans that is not empty, or else `end`.
    pub fn symbol_start(&self, spans: &[(usize, usize)], end: usize) -> usize {
        spans.iter().find(|(start, end)| start != end).map_or(end, |&(start, _)| start)
    }

    /// Makes the production, of so many symbols, start where the symbol before it ends. That is where it would have
    /// started had its first symbol, an empty one, not been inlined.
    #[inline(always)]
    pub fn start_early(&mut self, length: usize) {
        let frame = &mut self.frames[self.depth - length];
        frame.start = frame.before;
    }

    /// The error that an `error` token stands for: the first one inside it, or the last one reported before it.
    pub fn error(&self, back: usize) -> &Error<K, E> {
        let (errors, start) = (&self.log.errors, self.start(back));
        let inside = errors.iter().rposition(|error| error.span().start < start).map_or(0, |before| before + 1);
        errors.get(inside).or(errors.last()).expect("`error` is shifted only after an error is logged")
    }

    /// Ends the three-token rule.
    pub fn error_ok(&mut self) {
        self.log.quiet = 0;
    }
}
