%token STOP 0
%token WORD
%type <usize> words
%parse-param {stops: &mut usize}

%lexer {
  "quit"    => YYEOF;
  r"[a-z]+" => WORD;
  "."       => STOP { *stops += 1; };
  " "       => skip;
}

%%

words: WORD { 1 } | words WORD { $1 + 1 } ;
