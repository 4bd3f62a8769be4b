%token A MINUS "-" END
%nonassoc NEGATE
%start s
%%
s: negation END {}
%inline negation: "-" A %prec NEGATE {}
