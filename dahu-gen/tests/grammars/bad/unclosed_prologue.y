%{
use std::fmt;
%token A
%%
s: A ;
