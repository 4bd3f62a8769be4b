%token END 0 "end of file"
%token WORD
%type <usize> lines

%%

lines: line { 1 } | lines line { $1 + 1 } ;
line: WORD '\n' | WORD END ;
