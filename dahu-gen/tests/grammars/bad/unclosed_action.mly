%token A B
%start <i64> s
%%
s:
  | A { if true { 1 } else { 2 }
  | B { 3 }
t: A B ) { 4 }
