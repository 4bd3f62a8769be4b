%{
#![cfg(unix)]
%}
%token A
%start <()> s
%%
s: A
