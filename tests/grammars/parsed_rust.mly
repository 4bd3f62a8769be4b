%{
use std::sync::atomic::{AtomicU32, Ordering};

macro_rules! or_zero {
    ($value:expr) => {
        match $value { Some(value) => value, None => return Ok(0) }
    };
}

macro_rules! or_none {
    ($result:expr) => {
        match $result { Ok(value) => value, Err(_) => return Ok(None) }
    };
}

pub struct Point { pub x: i64, pub y: Option<i64> }

dahu_runtime::verbatim! { const SEVEN: i64 = 7; }
%}
%token <Result<i64, i64>> EITHER
%token <Option<i64>> MAYBE
%token <Point> POINT
%token <(i64, (i64, i64))> NESTED
%token LEFT RIGHT VERBATIM
%start <i64> value

%lexer {
  r"[0-9]+" => MAYBE { Some(or_none!($text.parse::<i64>())) };
  "<" => LEFT;
  external EITHER, POINT, NESTED, RIGHT, VERBATIM;
}

%%

value:
  | (Ok(n) | Err(n)) = EITHER { n }
  | m = MAYBE { or_zero!(m) + 1 }
  | LEFT n = inlined { n + 100 }
  | Point { x, y: Some(_) | None } = POINT { x += 1; x }
  | NESTED { $1.0 + $1.1.1 }
  | VERBATIM { dahu_runtime::verbatim! { SEVEN } }
  | RIGHT text = lent { text.len() as i64 }
  | RIGHT ref mut nested = NESTED { nested.0 += 1; nested.0 }
  // These two look alike, and each has its own counter.
  | LEFT LEFT { static COUNT: AtomicU32 = AtomicU32::new(0); COUNT.fetch_add(1, Ordering::Relaxed).into() }
  | RIGHT RIGHT { static COUNT: AtomicU32 = AtomicU32::new(0); COUNT.fetch_add(1, Ordering::Relaxed).into() }

%inline inlined <i64>: m = MAYBE { or_zero!(m) }

%inline lent: m = MAYBE { &format!("{m:?}") }
