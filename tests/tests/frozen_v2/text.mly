// The grammar of `text.rs`, which is never generated again. It uses all that it can of the runtime's interface.
%token <i64> INT "number"
%token <&'input str> NAME "name" TEXT "text"
%token LET "let" SHOW "show" EQUAL "=" SEMI ";" PLUS "+" DIV "/" LPAR "(" RPAR ")" DOTS ".." EOF
%left "+"
%left "/"
%param <&mut Vec<String>> log
%insert INT { 0 }
%on_error_reduce expr
%start <Vec<i64>> program
%start <i64> expr

%lexer {
  r"[0-9]+" followed_by r"\.\." => INT { $text.parse()? };
  r"[0-9]+"                     => INT { $text.parse()? };
  r"\p{L}\w*"                   => NAME { $text };
  r#""[^"]*""#                  => TEXT { $text };
  r"\s+"                        => skip;
  "/*"                          => skip, push comment;
  mode comment {
    "/*"      => skip, push comment;
    "*/"      => skip, pop;
    r"(?s:.)" => skip;
  }
}

%%

program: values = stmt* EOF { values }

stmt <i64>:
  | "let" name = NAME midrule({ log.push(name.to_string()); }) "=" e = expr ";" { e }
  | text = ioption(TEXT) "show" e = expr ";" { log.push(format!("{text:?} {:?} {:?}", $sloc, $loc(e))); e }
  | "show" error ";"                         { $errok; log.push($error.to_string()); -1 }

expr:
  | n = INT               { n }
  | a = INT ".." b = INT  { b - a }
  | "(" e = expr ")"      { e }
  | a = expr "+" b = expr { a + b }
  | a = expr "/" b = expr { if b == 0 { return Err("division by zero".into()); } a / b }
