%{
use harness::json::{Value, number, string};
%}

%token NULL "null" TRUE "true" FALSE "false" OPEN_BRACE "{" CLOSE_BRACE "}" OPEN_BRACKET "[" CLOSE_BRACKET "]"
%token COMMA "," COLON ":"
%token <&'input str> NUMBER TEXT
%start <Value> value

%lexer {
  r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => NUMBER { $text };
  r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""# => TEXT { $text };
  r"[ \t\r\n]+" => skip;
}

%%

value:
  | "null"              { Value::Null }
  | "true"              { Value::Bool(true) }
  | "false"             { Value::Bool(false) }
  | n = NUMBER          { Value::Number(number(n)) }
  | t = TEXT            { Value::String(string(t)) }
  | "[" "]"             { Value::Array(Vec::new()) }
  | "[" v = items "]"   { Value::Array(v) }
  | "{" "}"             { Value::Object(Vec::new()) }
  | "{" m = members "}" { Value::Object(m) }

// A list starts with the room that the first `push` gives it in the hand-written parser.
items <Vec<Value>>:
  | v = value                 { let mut all = Vec::with_capacity(4); all.push(v); all }
  | all = items "," v = value { all.push(v); all }

members <Vec<(String, Value)>>:
  | k = TEXT ":" v = value                   { let mut all = Vec::with_capacity(4); all.push((string(k), v)); all }
  | all = members "," k = TEXT ":" v = value { all.push((string(k), v)); all }
