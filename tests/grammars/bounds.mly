%{
use std::str::FromStr;

pub struct Names<'n>(pub Vec<&'n str>);

#[derive(Debug, PartialEq)]
pub enum Fault<T: FromStr> { Number(T::Err) }
%}
%generics <'tree, 'input: 'tree, T = u8> where T: FromStr + std::ops::Add<Output = T>, for<'any> &'any T: Copy
%param <&mut Names<'tree>> names
%param <&Names> reserved
%error <Fault<T>>
%token <&'input str> WORD
%token <T> NUMBER
%start <(&'tree str, T)> entry

%lexer {
  r"[a-z]+" => WORD { $text };
  r"[0-9]+" => NUMBER { $text.parse().map_err(Fault::Number)? };
  " " => skip;
}

%%

entry: word = WORD a = NUMBER b = NUMBER {
  names.0.push(word);
  (if reserved.0.contains(&word) { "reserved" } else { word }, a + b)
}
