%token_type <Lexeme>
%token PLUS "+" { Lexeme::Sign('+') }
%start <()> s
%lexer { " " => skip; }
%%
s: "+"
