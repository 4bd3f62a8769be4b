%token A
%start A many short list(A)
%%
many(X): X {}
%inline short: A {}
