%token <u8> INT
%token COMMA
%param <&mut u8> next
%insert INT { *next += 1; *next }
%start <(u8, u8)> pair

%%

pair: a = INT COMMA b = INT { (a, b) }
