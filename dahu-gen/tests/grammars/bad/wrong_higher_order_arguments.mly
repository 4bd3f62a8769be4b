%token A
%start s
%%
s: apply(pair) apply(A) plain(list) {}
apply(F): F(A) {}
plain(X): X {}
