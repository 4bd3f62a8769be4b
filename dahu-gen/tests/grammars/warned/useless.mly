%token A B
%token A
%start s
%on_error_reduce ioption(A)
%%
s: first(A, ignored) {}
first(X, Y): X {}
ignored: B {}
never(X): X {}
