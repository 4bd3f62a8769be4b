//! Lua by recursive descent with precedence climbing. It says nothing of an error but that there is one.

/// Takes the next token if it is this one, and tells whether it was.
macro_rules! eat {
    ($parser:ident, $token:pat) => {
        matches!($parser.next, $token) && {
            $parser.advance();
            true
        }
    };
}

/// Takes the next token, or fails where it is another.
macro_rules! expect {
    ($parser:ident, $token:pat) => {
        if !eat!($parser, $token) {
            return None;
        }
    };
}

mod expressions;
mod statements;

use std::slice;

use crate::lua::{self, Token};
use crate::tree::Block;

pub fn parse_text(text: &str) -> Option<Block<'_>> {
    let mut parser = Parser::new(Lexer { tokens: lua::lex(text), has_failed: false });
    parser.chunk().filter(|_| !parser.source.has_failed)
}

pub fn parse_tokens<'a>(tokens: &[Token<'a>]) -> Option<Block<'a>> {
    Parser::new(tokens.iter()).chunk()
}

/// It goes through `Lexer`, so that the generated lexer has one caller in the program and is inlined there.
pub fn tokens(text: &str) -> Option<Vec<Token<'_>>> {
    let mut parser = Parser::new(Lexer { tokens: lua::lex(text), has_failed: false });
    let mut all = Vec::new();
    while !matches!(parser.next, Token::EOF) {
        all.push(parser.next);
        parser.advance();
    }
    (!parser.source.has_failed).then_some(all)
}

trait Source<'a> {
    /// `EOF` comes at the end, and in place of an error.
    fn read(&mut self, into: &mut Token<'a>);
}

struct Lexer<I> {
    tokens: I,
    has_failed: bool,
}

impl<'a, E, I: Iterator<Item = Result<(usize, Token<'a>, usize), E>>> Source<'a> for Lexer<I> {
    #[inline(never)]
    fn read(&mut self, into: &mut Token<'a>) {
        *into = match self.tokens.next() {
            Some(Ok((_, token, _))) => token,
            Some(Err(_)) => {
                self.has_failed = true;
                Token::EOF
            }
            None => Token::EOF,
        };
    }
}

impl<'a> Source<'a> for slice::Iter<'_, Token<'a>> {
    #[inline(always)]
    fn read(&mut self, into: &mut Token<'a>) {
        *into = *self.next().unwrap_or(&Token::EOF);
    }
}

struct Parser<'a, S> {
    source: S,
    next: Token<'a>,
}

impl<'a, S: Source<'a>> Parser<'a, S> {
    fn new(source: S) -> Self {
        let mut parser = Self { source, next: Token::EOF };
        parser.advance();
        parser
    }

    fn chunk(&mut self) -> Option<Block<'a>> {
        self.block().filter(|_| matches!(self.next, Token::EOF))
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.source.read(&mut self.next);
    }

    /// Passes the token that the caller has just matched.
    #[inline(always)]
    fn skip(&mut self) -> &mut Self {
        self.advance();
        self
    }

    /// The same, where that token is the whole of `value`.
    #[inline(always)]
    fn skip_with<T>(&mut self, value: T) -> T {
        self.advance();
        value
    }

    #[inline(always)]
    fn name(&mut self) -> Option<&'a str> {
        let Token::NAME(name) = self.next else { return None };
        self.advance();
        Some(name)
    }

    /// `first`, and an item after each comma. A list of one has no spare room, and a longer one starts with four.
    #[inline(always)]
    fn list_from<T>(&mut self, first: T, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        if !matches!(self.next, Token::COMMA) {
            return Some(vec![first]);
        }
        let mut all = Vec::with_capacity(4);
        all.push(first);
        while eat!(self, Token::COMMA) {
            all.push(item(self)?);
        }
        Some(all)
    }

    #[inline(always)]
    fn list<T>(&mut self, item: impl Fn(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        let first = item(self)?;
        self.list_from(first, item)
    }
}
