// dahu generate --no-actions
%token LE "<=" dotted.name if
%%
s: '+' 'a' 'A' '7' '\n' '\'' "<=" "end if" "&&" dotted.name if '(' { printf("}%d", $1); } ;
