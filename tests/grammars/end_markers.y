%token END 0
%token A B C
%start many endless nested
%type <usize> many ends16 ends4 ends1 nested

%%

many: A ends16 ends16 ends16 ends16 ends16 ends16 { $2 + $3 + $4 + $5 + $6 + $7 } ;
ends16: ends4 ends4 ends4 ends4 { $1 + $2 + $3 + $4 } ;
ends4: ends1 ends1 ends1 ends1 { $1 + $2 + $3 + $4 } ;
ends1: END { 1 } ;

endless: A rest B ;
rest: %empty | END rest ;

nested: C { 0 } | A nested END { $2 + 1 } ;
