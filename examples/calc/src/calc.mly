%{
use crate::{Line, Variables};

fn finite(value: f64) -> Result<f64, &'static str> {
    if value.is_finite() { Ok(value) } else { Err("this has no finite value") }
}
%}

%token <f64> NUMBER
%token <String> NAME
%token PLUS "+" MINUS "-" TIMES "*" DIVIDE "/" POWER "^" EQUALS "=" OPEN "(" CLOSE ")"

%left "+" "-"
%left "*" "/"
%precedence NEGATION
%right "^"

%param <&Variables> variables
%start <Line> line

%lexer {
  let exponent = r"[eE][+-]?[0-9]+";
  r"([0-9]+\.?[0-9]*|\.[0-9]+){exponent}?" => NUMBER { finite($text.parse()?)? };
  r"[\p{L}_]\w*"                           => NAME { $text.to_owned() };
  r"\s+"                                   => skip;
}

%%

line:
  |                              { Line::Blank }
  | value = expr                 { Line::Value(value) }
  | name = NAME "=" value = expr { Line::Assignment(name, value) }

expr <f64>:
  | n = NUMBER                  { n }
  | name = NAME                 { *variables.get(&name).ok_or_else(|| format!("`{name}` is not set"))? }
  | "(" e = expr ")"            { e }
  | "-" e = expr %prec NEGATION { -e }
  | a = expr "+" b = expr       { finite(a + b)? }
  | a = expr "-" b = expr       { finite(a - b)? }
  | a = expr "*" b = expr       { finite(a * b)? }
  | a = expr "/" b = expr       { if b == 0.0 { Err("division by zero") } else { finite(a / b) }? }
  | a = expr "^" b = expr       { finite(a.powf(b))? }
