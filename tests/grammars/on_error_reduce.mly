%token INT PLUS "+" TIMES "*" LPAR "(" RPAR ")"
%left "+"
%left "*"
%on_error_reduce expr
%start <()> expr

%%

expr: INT | "(" expr ")" | expr "+" expr | expr "*" expr { () }
