%{
#include <stdio.h>
%}
%%
s: 'a' { puts("a"); } ;
