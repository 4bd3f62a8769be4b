%glr-parser
%skeleton "glr.c"
%%
s: 'a' %dprec 1
 | 'a' %merge <pick>
 | %?{ ready } 'b'
 ;
