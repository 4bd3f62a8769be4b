//! `error` productions, repair, and skipping ahead.

use dahu_runtime::{ErrorKind, Repair};

use crate::statements::{TokenKind, parse_program_str, parse_program_str_recovering};
use crate::{calc, calc_tokens, line_tokens, lines, seeded};

parsers!(insertion = "insertion", unclosed = "unclosed");

/// The statements that were built, and the messages.
fn recover(text: &str) -> (Option<String>, Vec<String>) {
    let (statements, errors) = parse_program_str_recovering(text);
    (statements.map(|all| all.join(" ")), errors.iter().map(ToString::to_string).collect())
}

#[track_caller]
fn assert_repairs(text: &str, built: &str, assumed: &[&str]) {
    let (statements, messages) = recover(text);
    let tails: Vec<&str> = messages.iter().map(|message| message.rsplit("; ").next().unwrap()).collect();
    assert_eq!((statements.as_deref(), &tails[..]), (Some(built), assumed), "{messages:?}");
}

#[test]
fn the_cheapest_edit_is_assumed_and_said() {
    assert_repairs("let a = 1 let b = 2;", "a=1 b=2", &["assumed a missing `;`"]);
    assert_repairs("print 1); print 2;", "[1] [2]", &["ignored `)`"]);
    assert_repairs("let a + 1;", "a=1", &["assumed `=` in place of `+`"]);
    assert_repairs("let a = (1; ) print 2;", "a=1 [2]", &["assumed a missing `)`, and ignored `)`"]);
    assert_repairs("{ print ((1", "{[1]}", &["assumed a missing `)`, `)`, `;` and `}`"]);
    assert_repairs(
        "let a 1; print 2 3; let b = 4",
        "a=1 [2, 3] b=4",
        &["assumed a missing `=`", "assumed a missing `,`", "assumed a missing `;`"],
    );
    let (_, errors) = parse_program_str_recovering("let a = 1  let b = 2;");
    assert_eq!(errors[0].repairs(), [Repair::Insert(TokenKind::SEMI, 9)]);
}

#[test]
fn a_payload_is_inserted_only_where_the_grammar_says_how() {
    assert_repairs("let a = ;", "a=1", &["assumed a missing `true`"]);
    let (value, errors) = calc::parse_expr_recovering(calc_tokens("2*3+"));
    assert_eq!((value, errors.len(), errors[0].repairs()), (Some(6), 1, &[][..]));
    let (all, errors) = insertion::parse_pair_recovering([insertion::Token::COMMA, insertion::Token::INT(2)], &mut 6);
    assert_eq!((all, errors[0].repairs()), (Some((7, 2)), &[Repair::Insert(insertion::TokenKind::INT, 0)][..]));
}

#[test]
fn lexer_errors_and_failed_actions_are_collected_too() {
    let (statements, errors) =
        parse_program_str_recovering("print 1 @; print 2; print 6 / 0; print 3; print 99999999999999999999; print 4;");
    let kinds: Vec<_> = errors.iter().map(|error| (error.kind(), error.span().start)).collect();
    assert_eq!(kinds, [(ErrorKind::Lexer, 8), (ErrorKind::Action, 26), (ErrorKind::Lexer, 48)]);
    let statements = statements.unwrap();
    assert_eq!((&statements[..2], statements.last().unwrap().as_str()), (&["[1]".to_owned(), "[2]".into()][..], "[4]"));
}

#[test]
fn where_repair_fails_it_skips_ahead() {
    let text = format!("print 1; let {} print 2;", "= ".repeat(40));
    assert_eq!(recover(&text), (Some("[1] [2]".into()), vec!["expected name, found `=`".into()]));
}

fn recover_lines(text: &str) -> (Vec<String>, Vec<usize>, Vec<String>) {
    let mut log = Vec::new();
    let (lines, errors) = lines::parse_lines_recovering(line_tokens(text), &mut log);
    (lines.unwrap(), errors.iter().map(|error| error.span().start).collect(), log)
}

#[test]
fn an_error_production_covers_what_was_skipped_and_sees_the_error() {
    let (lines, errors, log) = recover_lines("1;2++34;5;");
    assert_eq!((lines, errors), (vec!["1".into(), "error at 2..7".into(), "5".into()], vec![4]));
    assert_eq!(log, ["expected NUMBER, found `+`"]);
    assert_eq!(recover_lines("1/0+2;3;").0, ["error at 0..5", "3"]);
    assert!(lines::parse_lines(line_tokens("+;"), &mut Vec::new()).is_err());
}

#[test]
fn no_error_is_reported_until_three_tokens_are_shifted() {
    assert_eq!(recover_lines("+;+;1;+;").1, [0, 6]);
    assert_eq!(recover_lines("+!+;").1, [0, 2]);
}

#[test]
fn an_error_production_that_the_input_ends_in_is_completed() {
    let (lines, errors, _) = recover_lines("1;2+");
    assert_eq!((lines.len(), errors), (2, vec![4]));
}

#[test]
fn on_any_text_it_ends_and_agrees_with_the_plain_parse() {
    let words = ["let a =", "print", "1", "0", "b", ";", ";", ",", "+", "/", "(", ")", "{", "}", "@", "print 1;"];
    let texts = proptest::collection::vec(proptest::sample::select(words.to_vec()), 0..12);
    let check = |words: Vec<&str>| {
        let text = words.join(" ");
        let (built, errors) = parse_program_str_recovering(&text);
        match parse_program_str(&text) {
            Ok(statements) => assert_eq!((built, errors.len()), (Some(statements), 0)),
            Err(first) => assert_eq!((errors[0].kind(), errors[0].span()), (first.kind(), first.span())),
        }
        assert_eq!(recover(&text), recover(&text));
        Ok(())
    };
    seeded(300).run(&texts, check).unwrap();
}

#[test]
fn positions_only_rise_though_an_error_points_back() {
    let (items, errors) = unclosed::parse_items_str_recovering("a b; <c");
    assert_eq!((items.unwrap(), errors[0].span()), (vec![0..4, 6..7], 5..6));
}
