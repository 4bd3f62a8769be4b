%{
/// It only has the name of a type that takes any error.
#[derive(Debug)]
pub struct Report;
%}
%error <Report>
%token X "x"
%start <()> x
%lexer { " " => skip; }
%%
x: "x"
