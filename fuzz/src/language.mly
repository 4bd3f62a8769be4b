// A language with all that makes recovery hard: lexer modes, actions that fail in the lexer and in the parser,
// `error` productions inside blocks and calls, and none at the top, where repair has to do.
%{
use crate::counted::Counted;
%}

%token <Counted> INT "number" NAME "name" STRING "string"
%token LET "let" IF "if" ELSE "else" FAIL "fail" EQUAL "=" SEMI ";" COMMA "," DOTS ".." BANG "!"
%token LESS "<" PLUS "+" MINUS "-" DIV "/" LPAR "(" RPAR ")" LBRACE "{" RBRACE "}" LBRACK "[" RBRACK "]" EOF
%nonassoc "<" ".."
%left "+" "-"
%left "/"
%nonassoc UMINUS
%insert INT { Counted::new("0") }
%on_error_reduce expr
%start <Counted> program

%lexer {
  r"[0-9]+" followed_by r"\.\." => INT { Counted::new($text) };
  r"[0-9]+(\.[0-9]*)?"          => INT { $text.parse::<u16>()?; Counted::new($text) };
  r"[\p{L}_]\w*"                => NAME { Counted::new($text) };
  r"\s+"                        => skip;
  "/*"                          => skip, push comment;
  "\""                          => more, push string;
  mode comment {
    "/*"      => skip, push comment;
    "*/"      => skip, pop;
    r"(?s:.)" => skip;
  }
  mode string {
    r#"[^"\\\n]+|\\[n"]"# => more;
    "\""                  => STRING { Counted::new($text) }, pop;
  }
}

%%

program: all = stmt* EOF { Counted::node("program", all) }

stmt <Counted>:
  | "let" name = NAME "=" e = expr ";"                    { Counted::node("let", [name, e]) }
  | e = expr ";"                                          { e }
  | "if" e = expr a = block b = preceded("else", block)?  { Counted::node("if", [e, a].into_iter().chain(b)) }
  | "fail" fails e = expr ";"                             { e }
  | b = block                                             { b }

fails <()>: { Err("an empty production failed")?; }

block <Counted>: "{" all = inner* "}" {
    let (inner, whole) = ($span(all), $span);
    assert!(whole.start <= whole.end && inner.start <= inner.end && inner.end <= whole.end);
    Counted::node("block", all)
  }

inner <Counted>:
  | s = stmt  { s }
  | error ";" { assert!($startpos <= $endpos); Counted::new(format!("error: {}", $error)) }
  | error "!" { $errok; Counted::new(format!("error! {}", $dropped.len())) }

argument <Counted>:
  | e = expr  { e }
  | error     { Counted::new("error") }
  | "!" error { Err::<Counted, _>("an error production failed")? }

expr <Counted>:
  | x = INT | x = NAME | x = STRING                      { x }
  | "(" e = expr ")"                                     { Counted::node(&format!("{:?}", $loc), [e]) }
  | "[" all = separated_list(",", expr) "]"              { Counted::node("list", all) }
  | f = NAME "(" all = separated_list(",", argument) ")" { Counted::node(f.text(), all) }
  | "-" e = expr %prec UMINUS                            { Counted::node("-", [e]) }
  | a = expr op = operator b = expr                      { Counted::node(op, [a, b]) }
  | a = expr "/" b = expr {
      if b.text() == "0" {
          return Err("division by zero".into());
      }
      Counted::node("/", [a, b])
    }

%inline operator <&'static str>:
  | "<"  { "<" }
  | ".." { ".." }
  | "+"  { "+" }
  | "-"  { "-" }
