%token WORD <String>
%start line <()>
%%
line: WORD
