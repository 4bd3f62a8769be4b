// Every way to hold many symbols open. Each rule gives the sum of its items.
%{
use crate::Value;
%}
%generics <const N: usize>
%token <Value<N>> ITEM OPEN
%token CLOSE COMMA POWER
%right POWER
%start <Value<N>> nest running
%start <Vec<Value<N>>> right separated left

%%

nest:
  | open = OPEN inner = nest CLOSE { open.plus(&inner) }
  | a = nest POWER b = nest        { a.plus(&b) }
  | ITEM

running: sum = running item = ITEM { sum.plus(&item) } | ITEM

right: list(ITEM)
separated: separated_list(COMMA, nest)
left: many(ITEM)
