%token <i64> A B
%start <i64> s
%%
s:
  | x = A (x, y) = pair(A, B) { x }
  | x = B
  | y = A { y }
