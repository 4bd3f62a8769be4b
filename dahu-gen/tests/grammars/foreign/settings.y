/* A settings file, as a C project would read it. */
%{
#include <stdio.h>
#include "settings.h"
#define OPEN_BRACE '{'
/* Files that match conf.d/* are read too; a "%}" here ends nothing. */
static const char *closer = "%}";
%}

%pure_parser
%name-prefix="set_"
%parse-param { struct table *table }
%lex-param { void *scanner }
%expect 0

%union value {
    long number;
    char *text;
    struct { struct value *first, *last; } list;
}

%token <number> NUMBER 300
%token <text> NAME
%token SECTION "section"
%type <list> values value
%destructor { free($$); } <text> <*> <>

%%

file    : /* nothing */
        | file entry
        ;

entry   : NAME '=' value ';'    { table_set(table, $1, $3.first); /* } */ }
        | "section" NAME { enter(table, $2); $<number>$ = depth++; }
          '{' file '}'          { depth = $<number>3; leave(table, "}"); }
        | error ';'             { yyerrok; if (*$<text>0 == '\'') YYABORT; }
        ;

value   : NUMBER                { $$ = single(number($1)); }
        | NAME                  { $$ = single(lookup(table, $1)); // }
                                }
        | '[' values ']'        { $$ = $2; }
        | '[' ']'               {
#ifdef STRICT
#error an empty list isn't allowed
#endif
                                  $$.first = $$.last = NULL; }
        ;

values  : value
        | values ',' value      { $1.last->next = $3.first; }
%%
int set_error(const char *message) { return fprintf(stderr, "%s %%\n", message); }
