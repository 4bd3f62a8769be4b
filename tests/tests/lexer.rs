//! Compiled lexers, from the grammars `grammars/lexer_*`.

#![deny(warnings)]
#![warn(clippy::pedantic)]

use std::collections::HashSet;
use std::process::Command;

use dahu_runtime::ErrorKind;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::{Value, json};

mod actions {
    dahu_runtime::include_parser!("lexer_actions");
}
mod hygiene {
    dahu_runtime::include_parser!("lexer_hygiene");
}
mod shapes {
    dahu_runtime::include_parser!("lexer_shapes");
}

use actions::{Fault, Token};

/// The tokens of `text`, and its errors as their text and their message.
fn lexed(text: &str) -> Vec<Result<Token<'_>, (&str, String)>> {
    let describe = |error: actions::Error| {
        assert_eq!(error.kind(), ErrorKind::Lexer);
        (&text[error.span()], error.to_string())
    };
    actions::lex(text, &mut HashSet::new(), 10).map(|item| item.map(|(_, token, _)| token).map_err(describe)).collect()
}

#[test]
fn actions_see_the_text_the_place_and_the_params() {
    let expected = [Token::BYTE(12), Token::HERE(3..4), Token::STRING("'it''s'"), Token::NAME("é"), Token::BYTE(9)];
    assert_eq!(lexed("12 @'it''s' (* (* *) *) é max"), expected.map(Ok));
    assert_eq!(actions::parse_file_str("101; max;", &mut HashSet::new(), 2).unwrap(), ["5", "1"]);
}

#[test]
fn the_lexer_sees_what_the_parser_has_recorded() {
    assert_eq!(actions::parse_file_str("typedef t; t x;", &mut HashSet::new(), 10).unwrap(), ["type t", "x: t"]);
}

#[test]
fn each_error_has_its_span_and_lexing_goes_on() {
    let errors = [
        ("300", "TooLarge"),
        ("?", "unexpected character `?`"),
        ("goto", "Reserved"),
        ("*)", "unexpected `*)`"),
        ("(*", "unclosed `(*`"),
    ];
    assert_eq!(lexed("300?goto*)(* (* *)"), errors.map(|(text, message)| Err((text, message.into()))));
}

#[test]
fn a_parser_takes_the_items_of_lex() {
    let parse = |text| actions::parse_file(actions::lex(text, &mut HashSet::new(), 10), &mut HashSet::new(), 10);
    assert_eq!(parse("1; 2;").unwrap(), ["1", "2"]);
    let error = parse("1; 256;").unwrap_err();
    assert_eq!((error.span(), error.into_user()), (3..6, Some(Fault::TooLarge)));
}

#[test]
fn recovery_goes_on_after_a_lexer_error() {
    let (items, errors) = actions::parse_file_str_recovering("1; 2 ? 3; 4; 5;", &mut HashSet::new(), 10);
    assert_eq!((errors[0].kind(), errors[0].span()), (ErrorKind::Lexer, 5..6));
    assert!(items.unwrap().ends_with(&["4".into(), "5".into()]));
}

#[test]
fn generics_and_unnamed_lifetimes_need_nothing_from_the_caller() {
    let mut log = Vec::new();
    let sum = hygiene::parse_sum_str::<u32, ()>("1 PLUS 2 x+3", &mut log, &|text| text == " ");
    assert_eq!((sum.unwrap().0, &log[..]), (6, &["plus", "other", "plus"][..]));
    assert_eq!(hygiene::lex::<u8>("1+2", &mut log, &|_| true).count(), 3);
}

#[test]
fn only_letters_lose_their_case_in_keywords() {
    let kinds = |text: &str| {
        format!("{:?}", shapes::lex(&format!("1234{text}5")).flatten().map(|item| item.1).collect::<Vec<_>>())
    };
    assert_eq!(kinds("A_c a\x7Fc a_c\0 ABCabcABCabcABC abcabcabcabcabcA cA ca"), "[A, D, D, B, B, C, D]");
}

/// Were failed scans not remembered, this would take hours.
#[test]
fn unclosed_comments_and_strings_take_linear_time() {
    assert_eq!(shapes::lex(&"/* ".repeat(100_000)).flatten().count(), 200_000);
    assert_eq!(shapes::lex(&format!("1{}", "\\\"".repeat(100_000))).filter(Result::is_err).count(), 200_000);
}

fn texts() -> Vec<String> {
    let piece = |start: &str, part: &str| format!("{start}({part}){{0,40}}");
    let pieces = [
        piece("", r"if|else|(abc){6}|[abé中_ \u{a0}/*<]|<!-?-?|/\*|\*/"),
        piece("1", r#"[abc]{1,5}|[é "\\]|""""#),
        piece("2", r"[abc]{1,2}|[é \n]"),
        piece("3", r"[ab]{1,3}|[cé ]"),
        piece("a4", r"[aA][bB]|[aA]_c|(ab[cC]){5}a?|c[aA]|[é!]| | | |\n"),
    ];
    let strategy = prop::string::string_regex(&format!("{}5?", pieces.concat())).unwrap();
    let mut runner = TestRunner::deterministic();
    (0..30).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

#[test]
fn compiled_lexers_agree_with_dahu_parse() {
    for text in texts() {
        let mut command = Command::new(env!("CARGO_BIN_EXE_dahu-under-test"));
        command.args(["parse", "grammars/lexer_shapes.mly", "--text", "--recover", "--format", "json"]);
        let mut input = tempfile::tempfile().unwrap();
        std::io::Write::write_all(&mut input, text.as_bytes()).unwrap();
        std::io::Seek::rewind(&mut input).unwrap();
        let interpreted: Value = serde_json::from_slice(&command.stdin(input).output().unwrap().stdout).unwrap();

        let token = |(start, token, end)| json!({"symbol": format!("{token:?}"), "text": text[start..end]});
        assert_eq!(interpreted["tokens"], shapes::lex(&text).flatten().map(token).collect::<Value>(), "{text:?}");
        // The command shows the first ten errors.
        let errors: Vec<_> =
            shapes::lex(&text).filter_map(Result::err).take(10).map(|error| error.to_string()).collect();
        let reported = interpreted["diagnostics"].as_array().into_iter().flatten();
        assert_eq!(reported.map(|error| error["message"].as_str().unwrap()).collect::<Vec<_>>(), errors, "{text:?}");
    }
}
