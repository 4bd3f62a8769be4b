%token <i64> INT
%token PLUS "+" MINUS "-" TIMES "*" DIV "/" LPAR "(" RPAR ")"
%left "+" "-"
%left "*" "/"
%nonassoc UMINUS
%derive(Clone, Copy)
%start <i64> expr

%%

expr:
  | n = INT                   { n }
  | "(" e = expr ")"          { e }
  | a = expr "+" b = expr     { a.wrapping_add(b) }
  | a = expr "-" b = expr     { a.wrapping_sub(b) }
  | a = expr "*" b = expr     { a.wrapping_mul(b) }
  | a = expr "/" b = expr     { harness::expr::divide(a, b) }
  | "-" e = expr %prec UMINUS { e.wrapping_neg() }
