%{
use crate::cells::{Cell, CellId, Cells};
%}

%union {
  digits: &'input str,
  cell: CellId,
}

%token <digits> INT
%token NIL "nil"
%type <cell> datum rest atom

%param <&mut Cells<'input>> cells
%start datum

%lexer {
  r"-?[0-9]+" => INT { $text };
  "nil"i      => NIL;
  r"\s+"      => skip;
}

%%

datum
  : atom                    { $$ = $1; }
  | '(' datum '.' datum ')' { $$ = cells.add(Cell::Pair($2, $4)); }
  | '(' datum rest ')'      { $$ = cells.add(Cell::Pair($2, $3)); }
  ;

rest
  : ',' datum rest          { $$ = cells.add(Cell::Pair($2, $3)); }
  | %empty                  { $$ = cells.add(Cell::Nil); }
  ;

atom
  : INT                     { $$ = cells.add(Cell::Int($1)); }
  | NIL                     { $$ = cells.add(Cell::Nil); }
  ;
