// The module's own `Error` and `Token` keep their names.
%{
#![allow(clippy::needless_return, non_snake_case)]
use std::io::Error;

pub enum Token { Open, Close }

fn Failure() -> Error { return Error::other("unbalanced") }
%}
%token_type <Token>
%error <Error>
%token Open Close
%start <u8> brackets
%%
brackets: Open Close { let Depth = 1; return Ok(Depth); } | Close { Err(Failure())? }
