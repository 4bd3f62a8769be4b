// Every value is a counted one, and actions can fail or panic.
%{
use super::Counted;
%}

%token <Counted> ITEM FAIL PANIC
%token SEMI ";" LPAR "(" RPAR ")" LBRACK "[" RBRACK "]"
%insert ITEM { Counted::new() }
%start <Vec<Counted>> all

%%

all: items = terminated(value, ";")* { items }

value <Counted>:
  | x = ITEM                          { x }
  | "(" a = value _b = value? ")"     { a }
  | "[" items = value+ "]"            { items.swap_remove(0) }
  | "[" error "]"                     { Counted::new() }
  | FAIL check x = value              { x }
  | PANIC x = ITEM                    { if x.is_alive() { panic!("as asked") } x }
  | FAIL x = ITEM y = ITEM FAIL FAIL  { if x.is_alive() { return Err("failed".into()); } y }

check <()>: ";" FAIL { Err("checked")?; }
