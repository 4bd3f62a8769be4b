%token <i64> INT
%token PLUS "+"
%nonassoc UMINUS
%start <i64> expr
%%
expr:
  | a = expr "+" b = trem { a + b }
  | a = expr "-" b = term { a - b }
  | UMINUS INTT { 0 }
  | lsit(term) %prec UMNIUS { 0 }
term: INT
