//! A generic parser with `%position`, `%error` and token patterns.
//!
//! ```text
//! %generics <N: Display> where N: Default + PartialEq
//! %position <Place>
//! %error <Problem<N>>
//! %token_type <Lexeme<'input, N>>
//! %token <N> NUM { Lexeme::Number(n) => n }
//! %token SEMI ";" { Lexeme::Sign(";") }
//! ```

// The bounds stand where the grammar wrote them.
#![allow(clippy::multiple_bound_locations)]

use std::fmt::{self, Display};

use super::tables::{__START, __TABLES};

::dahu_runtime::use_interface!(2);

/// It is neither `Copy`, `PartialEq` nor `Debug`.
#[derive(Clone, Default)]
pub struct Place {
    pub line: String,
    pub column: usize,
}

#[derive(Clone)]
pub enum Lexeme<'input, N> {
    Number(N),
    Sign(&'input str),
}

#[derive(Debug, PartialEq)]
pub enum Problem<N: Display> {
    Zero(N),
}

impl<N: Display> Display for Problem<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("zero")
    }
}

pub type Token<'input, N> = Lexeme<'input, N>;

#[allow(clippy::upper_case_acronyms)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TokenKind {
    NUM,
    SEMI,
    EndOfInput,
}

impl TokenKind {
    pub fn of<N>(__token: &Token<'_, N>) -> __rt::Option<Self> {
        match __token {
            Lexeme::Number(_) => __rt::Some(Self::NUM),
            Lexeme::Sign(";") => __rt::Some(Self::SEMI),
            _ => __rt::None,
        }
    }
}

pub type Error<N> = __rt::Error<TokenKind, Problem<N>, Place>;

__rt::own_errors!(TokenKind, Error<N>, [], [N], where N: Display, N: Default + PartialEq);

pub fn parse_items<'input, N: Display, __M>(
    tokens: impl __rt::IntoIterator<Item = impl __rt::IntoToken<Token<'input, N>, TokenKind, Problem<N>, Place, __M>>,
) -> __rt::Result<Vec<String>, Error<N>>
where
    N: Default + PartialEq,
{
    let mut __values = <__Values<'input, N>>::new();
    __rt::parse(&mut __values, __START, __rt::Tokens::new(tokens), ())?;
    __rt::Ok(__rt::pop(&mut __values.stack_1))
}

pub fn parse_items_recovering<'input, N: Display, __M>(
    tokens: impl __rt::IntoIterator<Item = impl __rt::IntoToken<Token<'input, N>, TokenKind, Problem<N>, Place, __M>>,
) -> (__rt::Option<Vec<String>>, __rt::Vec<Error<N>>)
where
    N: Default + PartialEq,
{
    let mut __values = <__Values<'input, N>>::new();
    let (__accepted, __errors) = __rt::parse_recovering(&mut __values, __START, __rt::Tokens::new(tokens), ());
    (__accepted.then(|| __rt::pop(&mut __values.stack_1)), __errors)
}

pub struct ItemsParser<'input, N: Display>(__rt::Push<__Values<'input, N>, Place>)
where
    N: Default + PartialEq;

impl<'input, N: Display> ItemsParser<'input, N>
where
    N: Default + PartialEq,
{
    pub fn new() -> Self {
        Self(__rt::Push::new(__Values::new(), __START))
    }

    pub fn feed<__M>(
        &mut self,
        token: impl __rt::IntoToken<Token<'input, N>, TokenKind, Problem<N>, Place, __M>,
    ) -> __rt::Result<(), Error<N>> {
        self.0.feed(token, ())
    }

    pub fn finish(self) -> __rt::Result<Vec<String>, Error<N>> {
        let mut __values = self.0.finish(())?;
        __rt::Ok(__rt::pop(&mut __values.stack_1))
    }
}

struct __Values<'input, N: Display>
where
    N: Default + PartialEq,
{
    stack_0: __rt::Vec<N>,
    stack_1: __rt::Vec<Vec<String>>,
    marker: __rt::PhantomData<fn() -> (&'input (), *const N)>,
}

impl<'input, N: Display> __rt::Parser for __Values<'input, N>
where
    N: Default + PartialEq,
{
    type Tables = __rt::Tables<u8>;
    type Token = Token<'input, N>;
    type Kind = TokenKind;
    type User = Problem<N>;
    type Position = Place;

    fn tables(&self) -> &'static Self::Tables {
        &__TABLES
    }

    fn kinds(&self) -> &'static [TokenKind] {
        &[TokenKind::NUM, TokenKind::SEMI, TokenKind::EndOfInput]
    }

    fn column(__token: &Self::Token) -> __rt::Option<usize> {
        TokenKind::of(__token).map(|__kind| __kind as usize)
    }

    // Where patterns overlap, those with no payload need their arms too, in the order of `TokenKind::of`.
    fn shift(&mut self, __token: Self::Token) {
        match __token {
            Lexeme::Number(n) => self.stack_0.push(n),
            Lexeme::Sign(";") => {}
            _ => {}
        }
    }

    fn discard(&mut self, __state: usize) {
        match __state {
            0 => _ = self.stack_1.pop(),
            1 => _ = self.stack_0.pop(),
            _ => {}
        }
    }
}

impl<N: Display> __rt::Actions<()> for __Values<'_, N>
where
    N: Default + PartialEq,
{
    fn reduce(
        &mut self,
        __reduction: usize,
        __context: __rt::Context<'_, Self>,
        __params: &mut (),
    ) -> __rt::Result<(), Self::User> {
        match __reduction {
            0 => self.stack_1.push(Vec::new()),
            1 => return Self::reduce_1(self, __context),
            _ => {
                let [items] = __rt::top(&mut self.stack_1);
                items.push(format!("error on line {}", __context.error(2).span().start.line));
            }
        }
        __rt::Ok(())
    }

    fn supply(&mut self, __column: usize, __params: &mut ()) {
        if __column == 0 {
            self.stack_0.push(N::default());
        }
    }
}

impl<N: Display> __Values<'_, N>
where
    N: Default + PartialEq,
{
    fn new() -> Self {
        Self { stack_0: __rt::Vec::new(), stack_1: __rt::Vec::new(), marker: __rt::PhantomData }
    }

    // items → items NUM ";"
    fn reduce_1(__values: &mut Self, __context: __rt::Context<'_, Self>) -> __rt::Result<(), Problem<N>> {
        let number = __rt::pop(&mut __values.stack_0);
        let mut items = __rt::pop(&mut __values.stack_1);
        if number == N::default() {
            return Err(Problem::Zero(number));
        }
        let __rt::Range { start, end } = __context.range(2, 1);
        items.push(format!("{number} at {}:{}-{}:{}", start.line, start.column, end.line, end.column));
        __values.stack_1.push(items);
        __rt::Ok(())
    }
}
