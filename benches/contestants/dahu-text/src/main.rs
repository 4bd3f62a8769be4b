//! Dahu on text.

use harness::{mix_token, serve};

mod json {
    dahu_runtime::include_parser!("json");
}

mod json_lexer {
    dahu_runtime::include_parser!("json_lexer");
}

mod source_lexer {
    dahu_runtime::include_parser!("source_lexer");
}

fn main() {
    let (task, text) = harness::task();
    let digest = |digest: Option<u64>| digest.expect("correct tokens");
    match task.as_str() {
        "json" => serve(&*text, |text| json::parse_value_str(text).ok(), harness::json::digest),
        "lex-json" => serve(&*text, |text| lex(json_lexer::lex(text), |token| token.kind() as usize), digest),
        "lex-source" => serve(&*text, |text| lex(source_lexer::lex(text), |token| token.kind() as usize), digest),
        _ => panic!("no task `{task}`"),
    }
}

fn lex<T, E>(tokens: impl Iterator<Item = Result<(usize, T, usize), E>>, kind: impl Fn(T) -> usize) -> Option<u64> {
    let mut digest = 0;
    for token in tokens {
        let (start, token, end) = token.ok()?;
        digest = mix_token(digest, kind(token), start..end);
    }
    Some(digest)
}
