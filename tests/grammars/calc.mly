%token <i64> INT
%token PLUS "+" MINUS "-" TIMES "*" DIV "/" LESS "<" LPAR "(" RPAR ")"
%nonassoc "<"
%left "+" "-"
%left "*" "/"
%nonassoc UMINUS
%derive(Clone, PartialEq)
%start <i64> expr

%%

expr:
  | n = INT                   { n }
  | "(" e = expr ")"          { e }
  | a = expr "<" b = expr     { i64::from(a < b) }
  | a = expr "+" b = expr     { a + b }
  | a = expr "-" b = expr     { a - b }
  | a = expr "*" b = expr     { a * b }
  | a = expr "/" b = expr     { a.checked_div(b).ok_or("division by zero")? }
  | "-" e = expr %prec UMINUS { -e }
