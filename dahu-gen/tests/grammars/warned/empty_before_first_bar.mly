%token MINUS DIGIT DOT
%start <()> number
%%
number: sign digits midrule(/* nothing */ | DOT digits) unit
sign: /* empty */
  | MINUS
digits: (* at least one *)
  | DIGIT
  | digits DIGIT
unit: // empty
  | MINUS
  | %empty
