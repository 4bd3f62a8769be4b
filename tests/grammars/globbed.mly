%{
pub mod tree {
    #[derive(Debug, PartialEq)]
    pub enum Error { Refused }
    /// Hidden by the generated one, as any name of a glob is.
    #[allow(dead_code)]
    pub struct Token;
}
#[allow(clippy::wildcard_imports)]
use tree::*;
%}
%error <tree::Error>
%token NO
%start <u8> answer
%%
answer: NO { let _ = Token::NO; Err(Error::Refused)? }
