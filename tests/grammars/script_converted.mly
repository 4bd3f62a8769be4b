// A grammar with the built-in lexer, whose values show every location. `script_converted.mly` is what it converts to.

%param <u32> scale

%error <&'static str>

%token <&'input str> Cross
%token LBRACE "{"
%token <&'input str> MOD "mod"
%token SEMICOLON ";"
%token LET "let"
%token EQUAL "="
%token RBRACE "}"
%token LPAREN "("
%token RPAREN ")"
%token XOR "xor"
%token BANG "!"
#[cfg(feature = "loops")]
%token LOOP "loop"
%token COMMA ","
%token LBRACKET "["
%token RBRACKET "]"
%token MINUS "-"
%token <&'input str> NUMBER
%token <&'input str> NAME

%lexer {
  // A name that starts with `x` is a word of its own, even where it spells a keyword.
  r"x[a-z]*" => Cross { $text };
  "begin" => LBRACE;
  "mod" => MOD { $text };
  ";" => SEMICOLON;
  "let" => LET;
  "=" => EQUAL;
  "}" => RBRACE;
  "(" => LPAREN;
  ")" => RPAREN;
  external XOR; // Another rule takes all that "xor" matches.
  "!" => BANG;
  #[cfg(feature = "loops")]
  "loop" => LOOP;
  "," => COMMA;
  "[" => LBRACKET;
  "]" => RBRACKET;
  "-" => MINUS;
  r"\s+" => skip; // blanks
  r"#[^\n]*" => skip;
  r"[0-9]+" => NUMBER { $text };
  r"[a-z]+" => NAME { $text };
}

%start Script

%%

Script <Vec<String>>: many1(Statement)

// /* Statements /* and their places */ */
Statement <String>:
  // The next token, whether or not there is a modifier.
  | m = ioption("mod") n = Name t = ioption(Tail) ";" {
        let (l, a, b, r) = ($span.start, $startpos(n), $endpos(n), $endpos);
        let c = if t.is_none() { $startpos($4) } else { $endpos(t) };
        format!("{l} {m:?} {a} {n} {b} {t:?} {c} {r}")
    }
  | "let" names = many(Name) "=" e = Sum ";" {
        let l = $startpos(names);
        let r = if names.is_empty() { $startpos($3) } else { $endpos(names) };
        format!("{l} {names:?} {r} {e}")
    }
  | "{" flags = Flags inner = Located(Statement) "}" {
        let l = if $span(flags).is_empty() { $span(inner).start } else { $span(flags).start };
        let r = if $span(flags).is_empty() { $span(inner).start } else { $endpos(flags) };
        format!("{l} {flags} {r} {inner:?}")
    }
  | "(" Comma(located(Sum)) ")" { format!("{:?}", $2) }
  | "xor" { "never".into() }
  | Cross { format!("{} {}", $1, $endpos) }
  | "!" Item_short "!" Item_long { [$2, $4].join("/") }
  #[cfg(feature = "loops")]
  | "loop" Statement { format!("loop {}", $2) }

Located(T) <(usize, T, usize)>: T { ($span.start, $1, $endpos) }

Flags <usize>:
  | { 0 }
  | n = Flags "!" "!" { n + 1 }

%inline Tail <(usize, usize)>: "=" Name { ($startpos($2), $endpos) }

Comma(T) <Vec<T>>: all = many(terminated(T, ",")) last = ioption(T) {
    all.extend(last);
    all
}

Item_long <String>:
  | Name { $1.to_owned() }
  | a = Name "," b = Name { format!("{a}{b}") }

Item_short <String>:
  | Name { $1.to_owned() }

Sum0 <u32>:
  | Number { $1 }
  | "[" Maybe "]" { $2.unwrap_or(99) }

Sum <u32>:
  | a = Sum "-" b = Sum0 {
        if a < b {
            return Err("below zero");
        }
        a - b
    }
  | Sum0

// `?` and `return` leave these actions with the value of the rule.
Maybe <Option<u32>>:
  | n = Number { (|| { Some(n.checked_sub(10)? + 1) })() }
  | "-" n = Number {
        if n == 0 {
            return Ok(None);
        }
        Some(n)
    }

Number <u32>: NUMBER { $1.parse::<u8>().map(|n| u32::from(n) * scale).map_err(|_| "too large")? }

Name: NAME

// These stand for groups and locations of the original.
%inline located(X1) <(usize, X1, usize)>: X1 { ($startpos, $1, $endpos) }
