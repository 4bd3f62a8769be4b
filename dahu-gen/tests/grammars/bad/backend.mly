%backend fast
%token A
%start <()> s
%%
s: A
