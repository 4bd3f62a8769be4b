%token PLUS “+” MINUS "-”
%start s
%%
s: PLUS {}
