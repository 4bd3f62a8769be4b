%code top { static int depth = 0; }
%code { use crate::scanner::lex; }
%lexer { " " => skip; }
%%
s: 'a';
never: 'b' { 1 + };
