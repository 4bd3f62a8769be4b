//! The hand-written parser on Lua files.

use dahu_lua::hand;
use dahu_lua::tree::digest;
use harness::{files, serve_each};

fn main() {
    let (task, input) = harness::task();
    let texts = files(&input);
    match task.as_str() {
        "lua" => serve_each(&texts, |text| hand::parse_text(text), digest),
        "lua-tokens" => {
            let lexed: Vec<_> = texts.into_iter().map(|text| hand::tokens(text).expect("correct tokens")).collect();
            serve_each(&lexed, |tokens| hand::parse_tokens(tokens), digest);
        }
        _ => panic!("no task `{task}`"),
    }
}
