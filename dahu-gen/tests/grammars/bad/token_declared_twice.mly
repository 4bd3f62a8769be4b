%token <i64> INT
%token <f64> INT
%token PLUS "+"
%token PLUS "plus"
%token ADD "+"
%token error "-"
%left PLUS
%right PLUS
%start s
%%
s: INT PLUS ADD {}
INT: PLUS {}
