%start Expr
%parse-param numbers: &[i64]
%left "PLUS" "MINUS"
%left "TIMES" "DIV"
%nonassoc "UMINUS"
%expect-unused "UMINUS"

%%

Expr -> i64:
    "INT"                        { numbers[$span.start()] }
  | "OPEN" Expr "CLOSE"          { $2 }
  | Expr "PLUS" Expr             { $1.wrapping_add($3) }
  | Expr "MINUS" Expr            { $1.wrapping_sub($3) }
  | Expr "TIMES" Expr            { $1.wrapping_mul($3) }
  | Expr "DIV" Expr              { harness::expr::divide($1, $3) }
  | "MINUS" Expr %prec "UMINUS"  { $2.wrapping_neg() }
  ;
