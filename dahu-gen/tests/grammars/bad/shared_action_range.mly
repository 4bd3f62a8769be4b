%token <u32> BITS
%token OR
%start <u32> mask
%%
mask: BITS
  | mask OR BITS { $1 | $3 }
