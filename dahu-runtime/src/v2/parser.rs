//! What generated code implements.

use alloc::vec::Vec;

use super::context::Surroundings;
use super::dropped::Dropped;
use crate::Error;
use crate::automaton::moves::Moves;
use crate::automaton::tables::Layout;

pub type ErrorOf<G> = Error<<G as Parser>::Kind, <G as Parser>::User, <G as Parser>::Position>;

/// What a reduction of `G` returns.
pub type Outcome<G> = Result<(), <G as Parser>::User>;

/// What an action of `G` is lent.
pub type Context<'a, G> = Surroundings<'a, <G as Parser>::Kind, <G as Parser>::User, <G as Parser>::Position>;

/// A grammar, implemented by its value stacks: one `Vec` for each Rust type.
pub trait Parser {
    /// [`Tables`](super::Tables) of `u8`, `u16` or `u32`.
    type Tables: Layout;
    type Token;
    type Kind: Copy + 'static;
    /// The `%error` type.
    type User;
    /// The `%position` type. Its default is the place before the first token.
    type Position: Clone + Default;

    fn tables(&self) -> &'static Self::Tables;

    /// The kind of each column up to the end marker.
    fn kinds(&self) -> &'static [Self::Kind];

    /// `None` for a token that matches no pattern of the grammar. It is a syntax error, and is never shifted.
    fn column(token: &Self::Token) -> Option<usize>;

    /// Pushes the token's payload.
    fn shift(&mut self, token: Self::Token);

    /// Drops the value of the symbol that led to `state`.
    fn discard(&mut self, _state: usize) {}

    /// Whether a reduction that can fail has no value to push, so that the parse can go on after it fails.
    fn survives(&self, _reduction: usize) -> bool {
        false
    }

    /// Where the tokens that recovery skips are kept, if an action asks for them.
    #[inline(always)]
    fn dropped(&mut self) -> Option<&mut Dropped<Self::Token>> {
        None
    }

    /// `false` only for a reduction that does nothing to the values. That saves a call, where `reduce` is one.
    #[inline(always)]
    fn has_work(_reduction: usize) -> bool {
        true
    }

    /// Whether direct code can take over where this state is on top.
    #[inline(always)]
    fn has_code(_state: usize) -> bool {
        false
    }

    /// The order of positions, where they are known to have one. An error of a generated lexer may point back, at
    /// where a mode opened, and this keeps such a place off the stack.
    fn precedes(_a: &Self::Position, _b: &Self::Position) -> bool {
        false
    }

    /// Takes back an error of this grammar's own lexer that went `Into` the `%error` type: [`reclaim!`](super::reclaim).
    fn reclaim(error: ErrorOf<Self>) -> ErrorOf<Self> {
        error
    }

    /// Makes an error's `%error` value its `source`: [`expose!`](super::expose).
    fn expose(error: ErrorOf<Self>) -> ErrorOf<Self> {
        error
    }
}

/// A grammar's actions, given its `%param`s as `A`: `()` where it has none, and else a [`Lent`](super::Lent).
pub trait Actions<A>: Parser {
    /// Pushes the payload of a token that the parser supplies: `EOF`, `error`, or one that repair inserts.
    fn supply(&mut self, _column: usize, _params: &mut A) {}

    /// Pops the values of the right side, all of them even where it fails, and pushes that of the left side.
    fn reduce(&mut self, reduction: usize, context: Context<'_, Self>, params: &mut A) -> Result<(), Self::User>;
}

pub(super) type MovesOf<G> = Moves<<<G as Parser>::Tables as Layout>::Word>;

#[inline(always)]
pub fn pop<T>(values: &mut Vec<T>) -> T {
    match values.pop() {
        Some(value) => value,
        None => missing_value(),
    }
}

/// Ends a reduction that has this value.
#[inline(always)]
pub fn keep<T, E>(values: &mut Vec<T>, value: T) -> Result<(), E> {
    values.push(value);
    Ok(())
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
