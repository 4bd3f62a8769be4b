%{
use crate::scanner::Token;
struct TokenKind;
fn parse_list() {}
pub struct ListParser;
%}
%error <Box<Error>>
%token A
%start <()> list list_recovering
%%
list: A
list_recovering: A A
