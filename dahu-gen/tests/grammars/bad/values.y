%union { n: i64, name: String }
%token <n> N
%token <name> ID
%token PLAIN
%type <n> e
%%
s: e { $$ = $1; } ;
e: N { println!("{}", $1); }
 | ID
 | '(' e ')'
 | %empty
 | PLAIN { $$ = $1; }
 | '[' { $$ = 1; } ']' { 0 }
 | '{' '}' { }
 ;
