// The action that fails is the default reduction of its state.
%token A B END
%start <()> main

%%

main: word END { () }

word <()>: A { Err("alone")?; } | A B { () }
