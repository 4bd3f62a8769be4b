//! The `%param`s of a grammar, together with the functions that take them.
//!
//! A type such as `&mut Scope` may leave out a lifetime, which Rust allows in the signature of a function and not in
//! the header of an `impl`. So generated code names the tuple of their types only in signatures, and hands those
//! functions over as values.

use super::parser::{Context, Parser};
use super::source::{NextOf, Source, Tokens};

/// The tuple `A`, and the functions that stand for [`Actions::reduce`](super::Actions::reduce) and
/// [`Actions::supply`](super::Actions::supply).
pub struct Lent<A, R, S> {
    params: A,
    reduce: R,
    supply: S,
}

impl<A, R, S> Lent<A, R, S> {
    #[inline(always)]
    pub fn new(params: A, reduce: R, supply: S) -> Self {
        Self { params, reduce, supply }
    }

    #[inline(always)]
    pub fn params(&mut self) -> &mut A {
        &mut self.params
    }
}

/// What the generated `impl Actions<Lent<A, R, S>>` passes its calls on to.
pub trait Lending<G: Parser> {
    fn reduce(&mut self, values: &mut G, reduction: usize, context: Context<'_, G>) -> Result<(), G::User>;
    fn supply(&mut self, values: &mut G, column: usize);
}

impl<G: Parser, A, R, S> Lending<G> for Lent<A, R, S>
where
    R: Fn(&mut G, usize, Context<'_, G>, &mut A) -> Result<(), G::User>,
    S: Fn(&mut G, usize, &mut A),
{
    #[inline(always)]
    fn reduce(&mut self, values: &mut G, reduction: usize, context: Context<'_, G>) -> Result<(), G::User> {
        (self.reduce)(values, reduction, context, &mut self.params)
    }

    #[inline]
    fn supply(&mut self, values: &mut G, column: usize) {
        (self.supply)(values, column, &mut self.params);
    }
}

/// A lexer, and the function that lends it the `%param`s for its next token.
pub struct LentLexer<L, N> {
    lexer: Held<L>,
    next: N,
}

impl<L, N> LentLexer<L, N> {
    #[inline(always)]
    pub fn new(lexer: L, next: N) -> Self {
        Self { lexer: Held(lexer), next }
    }
}

impl<G: Parser, A, R, S, L, N: Fn(&mut L, &mut A) -> NextOf<G>> Source<G, Lent<A, R, S>> for LentLexer<L, N> {
    #[inline(always)]
    fn next(&mut self, lent: &mut Lent<A, R, S>) -> NextOf<G> {
        (self.next)(&mut self.lexer.0, &mut lent.params)
    }
}

/// A lexer that takes `%param`s.
pub struct Held<L>(pub L);

/// A source as direct code reads it. No bound can name the `%param`s, so the code brings the function that lends them.
/// `L` is the lexer that this takes, as a [`Held`], or `()` where the grammar has no lexer or no `%param`s.
pub trait Borrower<G: Parser, L> {
    /// See [`Source::IS_LEXER`].
    const IS_LEXER: bool;

    fn next_by(&mut self, lex: impl FnOnce(&mut L) -> NextOf<G>) -> NextOf<G>;
}

impl<G: Parser, S: Source<G, ()>> Borrower<G, ()> for S {
    const IS_LEXER: bool = S::IS_LEXER;

    #[inline(always)]
    fn next_by(&mut self, _: impl FnOnce(&mut ()) -> NextOf<G>) -> NextOf<G> {
        self.next(&mut ())
    }
}

impl<G: Parser, L, I, M, P> Borrower<G, Held<L>> for Tokens<I, M, P>
where
    Self: Source<G, ()>,
{
    const IS_LEXER: bool = false;

    #[inline(always)]
    fn next_by(&mut self, _: impl FnOnce(&mut Held<L>) -> NextOf<G>) -> NextOf<G> {
        self.next(&mut ())
    }
}

impl<G: Parser, L, N> Borrower<G, Held<L>> for LentLexer<L, N> {
    const IS_LEXER: bool = true;

    #[inline(always)]
    fn next_by(&mut self, lex: impl FnOnce(&mut Held<L>) -> NextOf<G>) -> NextOf<G> {
        lex(&mut self.lexer)
    }
}
