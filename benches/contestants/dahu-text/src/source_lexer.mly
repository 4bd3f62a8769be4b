// The tokens of a language like Java, in the order that they have for Logos and flex.

%token ABSTRACT "abstract" ASSERT "assert" BOOLEAN "boolean" BREAK "break" BYTE "byte" CASE "case" CATCH "catch"
%token CHAR "char" CLASS "class" CONST "const" CONTINUE "continue" DEFAULT "default" DO "do" DOUBLE "double"
%token ELSE "else" ENUM "enum" EXTENDS "extends" FALSE "false" FINAL "final" FINALLY "finally" FLOAT "float"
%token FOR "for" GOTO "goto" IF "if" IMPLEMENTS "implements" IMPORT "import" INSTANCEOF "instanceof" INT "int"
%token INTERFACE "interface" LONG "long" NATIVE "native" NEW "new" NULL "null" PACKAGE "package" PRIVATE "private"
%token PROTECTED "protected" PUBLIC "public" RETURN "return" SHORT "short" STATIC "static" SUPER "super"
%token SWITCH "switch" SYNCHRONIZED "synchronized" THIS "this" THROW "throw" THROWS "throws" TRANSIENT "transient"
%token TRUE "true" TRY "try" VOID "void" VOLATILE "volatile" WHILE "while" OPEN "(" CLOSE ")" OPEN_BRACE "{"
%token CLOSE_BRACE "}" OPEN_BRACKET "[" CLOSE_BRACKET "]" SEMICOLON ";" COMMA "," DOT "." ASSIGN "=" EQUAL "=="
%token NOT "!" NOT_EQUAL "!=" LESS "<" LESS_EQUAL "<=" GREATER ">" GREATER_EQUAL ">=" PLUS "+" INCREMENT "++"
%token PLUS_ASSIGN "+=" MINUS "-" ARROW "->" STAR "*" SLASH "/" AND "&&" OR "||"
%token NAME NUMBER TEXT

%lexer {
  r"[A-Za-z_][A-Za-z0-9_]*" => NAME;
  r"[0-9]+(\.[0-9]+)?" => NUMBER;
  r#""([^"\\\n]|\\[^\n])*""# => TEXT;
  r"[ \t\r\n]+" => skip;
  r"//[^\n]*" => skip;
  r"/\*([^*]|\*+[^*/])*\*+/" => skip;
}
