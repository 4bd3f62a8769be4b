/* The tokens of JSON, numbered from 1. */

%option 8bit batch never-interactive noinput nounput noyywrap

%%

"null"          return 1;
"true"          return 2;
"false"         return 3;
"{"             return 4;
"}"             return 5;
"["             return 6;
"]"             return 7;
","             return 8;
":"             return 9;
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)? return 10;
\"([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*\" return 11;
[ \t\r\n]+      ;
.               abort();
