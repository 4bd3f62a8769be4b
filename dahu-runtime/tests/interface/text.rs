//! A parser with a lexer, the default `%error` and `%position`, and a `%param` whose lifetimes are elided.
//!
//! ```text
//! %token <i64> NUM
//! %token SEMI ";"
//! %insert NUM { 1 }
//! %param <log: &mut Vec<&str>>
//! %start <Vec<(i64, Range<usize>)>> items
//! ```

use std::ops::Range;

use super::tables::{__START, __TABLES};

::dahu_runtime::use_interface!(2);

#[allow(clippy::upper_case_acronyms)]
pub enum Token {
    NUM(i64),
    SEMI,
}

#[allow(clippy::upper_case_acronyms)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TokenKind {
    NUM,
    SEMI,
    EndOfInput,
}

impl Token {
    pub fn kind(&self) -> TokenKind {
        match self {
            Self::NUM { .. } => TokenKind::NUM,
            Self::SEMI { .. } => TokenKind::SEMI,
        }
    }
}

pub type Error = __rt::Error<TokenKind, __rt::BoxError>;

__rt::own_errors!(TokenKind, Error);

type Items = Vec<(i64, Range<usize>)>;

pub fn parse_items<__M>(
    tokens: impl __rt::IntoIterator<Item = impl __rt::IntoToken<Token, TokenKind, __rt::BoxError, usize, __M>>,
    log: &mut Vec<&str>,
) -> __rt::Result<Items, Error> {
    let mut __values = __Values::new();
    __rt::parse(
        &mut __values,
        __START,
        __rt::Tokens::new(tokens),
        __rt::Lent::new((log,), __Values::reducer(), __Values::supply),
    )?;
    __rt::Ok(__rt::pop(&mut __values.stack_1))
}

pub fn parse_items_recovering<__M>(
    tokens: impl __rt::IntoIterator<Item = impl __rt::IntoToken<Token, TokenKind, __rt::BoxError, usize, __M>>,
    log: &mut Vec<&str>,
) -> (__rt::Option<Items>, __rt::Vec<Error>) {
    let mut __values = __Values::new();
    let (__accepted, __errors) = __rt::parse_recovering(
        &mut __values,
        __START,
        __rt::Tokens::new(tokens),
        __rt::Lent::new((log,), __Values::reducer(), __Values::supply),
    );
    (__accepted.then(|| __rt::pop(&mut __values.stack_1)), __errors)
}

pub fn parse_items_str(text: &str, log: &mut Vec<&str>) -> __rt::Result<Items, Error> {
    let mut __values = __Values::new();
    __rt::parse(
        &mut __values,
        __START,
        __rt::LentLexer::new(__Lexer::new(text), __Lexer::read),
        __rt::Lent::new((log,), __Values::reducer(), __Values::supply),
    )?;
    __rt::Ok(__rt::pop(&mut __values.stack_1))
}

pub fn parse_items_str_recovering(text: &str, log: &mut Vec<&str>) -> (__rt::Option<Items>, __rt::Vec<Error>) {
    let mut __values = __Values::new();
    let (__accepted, __errors) = __rt::parse_recovering(
        &mut __values,
        __START,
        __rt::LentLexer::new(__Lexer::new(text), __Lexer::read),
        __rt::Lent::new((log,), __Values::reducer(), __Values::supply),
    );
    (__accepted.then(|| __rt::pop(&mut __values.stack_1)), __errors)
}

pub struct ItemsParser(__rt::Push<__Values, usize>);

impl ItemsParser {
    /// There is also `Push::with_max_depth(values, start, max_depth)`.
    pub fn new() -> Self {
        Self(__rt::Push::new(__Values::new(), __START))
    }

    pub fn feed<__M>(
        &mut self,
        token: impl __rt::IntoToken<Token, TokenKind, __rt::BoxError, usize, __M>,
        log: &mut Vec<&str>,
    ) -> __rt::Result<(), Error> {
        self.0.feed(token, __rt::Lent::new((log,), __Values::reducer(), __Values::supply))
    }

    pub fn accepts(&self, kind: TokenKind) -> bool {
        self.0.accepts(kind as usize)
    }

