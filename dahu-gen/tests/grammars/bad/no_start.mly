%token A
%%
s: A {}
