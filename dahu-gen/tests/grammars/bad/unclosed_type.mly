%token <Vec<u8> BYTES
%token A "a
%start s
%%
s: A {}