    pub fn expected(&self) -> __rt::vec::IntoIter<TokenKind> {
        self.0.expected()
    }

    pub fn finish(self, log: &mut Vec<&str>) -> __rt::Result<Items, Error> {
        let mut __values = self.0.finish(__rt::Lent::new((log,), __Values::reducer(), __Values::supply))?;
        __rt::Ok(__rt::pop(&mut __values.stack_1))
    }
}

struct __Values {
    stack_0: __rt::Vec<i64>,
    stack_1: __rt::Vec<Items>,
}

impl __rt::Parser for __Values {
    type Tables = __rt::Tables<u8>;
    type Token = Token;
    type Kind = TokenKind;
    type User = __rt::BoxError;
    type Position = usize;

    #[inline(always)]
    fn tables(&self) -> &'static Self::Tables {
        &__TABLES
    }

    #[inline(always)]
    fn kinds(&self) -> &'static [TokenKind] {
        &[TokenKind::NUM, TokenKind::SEMI, TokenKind::EndOfInput]
    }

    #[inline(always)]
    fn column(__token: &Self::Token) -> __rt::Option<usize> {
        __rt::Some(__token.kind() as usize)
    }

    #[inline]
    fn shift(&mut self, __token: Self::Token) {
        if let Token::NUM(__payload) = __token {
            self.stack_0.push(__payload);
        }
    }

    fn discard(&mut self, __state: usize) {
        match __state {
            0 => _ = self.stack_1.pop(),
            1 => _ = self.stack_0.pop(),
            _ => {}
        }
    }

    // Wherever positions are `usize`: with no `%position`, or with a lexer.
    fn precedes(__a: &usize, __b: &usize) -> bool {
        __a < __b
    }

    // These two, and `expose!` in the lexer, only where `Error` has no generic parameters.
    fn reclaim(__error: Error) -> Error {
        __rt::reclaim!(__error)
    }

    fn expose(__error: Error) -> Error {
        __rt::expose!(__error)
    }
}

impl<A, R, S> __rt::Actions<__rt::Lent<A, R, S>> for __Values
where
    __rt::Lent<A, R, S>: __rt::Lending<Self>,
{
    fn reduce(
        &mut self,
        reduction: usize,
        context: __rt::Context<'_, Self>,
        lent: &mut __rt::Lent<A, R, S>,
    ) -> __rt::Result<(), Self::User> {
        __rt::Lending::reduce(lent, self, reduction, context)
    }

    fn supply(&mut self, column: usize, lent: &mut __rt::Lent<A, R, S>) {
        __rt::Lending::supply(lent, self, column);
    }
}

// Only signatures name the types of the `%param`s, as the user wrote them.
impl __Values {
    fn reducer()
    -> impl Fn(&mut Self, usize, __rt::Context<'_, Self>, &mut (&mut Vec<&str>,)) -> __rt::Result<(), __rt::BoxError>
    {
        Self::reduce
    }

    #[inline(always)]
    fn reduce(
        &mut self,
        __reduction: usize,
        __context: __rt::Context<'_, Self>,
        __params: &mut (&mut Vec<&str>,),
    ) -> __rt::Result<(), __rt::BoxError> {
        match __reduction {
            0 => Self::reduce_0(self),
            1 => Self::reduce_1(self, __context, __params.0),
            2 => Self::reduce_2(self, __context),
            _ => __rt::Ok(()),
        }
    }

    fn supply(&mut self, __column: usize, __params: &mut (&mut Vec<&str>,)) {
        if __column == 0 {
            self.stack_0.push(1);
        }
    }
}

impl __Values {
    fn new() -> Self {
        Self { stack_0: __rt::Vec::new(), stack_1: __rt::Vec::new() }
    }

    // items → ε
    fn reduce_0(__values: &mut Self) -> __rt::Result<(), __rt::BoxError> {
        __values.stack_1.push(Vec::new());
        __rt::Ok(())
    }

