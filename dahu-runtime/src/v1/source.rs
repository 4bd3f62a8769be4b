//! Token sources: a generated lexer, or an iterator over any of the items that `parse_<start>` takes.

use alloc::boxed::Box;
use core::iter::Fuse;
use core::marker::PhantomData;
use core::ops::Range;

use super::parser::{ErrorOf, Parser};
use crate::error::Cause;
use crate::{Error, ErrorKind};

/// The default `%error` type.
pub type BoxError = Box<dyn core::error::Error + Send + Sync>;

pub enum Next<T, E> {
    Token(usize, T, usize),
    End,
    Error(E),
}

/// Gives a parser its tokens, and is lent the tuple `P` of the `%param`s for each.
pub trait Source<G: Parser, P> {
    /// It is called again after an error, and must then go on. After `End` it gives `End` for ever.
    fn next(&mut self, params: &mut P) -> Next<G::Token, ErrorOf<G>>;
}

/// An error that a lexer's action, or an outside lexer, gave.
#[cold]
pub fn lexer_action_error<K, E>(span: Range<usize>, error: E) -> Error<K, E> {
    Error::new(ErrorKind::Lexer, span, Cause::User(error))
}

/// [`Parser::reclaim`] for the default `%error` type.
#[cold]
pub fn unbox<K>(error: Error<K, BoxError>) -> Error<K, BoxError> {
    if !error.user().is_some_and(|user| user.is::<Error<K, BoxError>>()) {
        return error;
    }
    *error.into_user().and_then(|user| user.downcast().ok()).expect("its type was just tested")
}

/// Marks a `TokenKind` whose `%error` type cannot be made from the parser's own `Error`, so that the items of `lex`
/// need a way in of their own.
pub trait OwnErrors {}

/// An item of a token stream. `M` is inferred, and only keeps the implementations apart.
#[diagnostic::on_unimplemented(
    message = "this parser cannot take its tokens from items of type `{Self}`",
    note = "an item is a `Token`, a `(usize, Token, usize)`, a `Result` of either, or an item of Logos's `.spanned()`",
    note = "a lexer's error must be `()`, or go `Into` the grammar's `%error` type"
)]
pub trait IntoToken<T, K: 'static, E, M> {
    /// `after` is where the item before this one ends, which for a bare token is its index.
    fn into_token(self, after: usize) -> Result<(usize, T, usize), Error<K, E>>;
}

/// The error of an outside lexer.
pub trait IntoError<K: 'static, E, M> {
    fn into_error(self, span: Range<usize>) -> Error<K, E>;
}

pub struct Bare;
pub struct Triple;
pub struct Spanned;
pub struct Fallible<Item, Failure>(Item, Failure);
pub struct SpannedFallible<Failure>(Failure);

impl<T, K: 'static, E> IntoToken<T, K, E, Bare> for T {
    #[inline(always)]
    fn into_token(self, after: usize) -> Result<(usize, T, usize), Error<K, E>> {
        Ok((after, self, after + 1))
    }
}

impl<T, K: 'static, E> IntoToken<T, K, E, Triple> for (usize, T, usize) {
    #[inline(always)]
    fn into_token(self, _: usize) -> Result<(usize, T, usize), Error<K, E>> {
        Ok(self)
    }
}

impl<T, K: 'static, E> IntoToken<T, K, E, Spanned> for (T, Range<usize>) {
    #[inline(always)]
    fn into_token(self, _: usize) -> Result<(usize, T, usize), Error<K, E>> {
        Ok((self.1.start, self.0, self.1.end))
    }
}

impl<T, K: 'static, E, X: IntoError<K, E, M>, M> IntoToken<T, K, E, Fallible<Bare, M>> for Result<T, X> {
    #[inline(always)]
    fn into_token(self, after: usize) -> Result<(usize, T, usize), Error<K, E>> {
        (self, after..after + 1).into_token(after)
    }
}

impl<T, K: 'static, E, X: IntoError<K, E, M>, M> IntoToken<T, K, E, Fallible<Triple, M>>
    for Result<(usize, T, usize), X>
{
    #[inline(always)]
    fn into_token(self, after: usize) -> Result<(usize, T, usize), Error<K, E>> {
        self.map_err(|error| error.into_error(after..after))
    }
}

impl<T, K: 'static, E, X: IntoError<K, E, M>, M> IntoToken<T, K, E, SpannedFallible<M>>
    for (Result<T, X>, Range<usize>)
{
    #[inline(always)]
    fn into_token(self, _: usize) -> Result<(usize, T, usize), Error<K, E>> {
        match self {
            (Ok(token), span) => Ok((span.start, token, span.end)),
            (Err(error), span) => Err(error.into_error(span)),
        }
    }
}

pub struct Converted;
pub struct Invalid;
pub struct Own;

impl<K: 'static, E, X: Into<E>> IntoError<K, E, Converted> for X {
    fn into_error(self, span: Range<usize>) -> Error<K, E> {
        lexer_action_error(span, self.into())
    }
}

impl<K: 'static, E> IntoError<K, E, Invalid> for () {
    fn into_error(self, span: Range<usize>) -> Error<K, E> {
        Error::message(ErrorKind::Lexer, span, "invalid token")
    }
}

impl<K: OwnErrors, E> IntoError<K, E, Own> for Error<K, E> {
    fn into_error(self, _: Range<usize>) -> Self {
        self
    }
}

/// An iterator as a source.
pub struct Tokens<I, M> {
    items: Fuse<I>,
    after: usize,
    marker: PhantomData<M>,
}

impl<I: Iterator, M> Tokens<I, M> {
    #[inline(always)]
    pub fn new(items: impl IntoIterator<IntoIter = I>) -> Self {
        Self { items: items.into_iter().fuse(), after: 0, marker: PhantomData }
    }
}

impl<G: Parser, P, I: Iterator<Item: IntoToken<G::Token, G::Kind, G::User, M>>, M> Source<G, P> for Tokens<I, M> {
    #[inline(always)]
    fn next(&mut self, _: &mut P) -> Next<G::Token, ErrorOf<G>> {
        match self.items.next().map(|item| item.into_token(self.after)) {
            Some(Ok((start, token, end))) => {
                self.after = end;
                Next::Token(start, token, end)
            }
            Some(Err(error)) => {
                let error = G::reclaim(error);
                self.after = error.span().end;
                Next::Error(error)
            }
            None => Next::End,
        }
    }
}
