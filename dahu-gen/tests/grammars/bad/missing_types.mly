%token <i64> INT
%token COMMA
%start main
%%
main: a = alias b = twice(INT) c = list(x = INT COMMA { x + 1 }) { a + b + c[0] }
alias: x = term { x }
term: n = INT { n * 2 }
twice(X): a = X b = X { a + b }
