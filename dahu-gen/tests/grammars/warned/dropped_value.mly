%token <i64> INT
%token ZERO
%start <i64> s
%%
s:
  | INT
  | ZERO { 0 }
