%{
#[allow(dead_code)]
mod shadows {
    pub struct Option;
    pub struct Result;
    pub struct Some;
    pub struct None;
    pub struct Ok;
    pub struct Err;
    pub struct Iterator;
    pub mod core {}
}
#[allow(unused_imports, clippy::wildcard_imports)]
use shadows::*;
%}
%generics <N: std::str::FromStr + std::iter::Sum, Unused: Default>
%param <&mut Vec<&str>> text
%param <&dyn Fn(&str) -> bool> ignored
%token <N> NUMBER
%type <Vec<N>> numbers
%type <(N, Unused)> sum
%start sum

%lexer {
  r"[0-9]+" => NUMBER { $text.parse().map_err(|_| "no number")? };
  "plus"i | '+' => '+' { text.push("plus") };
  r"[a-z ]" => skip { if !ignored($text) { text.push("other") } };
}

%%

sum: numbers { ($1.into_iter().sum(), Unused::default()) };
numbers: NUMBER { vec![$1] } | numbers '+' NUMBER { $1.push($3); $1 };
