// dahu generate --allow-conflicts
// Settled this way, `x` leads round the cycle for ever, and `y` piles up `nothing` for ever.
%token X Y Z
%precedence X Y
%precedence HIGH
%start <()> round pile

%%

round: again X { () }
again: Z { () } | again %prec HIGH { () }

pile: nothing pile Z { () } | Y { () }
nothing: %prec HIGH { () }
