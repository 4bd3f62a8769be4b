use std::rc::Rc;
%token A
use crate::tree::Node;
%start <()> s
%%
s: A {}

fn helper() {}
