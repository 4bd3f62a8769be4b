// `error` productions alone, and what they drop.
%recovery error
%derive(PartialEq)
%token <&'input str> DIGITS
%token KEEP "keep" ALL "all" SEMI ";" OPEN "(" CLOSE ")" BANG "!"
%start <Vec<String>> items
%start <u8> nest

%lexer {
  r"[0-9]+" => DIGITS { $text };
  " " => skip;
}

%%

items: item*

item <String>:
  | digits = DIGITS ";"       { digits.parse::<u8>()?.to_string() }
  | digits = DIGITS "!"       { digits.parse::<u8>()?.to_string() }
  | "keep" what = target ";"  { what }
  | error ";"                 { $errok; format!("{:?} {:?}", $span, $dropped) }

target <String>: "all" { "everything".into() } | "(" error ")" { format!("({})", $dropped.len()) }

nest: "all" { 1 } | "(" inner = nest ")" { inner } | error { $errok; 0 }
