//! Dahu's parser on Lua files.

use dahu_lua::lua::{self, Token};
use dahu_lua::tree::{Block, digest};
use harness::{files, serve_each};

fn main() {
    let (task, input) = harness::task();
    let texts = files(&input);
    match task.as_str() {
        "lua" => serve_each(&texts, |text| lua::parse_chunk_str(text).ok(), digest),
        "lua-recovering" => serve_each(&texts, |text| recovering(text), digest),
        "lua-tokens" => {
            let lexed: Vec<_> = texts.into_iter().map(tokens).collect();
            serve_each(&lexed, |tokens| lua::parse_chunk(tokens.iter().copied()).ok(), digest);
        }
        "count-tokens" => serve_each(&texts, |text| tokens(text).len(), |counts| counts.iter().sum::<usize>()),
        _ => panic!("no task `{task}`"),
    }
}

fn recovering(text: &str) -> Option<Block<'_>> {
    let (tree, errors) = lua::parse_chunk_str_recovering(text);
    tree.filter(|_| errors.is_empty())
}

fn tokens(text: &str) -> Vec<Token<'_>> {
    lua::lex(text).map(|item| item.expect("correct tokens").1).collect()
}
