%union { number: i64, number: f64, name: String }
%token <nmae> ID
%%
s: ID ;
