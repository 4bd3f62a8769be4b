// Everything here has a name that generated code might want for itself.
%{
#[allow(dead_code, non_snake_case, clippy::pedantic)]
mod impostors {
    pub struct Option;
    pub struct Result;
    pub struct Vec;
    pub struct Box;
    pub struct String;
    pub struct Default;
    pub struct IntoIterator;
    pub fn Ok() {}
    pub fn Err() {}
    pub fn Some() {}
    pub struct None;
    pub mod core {}
    pub mod std {}
    pub mod alloc {}
}
#[allow(unused_imports, clippy::wildcard_imports)]
use impostors::*;

/// Neither `Clone`, `Default`, `Debug`, `Send` nor public.
struct Private(u32, ::core::marker::PhantomData<*const ()>);

fn state() -> u32 {
    100
}

macro_rules! twice {
    ($value:expr) => {
        $value * 2
    };
}
%}

%token <u32> Token
%token Error Self None type kind EndOfInput
%param <u32> tokens
%param <&[u32]> token
%start <Private> match

%%

match:
  | stack = list(type_) state = offset values = option(kind) _context = keywords? {
      let text = "$1 $startpos }";
      let brace = '}';
      'outer: for at in 0..2 { if at == tokens { break 'outer } }
      let sum: u32 = stack.iter().sum::<u32>() + state + tokens + token[0] + u32::from(values.is_some());
      Private(twice!(sum) + u32::from(text.len() == 14 && brace == '\u{7d}'), ::core::marker::PhantomData)
    }

type_: type n = Token { n }

// The host's binding `state` must not capture this.
%inline offset: { state() }

keywords: Error Self None EndOfInput { () }

%%

pub fn value(tokens: [Token; 3]) -> u32 {
    parse_match(tokens, 10, &[20]).map_or(0, |private| private.0)
}
