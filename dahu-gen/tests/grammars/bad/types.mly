%token <int> A
%token <string list> B
%token <Ast.expr> C
%token <&str> D
%token <> E
%start <impl Debug> s
%%
s: A B C D E { f() }
