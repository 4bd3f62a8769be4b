%token_type <Lexeme>
%position <Place>
%token <i64> NUMBER { Lexeme::Number(_) }
%token WORD { Lexeme::Word(text) => text }
%token SHORT { Lexeme::Word(text) if text.len() < 3 }
%token BROKEN { Lexeme::Word( => 1) }
%start <()> s
%lexer { external NUMBER, WORD, SHORT, BROKEN; }
%%
s: NUMBER WORD SHORT BROKEN {}
