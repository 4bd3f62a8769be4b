%{ use std::io::*; %}
%token A
%start <()> s
%%
s: A { drop((Token::Comment, Error::other("no"))) }
