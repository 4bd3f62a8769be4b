//! The lexer, by Logos. The grammar names this enum in `%token_type`, and its variants in `%token`.

use std::fmt;

use logos::Logos;

#[derive(Logos)]
#[logos(error = Fault)]
#[logos(skip r"\s+")]
#[logos(subpattern number = r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")]
pub enum Token<'input> {
    #[regex(r"[\p{L}_]\w*", priority = 1)]
    Name(&'input str),
    #[regex(r"(?&number)", priority = 2)]
    #[regex(r"(?&number)[\p{L}_]\w*", |_| refuse(Fault::DigitFirst), priority = 1)]
    Number,
    #[regex(r"'([^']|'')*'")]
    #[regex(r"'([^']|'')*", |_| refuse(Fault::UnclosedString))]
    String,

    #[token("select", ignore(case))]
    Select,
    #[token("from", ignore(case))]
    From,
    #[token("where", ignore(case))]
    Where,
    #[token("insert", ignore(case))]
    Insert,
    #[token("into", ignore(case))]
    Into,
    #[token("values", ignore(case))]
    Values,
    #[token("and", ignore(case))]
    And,
    #[token("or", ignore(case))]
    Or,
    #[token("null", ignore(case))]
    Null,

    #[token("==")]
    #[token("=", |_| refuse(Fault::SingleEquals))]
    Equal,
    #[token("!=")]
    NotEqual,
    #[token("<")]
    Less,
    #[token("<=")]
    LessOrEqual,
    #[token(">")]
    Greater,
    #[token(">=")]
    GreaterOrEqual,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
}

fn refuse(fault: Fault) -> Result<(), Fault> {
    Err(fault)
}

/// Why some text is no token. It is the grammar's `%error` type, so the parser reports it at its place.
#[derive(Debug, Clone, Default, PartialEq)]
pub enum Fault {
    #[default]
    UnexpectedCharacter,
    DigitFirst,
    SingleEquals,
    UnclosedString,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnexpectedCharacter => "unexpected character",
            Self::DigitFirst => "a name cannot start with a digit",
            Self::SingleEquals => "equality is written `==`",
            Self::UnclosedString => "this string has no closing `'`",
        })
    }
}
