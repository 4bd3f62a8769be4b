%token <u8> BYTE
%start <()> data
%%
data:
  | b: BYTE { b }
