// A language with no `error` production, for messages and for repair.
%token <i64> INT "number"
%token <&'input str> NAME "name"
%token LET "let" PRINT "print" TRUE "true" EQUAL "=" SEMI ";" COMMA ","
%token PLUS "+" MINUS "-" TIMES "*" DIV "/" LPAR "(" RPAR ")" LBRACE "{" RBRACE "}" EOF
%left "+" "-"
%left "*" "/"
%insert INT { 0 }
%start <Vec<String>> program

%lexer {
  r"[0-9]+" => INT { $text.parse()? };
  r"[a-z]+" => NAME { $text };
  r"\s+"    => skip;
}

%%

program: all = stmt* EOF { all }

stmt <String>:
  | "let" name = NAME "=" e = expr ";"                   { format!("{name}={e}") }
  | "print" all = separated_nonempty_list(",", expr) ";" { format!("{all:?}") }
  | "{" all = stmt* "}"                                  { format!("{{{}}}", all.join(" ")) }

expr <i64>:
  | n = INT               { n }
  | NAME                  { 1 }
  | "true"                { 1 }
  | "(" e = expr ")"      { e }
  | "-" e = expr          { -e }
  | a = expr "+" b = expr { a + b }
  | a = expr "-" b = expr { a - b }
  | a = expr "*" b = expr { a * b }
  | a = expr "/" b = expr { a.checked_div(b).ok_or("division by zero")? }