    // items → items NUM ";"
    fn reduce_1(
        __values: &mut Self,
        __context: __rt::Context<'_, Self>,
        log: &mut Vec<&str>,
    ) -> __rt::Result<(), __rt::BoxError> {
        let number = __rt::pop(&mut __values.stack_0);
        let mut items = __rt::pop(&mut __values.stack_1);
        if number == 0 {
            return Err("zero".into());
        }
        log.push("item");
        items.push((number, __context.range(2, 1)));
        __values.stack_1.push(items);
        __rt::Ok(())
    }

    // items → items error ";"
    fn reduce_2(__values: &mut Self, mut __context: __rt::Context<'_, Self>) -> __rt::Result<(), __rt::BoxError> {
        let mut items = __rt::pop(&mut __values.stack_1);
        items.push((-(__context.error(2).span().start as i64), __context.start(2)..__context.before(0)));
        __context.error_ok();
        __values.stack_1.push(items);
        __rt::Ok(())
    }
}

pub fn lex(text: &str, log: &mut Vec<&str>) -> __rt::impl_iterator!(__rt::Result<(usize, Token, usize), Error>) {
    let mut __lexer = __Lexer::new(text);
    __rt::lexer_items(move || __lexer.next_token(log))
}

struct __Lexer<'input>(__rt::Scanner<'input>);

// The rules are `[0-9a-zA-Z]+ => NUM`, `";"`, `" " => skip`, and the keyword `end => SEMI` in any case.
static __ASCII_CLASSES: [u8; 128] = {
    let (mut classes, mut byte) = ([0; 128], 0_u8);
    while byte < 128 {
        classes[byte as usize] = byte.is_ascii_alphanumeric() as u8;
        byte += 1;
    }
    (classes[b';' as usize], classes[b' ' as usize]) = (2, 3);
    classes
};
#[rustfmt::skip]
static __STATES: [u16; 25] = [
    0, 0, 0, 0, 0,
    0, 2, 3, 4, 0,
    0, 2, 0, 0, 1,
    0, 0, 0, 0, 2,
    0, 0, 0, 0, 3,
];
// The two last calls can be left out where they say no more than here.
static __DFA: __rt::Dfa<'static> =
    __rt::Dfa::new(&__ASCII_CLASSES, &[0x80 << __rt::CLASS_BITS], &[0; 4], &__STATES, &[1]).contexts(1).cuts(&[]);
static __KEYWORDS: __rt::Keywords<'static> =
    __rt::Keywords::new(&[1 << 3; 128], 1, &[0], &[[0x646e65, 3 << 56]], &[3]).any_case().long_words("", &[]);

impl<'input> __Lexer<'input> {
    fn new(__input: &'input str) -> Self {
        Self(__rt::Scanner::new(__input))
    }

    // A generated lexer first tries its DFA as code, on `__scanner.bytes`.
    fn next_token(&mut self, log: &mut Vec<&str>) -> __rt::Next<Token, Error> {
        let (__input, __scanner) = (self.0.text, &mut self.0);
        loop {
            let __start = __scanner.at;
            let (__rule, __end) = __scanner.longest_match(&__DFA, __rt::Some(&__KEYWORDS));
            __scanner.at = __end;
            let __token = match __rule {
                0 => match Self::rule_0(&__input[__start..__end], log) {
                    __rt::Ok(__token) => __token,
                    __rt::Err(__error) => {
                        let __error: Error = __rt::lexer_action_error(__start..__end, __error);
                        return __rt::Next::Error(__rt::expose!(__error));
                    }
                },
                1 | 3 => Token::SEMI,
                2 => continue,
                __rt::END_OF_TEXT => return __rt::Next::End,
                _ => return __rt::Next::Error(__scanner.unexpected(__start)),
            };
            return __rt::Next::Token(__start, __token, __end);
        }
    }

    fn rule_0(__text: &'input str, log: &mut Vec<&str>) -> __rt::Result<Token, __rt::BoxError> {
        log.push("number");
        __rt::Ok(Token::NUM(__text.parse()?))
    }
}

impl __Lexer<'_> {
    fn read(&mut self, __params: &mut (&mut Vec<&str>,)) -> __rt::NextOf<__Values> {
        Self::next_token(self, __params.0)
    }
}
