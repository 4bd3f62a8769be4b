%token A B
%start s
%%
s: separated_list(A) list A(B) t(A) {}
t: A {}
t(X): X {}
