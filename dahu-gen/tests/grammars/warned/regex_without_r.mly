%token NAME STRING INDEX MEMBER
%start <()> s
%lexer {
  "[a-z]+" => NAME;
  "\"[^\"]*\"" => STRING;
  "[]" | "[*]" => INDEX;
  ".*" | "\\d" => MEMBER;
  "\\s+" => skip;
}
%%
s: NAME STRING INDEX MEMBER
