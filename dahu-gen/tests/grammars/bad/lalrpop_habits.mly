%token <u8> BYTE
%token NIL
%start <u8> s
%%
s:
  | <b:BYTE> => b,
  | NIL <BYTE> NIL
  | NIL => 0,
