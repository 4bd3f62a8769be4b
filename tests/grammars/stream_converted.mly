// A grammar with tokens and locations of its own. `stream_converted.mly` is what it converts to.

%{
use crate::converted::{Lexeme, Place, halve};
%}

%generics <'a, T> where T: From<u8>
%param <&mut Vec<T>> seen

%position <Place>
%error <lalrpop_util::ParseError<Place, Lexeme<'a>, u8>>

%token_type <Lexeme<'a>>
// These have values.
%token <u8> Int { Lexeme::Int(value) => value }
%token <(&'a str, u8)> Pair { Lexeme::Pair { name: value_1, value: value_2 } => (value_1, value_2) }

%token <Lexeme<'a>> PLUS "+" { token @ Lexeme::Mark('+') => token }
%token <Lexeme<'a>> MINUS "-" { token @ Lexeme::Mark('-') => token }
%token <Lexeme<'a>> COMMA "," { token @ Lexeme::Mark(',') => token } // also a prefix
%token SEMICOLON ";" { Lexeme::Mark(';') }
%token LPAREN "(" { Lexeme::Mark('(') }
%token RPAREN ")" { Lexeme::Mark(')') }
%token EOF_ { Lexeme::Mark('.') }

%start Stream

%%

Stream <Vec<(Place, String, Place)>>: many1(located(Entry, ";"))

Entry <String>:
  | sign = ioption(Sign) (name, n) = Pair { let at = $startpos($2); format!("{sign:?} {at:?} {name} {n}") }
  | "(" many = many(all_of_4(Int, ",", Int, ",")) ")" { let at = $startpos($3); format!("{many:?} {at:?}") }
  | "," n = Int {
        seen.push(n.into());
        return halve(n).map(|half| half.to_string())
    }
  | EOF_ { "end".into() }

Sign:
  | "+"
  | "-"

// These stand for groups and locations of the original.
%inline located(X1, X2) <(Place, X1, Place)>: X1 X2 { ($span.start, $1, $endpos($1)) }
%inline all_of_4(X1, X2, X3, X4): X1 X2 X3 X4 { ($1, $2, $3, $4) }
