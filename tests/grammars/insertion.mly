%token <u8> INT
%token COMMA
%insert INT { 7 }
%start <(u8, u8)> pair

%%

pair: a = INT COMMA b = INT { (a, b) }
