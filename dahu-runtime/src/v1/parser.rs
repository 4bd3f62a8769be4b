//! The traits that a parser of version 1 implements. Each gives the trait of the same name in version 2.

use alloc::vec::Vec;
use core::ops::Range;

use super::tables::Tables;
use crate::Error;
use crate::automaton::moves::Word;
use crate::v2::{self, BoxError, IntoError, Next, Surroundings, Tokens};

pub type ErrorOf<G> = Error<<G as Parser>::Kind, <G as Parser>::User>;
pub type Context<'a, K, E> = Surroundings<'a, K, E, usize>;

pub trait Parser {
    type Word: Word;
    type Token;
    type Kind: Copy + 'static;
    type User;

    fn tables(&self) -> &'static Tables<Self::Word>;

    fn kinds(&self) -> &'static [Self::Kind];

    fn column(token: &Self::Token) -> usize;

    fn shift(&mut self, token: Self::Token);

    fn discard(&mut self, _state: usize) {}

    fn survives(&self, _reduction: usize) -> bool {
        false
    }

    fn reclaim(error: ErrorOf<Self>) -> ErrorOf<Self> {
        error
    }
}

impl<G: Parser> v2::Parser for G {
    type Tables = Tables<G::Word>;
    type Token = G::Token;
    type Kind = G::Kind;
    type User = G::User;
    type Position = usize;

    #[inline(always)]
    fn tables(&self) -> &'static Self::Tables {
        Parser::tables(self)
    }

    #[inline(always)]
    fn kinds(&self) -> &'static [G::Kind] {
        Parser::kinds(self)
    }

    #[inline(always)]
    fn column(token: &G::Token) -> Option<usize> {
        Some(<G as Parser>::column(token))
    }

    #[inline(always)]
    fn shift(&mut self, token: G::Token) {
        Parser::shift(self, token);
    }

    fn discard(&mut self, state: usize) {
        Parser::discard(self, state);
    }

    fn survives(&self, reduction: usize) -> bool {
        Parser::survives(self, reduction)
    }

    fn precedes(a: &usize, b: &usize) -> bool {
        a < b
    }

    fn reclaim(error: ErrorOf<G>) -> ErrorOf<G> {
        <G as Parser>::reclaim(error)
    }
}

pub trait Actions<A>: Parser {
    fn supply(&mut self, _column: usize, _params: &mut A) {}

    fn reduce(
        &mut self,
        reduction: usize,
        context: Context<'_, Self::Kind, Self::User>,
        params: &mut A,
    ) -> Result<(), Self::User>;
}

impl<G: Actions<A>, A> v2::Actions<A> for G {
    #[inline(always)]
    fn supply(&mut self, column: usize, params: &mut A) {
        Actions::supply(self, column, params);
    }

    #[inline(always)]
    fn reduce(&mut self, reduction: usize, context: v2::Context<'_, G>, params: &mut A) -> Result<(), G::User> {
        Actions::reduce(self, reduction, context, params)
    }
}

pub trait Source<G: Parser, A> {
    fn next(&mut self, params: &mut A) -> Next<G::Token, ErrorOf<G>>;
}

impl<G: Parser, A, I: Iterator<Item: IntoToken<G::Token, G::Kind, G::User, M>>, M> Source<G, A> for Tokens<I, M> {
    #[inline(always)]
    fn next(&mut self, params: &mut A) -> Next<G::Token, ErrorOf<G>> {
        v2::Source::<G, A>::next(self, params)
    }
}

struct Upgraded<S>(S);

impl<G: Parser, A, S: Source<G, A>> v2::Source<G, A> for Upgraded<S> {
    #[inline(always)]
    fn next(&mut self, params: &mut A) -> Next<G::Token, ErrorOf<G>> {
        self.0.next(params)
    }
}

#[inline(always)]
pub fn parse<G: Actions<A>, A>(
    values: &mut G,
    start: usize,
    source: impl Source<G, A>,
    params: A,
) -> Result<(), ErrorOf<G>> {
    v2::parse(values, start, Upgraded(source), params)
}

#[inline(always)]
pub fn parse_recovering<G: Actions<A>, A>(
    values: &mut G,
    start: usize,
    source: impl Source<G, A>,
    params: A,
) -> (bool, Vec<ErrorOf<G>>) {
    v2::parse_recovering(values, start, Upgraded(source), params)
}

#[diagnostic::on_unimplemented(
    message = "this parser cannot take its tokens from items of type `{Self}`",
    note = "an item is a `Token`, a `(usize, Token, usize)`, a `Result` of either, or an item of Logos's `.spanned()`",
    note = "a lexer's error must be `()`, or go `Into` the grammar's `%error` type"
)]
pub trait IntoToken<T, K: 'static, E, M>: v2::IntoToken<T, K, E, usize, M> {}

#[diagnostic::do_not_recommend]
impl<X: v2::IntoToken<T, K, E, usize, M>, T, K: 'static, E, M> IntoToken<T, K, E, M> for X {}

/// Marks a `TokenKind` whose `%error` type cannot be made from the parser's own `Error`.
pub trait OwnErrors {}

pub struct Marked;

impl<K: OwnErrors, E> IntoError<K, E, usize, Marked> for Error<K, E> {
    fn into_error(self, _: Range<usize>) -> Self {
        self
    }
}

/// [`Parser::reclaim`] for the default `%error` type.
#[cold]
pub fn unbox<K>(error: Error<K, BoxError>) -> Error<K, BoxError> {
    v2::conversions::choose(&error).reclaim(error)
}
