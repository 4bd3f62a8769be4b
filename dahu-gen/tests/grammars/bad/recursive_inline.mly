%token A
%start s
%%
s: a c {}
%inline a: A b {} | {}
%inline b: ioption(a) {}
%inline c: A c {} | A {}
