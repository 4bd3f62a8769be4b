//! Every kind of token source, `EOF`, and the ways in which errors travel.

use dahu_runtime::ErrorKind;
use logos::Logos;
use numbers::Token::{COMMA, EOF, INT};
use numbers::{Problem, TokenKind, parse_number, parse_numbers};

use crate::{calc, statements};

parsers!(end_marker = "end_marker", external = "external", numbers = "sources", stop_rule = "stop_rule");

#[derive(Logos)]
#[logos(skip " +")]
pub enum Lexeme<'input> {
    #[regex("[a-z]+")]
    Word(&'input str),
    #[token(",")]
    Comma,
    #[token("!")]
    Undeclared,
}

#[test]
fn bare_tokens_are_located_by_index_and_others_by_their_spans() {
    assert_eq!(parse_numbers([INT(1), COMMA, INT(2)]).unwrap(), [1, 2]);
    assert_eq!(parse_numbers(vec![INT(1), INT(2)]).unwrap_err().span(), 1..2);
    assert_eq!(parse_numbers([INT(1), COMMA]).unwrap_err().span(), 2..2);
    assert_eq!(parse_numbers([(0, INT(1), 2), (7, INT(2), 9)]).unwrap_err().span(), 7..9);
    assert_eq!(parse_numbers([(INT(1), 0..2), (COMMA, 4..5)]).unwrap_err().span(), 5..5);
}

#[test]
fn a_lexers_error_goes_into_the_error_type() {
    let error = parse_numbers([Ok((0, INT(1), 3)), Err('?'), Ok((9, COMMA, 10))]).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Lexer, 3..3));
    assert_eq!(error.into_user(), Some(Problem::Lexer('?')));
    let error = parse_numbers([(Ok(INT(1)), 0..1), (Err('#'), 4..5)]).unwrap_err();
    assert_eq!((error.span(), error.user()), (4..5, Some(&Problem::Lexer('#'))));
    let error = parse_numbers([(Err(()), 2..3)]).unwrap_err();
    assert_eq!((error.kind(), error.to_string()), (ErrorKind::Lexer, "invalid token".into()));
    assert_eq!(parse_numbers([INT(-1)]).unwrap_err().into_user(), Some(Problem::Negative));
}

#[test]
fn logos_drives_a_token_type_from_elsewhere() {
    let parse = |text| external::parse_words(Lexeme::lexer(text).spanned());
    assert_eq!(parse("one, two").unwrap(), ["one", "two"]);
    let error = parse("one, 2").unwrap_err();
    assert_eq!((error.kind(), error.span(), error.to_string()), (ErrorKind::Lexer, 5..6, "invalid token".into()));
    let error = parse("one !").unwrap_err();
    assert_eq!((error.found(), error.span()), (None, 4..5));
    assert_eq!(error.to_string(), "expected `,` or end of input, found an unknown token");
}

#[test]
fn the_items_of_lex_keep_their_errors() {
    let error = statements::parse_program(statements::lex("print 1 @")).unwrap_err();
    assert_eq!((error.kind(), error.span(), error.user().is_some()), (ErrorKind::Lexer, 8..9, false));
}

#[test]
fn it_stops_at_the_first_error() {
    let tokens = [INT(1), INT(2)].into_iter().chain(std::iter::from_fn(|| panic!("read too far")));
    assert_eq!(parse_numbers(tokens).unwrap_err().span(), 1..2);
}

#[test]
fn eof_is_supplied_once_and_only_where_it_is_wanted() {
    assert_eq!(parse_numbers([INT(1), EOF]).unwrap(), [1]);
    assert_eq!(parse_numbers(Vec::<numbers::Token>::new()).unwrap(), []);
    assert_eq!(parse_number([INT(1)]).unwrap(), 1);
    assert_eq!(parse_numbers([EOF, EOF]).unwrap(), []);
    let error = parse_numbers([INT(1), INT(2)]).unwrap_err();
    assert_eq!(error.expected().collect::<Vec<_>>(), [TokenKind::COMMA, TokenKind::EndOfInput]);
    assert_eq!(TokenKind::EOF.to_string(), "end of input");
}

#[test]
fn a_yacc_token_numbered_0_is_the_end() {
    use end_marker::Token::{Newline, WORD};
    assert_eq!(end_marker::parse_lines([WORD, Newline, WORD]).unwrap(), 2);
    assert_eq!(end_marker::parse_lines([WORD, Newline]).unwrap(), 1);
}

#[test]
fn a_lexer_rule_that_yields_the_end_marker_ends_the_input() {
    let mut stops = 0;
    assert_eq!(stop_rule::parse_words_str("a b quit c ?", &mut stops).unwrap(), 2);
    assert_eq!(stop_rule::parse_words_str("a quite. b. ?", &mut stops).unwrap(), 2);
    assert_eq!(stops, 1);
    assert_eq!(
        stop_rule::parse_words_str(". a", &mut stops).unwrap_err().to_string(),
        "expected WORD, found end of input"
    );
    let mut tokens = stop_rule::lex("a. b", &mut stops);
    assert!(tokens.next().is_some() && tokens.next().is_none() && tokens.next().is_none());
}

#[test]
fn an_error_outlives_its_input_and_crosses_threads() {
    fn parse(text: String) -> Result<usize, Box<dyn std::error::Error + Send + Sync>> {
        Ok(statements::parse_program_str(&text)?.len())
    }
    let error = std::thread::spawn(|| parse("let x".into())).join().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "expected `=`, found end of input");
    assert!(calc::parse_expr([calc::Token::PLUS]).is_err_and(|error| format!("{error:?}").contains("Syntax")));
}
