//! Parsers that were generated for version 2 of the runtime's interface, as a user would have checked them in.
//!
//! They are never generated again, and these tests never change: every later runtime must pass them.

#![deny(warnings)]

mod direct;
#[rustfmt::skip]
mod located;
#[rustfmt::skip]
mod packed;
#[rustfmt::skip]
mod text;

use dahu_runtime::ErrorKind;
use text::TokenKind;

#[test]
fn values_positions_and_params() {
    let mut log = Vec::new();
    let program = "let été = 1 + 8 / 2; /* a /* b */ */ show (2..9); \"t\" show 3;";
    assert_eq!(text::parse_program_str(program, &mut log).unwrap(), [5, 7, 3]);
    assert_eq!(log, ["été", "None 39..51 44..50", r#"Some("\"t\"") 52..63 61..62"#]);
    assert_eq!(text::parse_expr([text::Token::INT(1), text::Token::PLUS, text::Token::INT(2)], &mut log).unwrap(), 3);
}

#[test]
fn errors() {
    let error = |program| text::parse_expr_str(program, &mut Vec::new()).unwrap_err();
    let syntax = error("(1 + 2;");
    assert_eq!((syntax.kind(), syntax.span(), syntax.related().unwrap().0.start), (ErrorKind::Syntax, 6..7, 0));
    assert!(syntax.expected().eq([TokenKind::PLUS, TokenKind::DIV, TokenKind::RPAR, TokenKind::DOTS]));
    assert_eq!((error("4 / 0").kind(), error("4 / 0").span()), (ErrorKind::Action, 0..5));
    assert_eq!([error("1 @").kind(), error("1 /*").kind()], [ErrorKind::Lexer; 2]);
}

#[test]
fn recovery_and_the_push_parser() {
    let mut log = Vec::new();
    let (values, errors) = text::parse_program_str_recovering("let a = ; show 1; show + +; let b = 2", &mut log);
    assert_eq!((values.unwrap(), errors.len()), (vec![0, 1, -1, 2], 3));

    let mut parser = text::ExprParser::new();
    for token in text::lex("(6 / 3", &mut Vec::new()) {
        parser.feed(token, &mut log).unwrap();
    }
    assert!(!parser.accepts(TokenKind::EndOfInput));
    parser.feed(text::Token::RPAR, &mut log).unwrap();
    assert_eq!(parser.finish(&mut log).unwrap(), 2);
}

#[test]
fn packed_tables() {
    use packed::Token::{K0, K1, K7, K119};
    packed::parse_main([K0, K7, K119, K1]).unwrap();
    let error = packed::parse_main([K0, K7, K0]).unwrap_err();
    assert_eq!((error.span(), error.expected().len()), (2..3, 119));
}

#[test]
fn patterns_and_positions_of_any_type() {
    use located::{Lexeme::*, Place};
    let lexemes = [Word("let"), Word("a"), Number { value: 7, radix: 10 }, Semicolon, Sign('*'), Semicolon];
    let place = |at: usize| Place(at.to_string());
    let tokens = lexemes.into_iter().enumerate().map(|(at, lexeme)| (place(at), lexeme, place(at + 1)));
    let (items, errors) = located::parse_items_recovering(tokens);
    assert_eq!(items.unwrap()[0], ("a= 7".into(), place(1)..place(3)));
    assert!(errors.iter().map(|error| error.span()).eq([place(4)..place(5)]));
}
