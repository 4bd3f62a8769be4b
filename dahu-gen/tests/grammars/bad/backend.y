%backend
%token A
%%
s: A;
