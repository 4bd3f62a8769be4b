%token <&'input str> Word
%token Comma ","
%token_type <super::Lexeme<'input>>
%start <Vec<&'input str>> words

%%

words: all = separated_nonempty_list(",", Word) { all }
