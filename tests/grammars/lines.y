/* yacc's own ways: `$$`, a mid-rule action, character literals and `error`. */
%union { number: i64, lines: Vec<String> }
%token <number> NUMBER
%type <number> sum
%type <lines> lines
%type <String> line
%parse-param { log: &mut Vec<String> }
%left '+' '/'

%%

lines: %empty          { $$ = Vec::new(); }
     | lines line      { $$ = $1; $$.push($2); }
     ;

line: sum ';'          { $$ = $1.to_string(); }
    | error ';'        { $$ = format!("error at {:?}", @1); log.push($error.to_string()); }
    | error '!'        { yyerrok; $$ = "ok".into(); }
    | NUMBER[left] '*' <number>{ *$left += 1; $$ = *$left * 10; log.push(format!("{:?} {:?}", @1, @$)); } NUMBER ';'
                       { $$ = format!("{} {} {}", $1, $3, $4); }
    ;

sum: NUMBER
   | sum '+' sum       { $1 + $3 }
   | sum '/' NUMBER    { $1.checked_div($3).ok_or("division by zero")? }
   ;
