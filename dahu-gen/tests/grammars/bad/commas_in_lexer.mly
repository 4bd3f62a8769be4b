%token A B
%lexer {
  "a" => A,
  "b" => B, push main,
  " " => skip,
}
