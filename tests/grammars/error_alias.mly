%{
type Anything = Box<dyn std::error::Error + Send + Sync>;
%}
%error <Anything>
%token X "x"
%start <()> x
%lexer { " " => skip; }
%%
x: "x"
