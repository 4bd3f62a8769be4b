//! Two parsers for Lua with one lexer and one tree.
//!
//! Each parser, and the lexer alone, has a program of its own, so that none changes what is inlined in another.

pub mod hand;
pub mod tree;

pub mod lua {
    dahu_runtime::include_parser!("lua");
}
