%{ open Syntax %}
%token <int> INT
%start <int> main
%%
main: i = INT { succ i }
