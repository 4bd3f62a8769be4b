%token A
%start s
%%
s: f(A) {}
f(X): X {} | option(X) f(list(X)) f(pair(X, X)) {}
