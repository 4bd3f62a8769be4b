%{
use alloc::vec::Vec;
%}

%token <u32> INT
%token <&'input str> NAME
%token PLUS "+" EQUAL "=" SEMI ";"
%start <Vec<(&'input str, u32)>> sums

%lexer {
  r"[0-9]+"  => INT { $text.parse()? };
  r"\p{L}+"  => NAME { $text };
  r"\s+"     => skip;
}

%%

sums: all = terminated(separated_pair(NAME, "=", sum), ";")* { all }

sum <u32>: terms = separated_nonempty_list("+", INT) { terms.into_iter().sum() }
