//! Logos on its own.

mod json;
mod lua;
mod source;

use harness::{files, mix_all, mix_token, serve, serve_each};
use logos::Logos;

fn main() {
    let (task, text) = harness::task();
    let digest = |digest: Option<u64>| digest.expect("correct tokens");
    match task.as_str() {
        "lex-json" => serve(&*text, |text| lex(text, |token: json::Token| token as usize), digest),
        "lex-source" => serve(&*text, |text| lex(text, |token: source::Token| token as usize), digest),
        "lex-lua" => serve_each(&files(&text), |text| lex(text, |token: lua::Token| token as usize), mix_all),
        _ => panic!("no task `{task}`"),
    }
}

fn lex<'a, T: Logos<'a, Source = str, Extras = ()>>(text: &'a str, kind: impl Fn(T) -> usize) -> Option<u64> {
    let mut digest = 0;
    for (token, span) in T::lexer(text).spanned() {
        digest = mix_token(digest, kind(token.ok()?), span);
    }
    Some(digest)
}
