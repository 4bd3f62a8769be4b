%code { const fn base() -> i64 { 40 } }
%code requires { struct Pair { left: i64 } fn left() -> i64 { let pair = Pair { left: 2 }; pair.left } }
%code { fn give_up() -> ! { panic!("given up") } macro_rules! refuse { ($why:expr) => { return Err($why.into()) }; } }
%token N M O
%type <i64> sum
%%
sum: N { base() + left() }
   | M { give_up(); }
   | O { refuse!("refused"); }
   | N N { if base() > 0 { return Ok(7) } $$ = 0; }
   | N M { $$ = 1; todo!() }
   ;
