//! Token sources: a generated lexer, or an iterator over any of the items that `parse_<start>` takes.

use alloc::boxed::Box;
use core::iter::Fuse;
use core::marker::PhantomData;
use core::ops::Range;

use super::conversions::{Answer, OwnErrors};
use super::parser::{ErrorOf, Parser};
use crate::{Error, ErrorKind};

/// The default `%error` type.
pub type BoxError = Box<dyn core::error::Error + Send + Sync>;

pub enum Next<T, E, P = usize> {
    Token(P, T, P),
    End,
    Error(E),
}

pub type NextOf<G> = Next<<G as Parser>::Token, ErrorOf<G>, <G as Parser>::Position>;

/// Gives a parser its tokens, and is lent the `%param`s, `A`, for each.
pub trait Source<G: Parser, A> {
    /// Whether `next` is too long to be copied to each place that reads a token.
    const IS_LEXER: bool = true;

    /// It is called again after an error, and must then go on. After `End` it gives `End` for ever.
    fn next(&mut self, params: &mut A) -> NextOf<G>;
}

/// The source of a feed that has its tokens from elsewhere.
pub struct NoSource;

impl<G: Parser, A> Source<G, A> for NoSource {
    fn next(&mut self, _: &mut A) -> NextOf<G> {
        Next::End
    }
}

/// An error that a lexer's action, or an outside lexer, gave.
#[cold]
pub fn lexer_action_error<K, E, P>(span: Range<P>, error: E) -> Error<K, E, P> {
    Error::of_user(ErrorKind::Lexer, span, error)
}

/// What a parser makes of the error in an item.
#[cold]
pub(super) fn lexer_failure<G: Parser>(error: ErrorOf<G>) -> ErrorOf<G> {
    G::expose(G::reclaim(error))
}

/// An item of a token stream, with positions of the type `P`. `M` is inferred, and only keeps the implementations
/// apart.
#[diagnostic::on_unimplemented(
    message = "this parser cannot take its tokens from items of type `{Self}`",
    note = "an item is a `({P}, Token, {P})`, a `Result` of that, or a `Token` or its `Result` paired with a `Range<{P}>`, as from Logos's `.spanned()`",
    note = "where positions are `usize`, it may also be a `Token` alone, or a `Result` of one",
    note = "a lexer's error must be `()`, or go `Into` the grammar's `%error` type"
)]
pub trait IntoToken<T, K: 'static, E, P, M> {
    /// `after` is where the item before this one ends, which for a bare token is its index.
    fn into_token(self, after: &P) -> Result<(P, T, P), Error<K, E, P>>;
}

/// The error of an outside lexer.
pub trait IntoError<K: 'static, E, P, M> {
    fn into_error(self, span: Range<P>) -> Error<K, E, P>;
}

pub struct Bare;
pub struct Triple;
pub struct Spanned;
pub struct Fallible<Item, Failure>(Item, Failure);
pub struct SpannedFallible<Failure>(Failure);

impl<T, K: 'static, E> IntoToken<T, K, E, usize, Bare> for T {
    #[inline(always)]
    fn into_token(self, &after: &usize) -> Result<(usize, T, usize), Error<K, E>> {
        Ok((after, self, after + 1))
    }
}

impl<T, K: 'static, E, P> IntoToken<T, K, E, P, Triple> for (P, T, P) {
    #[inline(always)]
    fn into_token(self, _: &P) -> Result<(P, T, P), Error<K, E, P>> {
        Ok(self)
    }
}

impl<T, K: 'static, E, P> IntoToken<T, K, E, P, Spanned> for (T, Range<P>) {
    #[inline(always)]
    fn into_token(self, _: &P) -> Result<(P, T, P), Error<K, E, P>> {
        Ok((self.1.start, self.0, self.1.end))
    }
}

impl<T, K: 'static, E, X: IntoError<K, E, usize, M>, M> IntoToken<T, K, E, usize, Fallible<Bare, M>> for Result<T, X> {
    #[inline(always)]
    fn into_token(self, after: &usize) -> Result<(usize, T, usize), Error<K, E>> {
        (self, *after..after + 1).into_token(after)
    }
}

impl<T, K: 'static, E, P: Clone, X: IntoError<K, E, P, M>, M> IntoToken<T, K, E, P, Fallible<Triple, M>>
    for Result<(P, T, P), X>
{
    #[inline(always)]
    fn into_token(self, after: &P) -> Result<(P, T, P), Error<K, E, P>> {
        self.map_err(|error| error.into_error(after.clone()..after.clone()))
    }
}

impl<T, K: 'static, E, P, X: IntoError<K, E, P, M>, M> IntoToken<T, K, E, P, SpannedFallible<M>>
    for (Result<T, X>, Range<P>)
{
    #[inline(always)]
    fn into_token(self, _: &P) -> Result<(P, T, P), Error<K, E, P>> {
        match self {
            (Ok(token), span) => Ok((span.start, token, span.end)),
            (Err(error), span) => Err(error.into_error(span)),
        }
    }
}

pub struct Converted;
pub struct Invalid;
pub struct Own;

impl<K: 'static, E, P, X: Into<E>> IntoError<K, E, P, Converted> for X {
    fn into_error(self, span: Range<P>) -> Error<K, E, P> {
        lexer_action_error(span, self.into())
    }
}

impl<K: 'static, E, P> IntoError<K, E, P, Invalid> for () {
    fn into_error(self, span: Range<P>) -> Error<K, E, P> {
        Error::message(ErrorKind::Lexer, span, "invalid token")
    }
}

impl<K: OwnErrors<Converted = Answer<false>>, E, P> IntoError<K, E, P, Own> for Error<K, E, P> {
    fn into_error(self, _: Range<P>) -> Self {
        self
    }
}

/// An iterator as a source.
pub struct Tokens<I, M, P = usize> {
    items: Fuse<I>,
    after: P,
    marker: PhantomData<M>,
}

impl<I: Iterator, M, P: Default> Tokens<I, M, P> {
    #[inline(always)]
    pub fn new(items: impl IntoIterator<IntoIter = I>) -> Self {
        Self { items: items.into_iter().fuse(), after: P::default(), marker: PhantomData }
    }
}

impl<G: Parser, A, I, M> Source<G, A> for Tokens<I, M, G::Position>
where
    I: Iterator<Item: IntoToken<G::Token, G::Kind, G::User, G::Position, M>>,
{
    const IS_LEXER: bool = false;

    #[inline(always)]
    fn next(&mut self, _: &mut A) -> NextOf<G> {
        let Some(item) = self.items.next() else { return Next::End };
        match item.into_token(&self.after) {
            Ok((start, token, end)) => {
                self.after = end.clone();
                Next::Token(start, token, end)
            }
            Err(error) => {
                let error = lexer_failure::<G>(error);
                self.after = error.span().end;
                Next::Error(error)
            }
        }
    }
}
