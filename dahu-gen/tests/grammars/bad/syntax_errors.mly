%tokne A
%token B C
%expect many
%param depth
%start s
%%
s: B { 1 } C { 2 }
 | x = { 3 }
 | (B | C)* {}
 | list(B C {}
t B: C {}
%token D
u(X, X): X %prec B %prec C %empty {}
