// dahu generate --max-depth 100
%token LPAR "(" RPAR ")" X
%start <usize> nest

%%

nest: X { 0 } | "(" n = nest ")" { n + 1 }
