// The tokens of JSON, in the order that they have for Logos and flex.

%token NULL "null" TRUE "true" FALSE "false" OPEN_BRACE "{" CLOSE_BRACE "}" OPEN_BRACKET "[" CLOSE_BRACKET "]"
%token COMMA "," COLON ":"
%token NUMBER TEXT

%lexer {
  r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?" => NUMBER;
  r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""# => TEXT;
  r"[ \t\r\n]+" => skip;
}
