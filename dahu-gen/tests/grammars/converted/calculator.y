/* A desk calculator. */
%{
use std::collections::HashMap;
%}

%define parse.error verbose
%parse-param {vars: &mut HashMap<String, f64>}
%union { n: f64, name: String, all: Vec<f64> }

%token <n> NUM   // a literal
       <name> VAR
%token LET "let" PRINT
%type <n> exp
%type <all> line.list

%right '='
%left '+' '-'    /* lowest of the operators */
%precedence NEG

%lexer {
  r"[0-9]+" => NUM { $text.parse()? };
  r"[a-z]"  => VAR { $text.to_owned() };
  "!"       => PRINT;
  r";|\n"   => ';';
}

%%

// One value for each line.
line.list
  : %empty            { $$ = Vec::new(); }
  | line.list exp ';'     { $$ = $1; $$.push($exp); }
  | line.list PRINT   {
      println!("{:?}", $1);
      $$ = $1;
    }
  | line.list error ';'   { yyerrok; $$ = $1; }
  ;

exp[result]
  : NUM               /* the default action */
  | VAR               { *vars.get(&$VAR).ok_or(format!("unknown at {:?}", @1))? }
  | "let" VAR <f64>{ vars.remove($2.as_str()).unwrap_or(0.0) }[old] '=' exp[new]
                      { vars.insert($2, $new); $result = $old; }
  // The operators.
  | exp '+' exp       { $$ = $1 + $3; }
  | exp '-' exp       { $1 - $3 }
  | '-' exp %prec NEG { $$ = -$2 }
  | '(' exp ')'       { $$ = $2; /* unchanged */ }
  ;

%%
pub fn zero() -> f64 { 0.0 }
