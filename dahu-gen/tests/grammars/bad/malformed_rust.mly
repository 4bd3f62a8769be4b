%{ fn twice(n: i64) -> { n * 2 } %}
%token <i64> N
%token A B C
%insert N { 1 + }
%start <i64> s
%lexer { "1" => N { $txt.len() }; external A, B, C; }
%%
s: A { twice(3 }
 | B { let 1 + = 2; 2 }
 | n = N { $n }
 | (x y) = C { 'ab' }
