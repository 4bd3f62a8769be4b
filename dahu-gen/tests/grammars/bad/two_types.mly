%token A
%start <i64> s
%%
s <u64>: A { 1 }
