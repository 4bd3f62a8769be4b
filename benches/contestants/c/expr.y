%define api.pure full
%define api.token.raw
%define api.value.type {uint64_t}
%parse-param {uint64_t *result}

%token INT PLUS MINUS TIMES DIV OPEN CLOSE
%left PLUS MINUS
%left TIMES DIV
%precedence UMINUS

%%

start: expr { *result = $1; };

expr:
    INT
  | OPEN expr CLOSE         { $$ = $2; }
  | expr PLUS expr          { $$ = $1 + $3; }
  | expr MINUS expr         { $$ = $1 - $3; }
  | expr TIMES expr         { $$ = $1 * $3; }
  | expr DIV expr           { $$ = divide($1, $3); }
  | MINUS expr %prec UMINUS { $$ = -$2; }
  ;
