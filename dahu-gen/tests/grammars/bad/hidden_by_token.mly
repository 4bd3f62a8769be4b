%{
#![cfg(unix)]
%}
%{ use crate::scanner::*; %}
%token A
%start <()> s
%%
s: A { drop(Token::Comment) }
