%token X "x"
%start <()> s
%lexer {
  /* as in lib/*.c */
  " " => skip;
  // such a comment ends in */
}
%%
s: "x"
