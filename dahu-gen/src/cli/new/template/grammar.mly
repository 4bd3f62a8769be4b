// The tokens. One with an alias in quotes needs no rule in the lexer.
%token <f64> NUMBER
%token PLUS "+" MINUS "-" TIMES "*" DIVIDE "/" LPAR "(" RPAR ")"

// Precedence, loosest first.
%left "+" "-"
%left "*" "/"
%precedence NEGATION

// This gives the function `parse_expr_str`.
%start <f64> expr

%lexer {
  r"[0-9]+(\.[0-9]+)?" => NUMBER { $text.parse()? };
  r"\s+"               => skip;
}

%%

expr:
  | n = NUMBER                  { n }
  | "(" e = expr ")"            { e }
  | "-" e = expr %prec NEGATION { -e }
  | a = expr "+" b = expr       { a + b }
  | a = expr "-" b = expr       { a - b }
  | a = expr "*" b = expr       { a * b }
  | a = expr "/" b = expr       { a / b }
