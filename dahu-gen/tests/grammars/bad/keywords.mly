%token <i64> A
%token B C D E F
%start <i64> s
%%
s:
  | A B A { $4 }
  | C type = A { $0 }
  | D x = A { f($startpos(y), $sloc(x), $error) }
  | E (a, b) = pair(A, A) { $2.0 }
  | F { $$ = 1; }
