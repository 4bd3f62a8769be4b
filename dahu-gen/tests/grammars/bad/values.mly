%token <i64> INT
%token <String> ID
%token A B C
%start <i64> s
%%
s:
  | x = ID { x }
  | B {}
  | C rev(INT) C { 0 }
  | A
  | INT INT
