%token A
%start s
%%
s: A {} (* the (* inner *) one is closed
