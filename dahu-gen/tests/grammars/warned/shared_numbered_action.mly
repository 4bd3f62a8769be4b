%token <u32> BITS
%token NOT LOW HIGH OPEN CLOSE
%start <u32> mask half
%start <String> text
%%
mask:
  | OPEN mask CLOSE
  | NOT mask { !$2 }
  | LOW mask
  | HIGH mask { $2 }
  | BITS
half:
  | LOW x = BITS
  | HIGH x = BITS { x / 2 }
text:
  | LOW BITS
  | HIGH BITS { $2.to_string() }
