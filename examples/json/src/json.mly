// JSON, as RFC 8259 defines it.

%{
#![allow(clippy::vec_init_then_push)]
use std::borrow::Cow;

use crate::string::{StringError, unescape};
use crate::value::{Member, Number, Value};
%}

%token <Cow<'input, str>> STRING
%token <Number<'input>> NUMBER
%token NULL "null" TRUE "true" FALSE "false"
%token LBRACKET "[" RBRACKET "]" LBRACE "{" RBRACE "}" COMMA "," COLON ":"

%error <StringError>
%start <Value<'input>> value

%lexer {
  let plain = r#"[^"\\\x00-\x1F]"#;
  r#""{plain}*""#        => STRING { Cow::Borrowed(&$text[1..$text.len() - 1]) };
  r#""({plain}|\\.)*""#  => STRING { Cow::Owned(unescape(&$text[1..$text.len() - 1])?) };
  r#""({plain}|\\.)*"#   => STRING { Err(StringError::Unclosed)? };
  r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => NUMBER { Number($text) };
  r"[ \t\n\r]+"          => skip;
}

%%

value:
  | "null"                          { Value::Null }
  | "true"                          { Value::Bool(true) }
  | "false"                         { Value::Bool(false) }
  | number = NUMBER                 { Value::Number(number) }
  | string = STRING                 { Value::String(string) }
  | "[" "]"                         { Value::Array(Vec::new()) }
  | "[" items = commas(value) "]"   { Value::Array(items) }
  | "{" "}"                         { Value::Object(Vec::new()) }
  | "{" items = commas(member) "}"  { Value::Object(items) }

member <Member<'input>>: name = STRING ":" value = value { (name, value) }

// Left recursion keeps one symbol open however long the list is, so that only nesting counts toward the limit on depth.
commas(X) <Vec<X>>:
  | item = X                        { let mut items = Vec::new(); items.push(item); items }
  | items = commas(X) "," item = X  { items.push(item); items }
