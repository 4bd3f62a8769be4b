%token A
%define lr.type glr
%frobnicate
%%
s: A + A
 | 'ab'
 | A %empty
 | A[ A
 ;
t A ;
u: A ;
