// Statements whose actions and tokens can fail, with no `error` production.
%token <u8> INT
%token <&'input str> NAME
%token PUB "pub" LET "let" EQUAL "=" DIV "/" SEMI ";" COMMA "," OPEN "{" CLOSE "}"
%left "/"
%start <()> checks
%start <Vec<String>> statements
%start <Vec<u8>> values

%lexer {
  r"[0-9]+" => INT { $text.parse()? };
  r"[a-z]+" => NAME { $text };
  r"\s+" | r"#.*" => skip;
}

%%

checks: check* {}
check <()>: n = INT ";" { if n % 2 == 1 { return Err(format!("{n} is odd").into()) } }

statements: statement*

statement <String>:
  | "pub"? "let" name = NAME "=" n = value ";" { if name == "pi" { Err("that name is taken")? } format!("{name}={n}") }
  | n = value "{" inner = statement* "}"       { format!("{n}{inner:?}") }

values: separated_list(",", value)

value <u8>: a = value "/" b = value { a.checked_div(b).ok_or("division by zero")? } | INT
