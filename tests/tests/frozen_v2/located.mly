// The grammar of `located.rs`, which is never generated again. It has `%position` and token patterns.
%{
#![allow(non_upper_case_globals)]
use std::ops::Range;

const hexadecimal: u8 = 16;

/// Not `Copy`.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Place(pub String);

pub enum Lexeme<'a> {
    Word(&'a str),
    Number { value: i32, radix: u8 },
    Sign(char),
    Semicolon,
}
%}
%position <Place>
%token_type <Lexeme<'input>>
%token LET "let" { Lexeme::Word("let") }
%token <&'input str> NAME { Lexeme::Word(name) => name }
%token <i64> INT { Lexeme::Number { value, radix: 10 | hexadecimal } => { if value == 0 { return -1 } value.into() } }
%token <char> SIGN { Lexeme::Sign(sign @ ('+' | '-')) => sign }
%token Semicolon ";"
%start <Vec<(String, Range<Place>)>> items

%%

items: all = item* { all }

item <(String, Range<Place>)>:
  | "let" name = NAME sign = SIGN? n = INT ";" { (format!("{name}={}{n}", sign.unwrap_or(' ')), $startpos(name)..$endpos(n)) }
  | _sign = SIGN? ";" { (String::new(), $sloc) }
  | error ";" { ($error.to_string(), $loc) }
