%recovery error
%initial-action { yydebug = 1; }
%initial-action { @$.first_line = 1; }
%destructor { drop($$); } list
%%
list: %empty | list 'a';
