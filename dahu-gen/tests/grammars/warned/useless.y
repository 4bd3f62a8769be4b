%token A B ONLY_USELESS NEVER ONLY_PREC
%type <u8> ghost
%define lr.typ ielr
%%
s: A | loop B stranded ;
loop: loop A ;
stranded: A ;
island: ONLY_USELESS %prec ONLY_PREC ;
