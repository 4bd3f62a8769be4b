//! Dahu's lexer on Lua files.

use dahu_lua::lua;
use harness::{files, mix_all, mix_token, serve_each};

fn main() {
    let (task, input) = harness::task();
    assert_eq!(task, "lex-lua", "no task `{task}`");
    serve_each(&files(&input), |text| lex(text), mix_all);
}

fn lex(text: &str) -> Option<u64> {
    let mut digest = 0;
    for token in lua::lex(text) {
        let (start, token, end) = token.ok()?;
        digest = mix_token(digest, token.kind() as usize, start..end);
    }
    Some(digest)
}
