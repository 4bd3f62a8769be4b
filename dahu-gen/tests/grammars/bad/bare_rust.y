%token A
use crate::tree::Node;
%%
s: A;
