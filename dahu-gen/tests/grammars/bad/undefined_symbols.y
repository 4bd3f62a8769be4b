%token NUM
%%
sum: sum PLUS NUM | NUN ;
