//! The specification of `dahu_runtime::v2`: parsers written by hand in the shape of generated ones, and what they do.
//!
//! All have the tables of one grammar, and differ in their declarations:
//!
//! ```text
//! items: /* empty */ | items NUM ";" | items error ";"
//! ```

mod interface {
    pub mod error_types;
    pub mod located;
    pub mod tables;
    pub mod text;
}

use std::error::Error as _;
use std::num::ParseIntError;

use dahu_runtime::ErrorKind;
use interface::located::{self, Lexeme, Place, Problem};
use interface::text::{self, Token, TokenKind};

#[test]
fn a_plain_parse_takes_text_or_tokens_and_lends_its_params() {
    let mut log = Vec::new();
    assert_eq!(text::parse_items_str("1; 22 END", &mut log).unwrap(), [(1, 0..2), (22, 3..9)]);
    assert_eq!(text::parse_items([Token::NUM(7), Token::SEMI], &mut log).unwrap(), [(7, 0..2)]);
    assert_eq!(text::parse_items(text::lex("3;", &mut Vec::new()), &mut log).unwrap(), [(3, 0..2)]);
    assert_eq!(log, ["number", "item", "number", "item", "item", "item"]);
}

#[test]
fn a_syntax_error_knows_what_was_expected() {
    let error = text::parse_items_str("1 2", &mut Vec::new()).unwrap_err();
    assert_eq!((error.kind(), error.span(), error.found()), (ErrorKind::Syntax, 2..3, Some(TokenKind::NUM)));
    assert_eq!(error.render("f", "1 2"), "f:1:3: error: expected `;`, found NUM\n  1 | 1 2\n    |   ^");
    assert!(error.source().is_none());
}

#[test]
fn the_value_in_the_default_box_is_the_source() {
    let from_text = text::parse_items_str("1; 2x;", &mut Vec::new()).unwrap_err();
    let from_items = text::parse_items(text::lex("1; 2x;", &mut Vec::new()), &mut Vec::new()).unwrap_err();
    for error in [from_text, from_items] {
        assert_eq!((error.kind(), error.span()), (ErrorKind::Lexer, 3..5));
        assert!(error.source().unwrap().is::<ParseIntError>());
        assert!(error.into_user().unwrap().is::<ParseIntError>());
    }
    let error = text::parse_items_str("0;", &mut Vec::new()).unwrap_err();
    assert_eq!((error.kind(), error.source().unwrap().to_string()), (ErrorKind::Action, "zero".into()));
}

#[test]
fn an_error_token_stands_for_the_first_error_inside_it() {
    let (items, errors) = text::parse_items_str_recovering("1; 2 3 4; 5; ? 6; 7;", &mut Vec::new());
    assert_eq!(items.unwrap(), [(1, 0..2), (-5, 3..9), (5, 10..12), (-13, 13..17), (7, 18..20)]);
    assert_eq!(errors.iter().map(|error| error.kind()).collect::<Vec<_>>(), [ErrorKind::Syntax, ErrorKind::Lexer]);
}

#[test]
fn repair_supplies_what_is_missing_at_the_end() {
    let (items, errors) = text::parse_items_recovering([Token::NUM(1)], &mut Vec::new());
    assert_eq!((items.unwrap(), errors.len()), (vec![(-1, 0..1)], 1));
}

#[test]
fn a_push_parser_refuses_a_token_and_goes_on() {
    let (mut parser, mut log) = (text::ItemsParser::new(), Vec::new());
    parser.feed(Token::NUM(4), &mut log).unwrap();
    assert!(parser.accepts(TokenKind::SEMI) && !parser.accepts(TokenKind::EndOfInput));
    assert_eq!(parser.feed(Token::NUM(5), &mut log).unwrap_err().span(), 1..2);
    assert_eq!(parser.expected().collect::<Vec<_>>(), [TokenKind::SEMI]);
    parser.feed(Token::SEMI, &mut log).unwrap();
    assert_eq!(parser.finish(&mut log).unwrap(), [(4, 0..2)]);
}

/// One token on each line.
fn lines<'a>(
    lexemes: impl IntoIterator<Item = Lexeme<'a, u8>>,
) -> impl Iterator<Item = (Place, Lexeme<'a, u8>, Place)> {
    let place = |line: usize, column| Place { line: line.to_string(), column };
    lexemes.into_iter().zip(1..).map(move |(lexeme, line)| (place(line, 0), lexeme, place(line, 9)))
}

#[test]
fn positions_need_only_clone_and_default() {
    let many = std::iter::repeat_n([Lexeme::Number(1), Lexeme::Sign(";")], 2).flatten();
    let Ok(items) = located::parse_items(lines(many)) else { panic!("it is a sentence") };
    assert_eq!(items, ["1 at 1:0-2:9", "1 at 3:0-4:9"]);

    let Err(error) = located::parse_items(lines([Lexeme::Number(1)])) else { panic!("it is cut short") };
    assert_eq!((error.span().start.line, error.to_string()), ("1".into(), "expected `;`, found end of input".into()));

    let mut parser = located::ItemsParser::<u8>::new();
    assert!(parser.feed((Lexeme::Number(0), Place::default()..Place::default())).is_ok());
    let Err(error) = parser.feed((Place::default(), Lexeme::Sign(";"), Place::default())) else { panic!("it is zero") };
    assert_eq!(error.into_user(), Some(Problem::Zero(0)));
    assert!(parser.finish().is_err());
}

#[test]
fn a_token_that_matches_no_pattern_is_a_syntax_error() {
    let input =
        || lines([Lexeme::Number(1), Lexeme::Sign("+"), Lexeme::Sign(";"), Lexeme::Number(2), Lexeme::Sign(";")]);
    let Err(error) = located::parse_items(input()) else { panic!("`+` is no token") };
    assert_eq!((error.found(), error.to_string()), (None, "expected `;`, found an unknown token".into()));
    let (items, errors) = located::parse_items_recovering(input());
    assert_eq!((items.unwrap(), errors.len()), (vec!["error on line 2".to_string(), "2 at 4:0-5:9".into()], 1));
}

/// It need only compile.
#[test]
fn errors_and_push_parsers_keep_their_variance_and_auto_traits() {
    type Borrowing<'a> = dahu_runtime::Error<TokenKind, &'a str>;
    fn shorten<'a>(
        pair: (Borrowing<'static>, located::ItemsParser<'static, u8>),
    ) -> (Borrowing<'a>, located::ItemsParser<'a, u8>) {
        pair
    }
    fn is_ordinary<
        T: std::error::Error + Send + Sync + Unpin + Clone + Eq + std::panic::UnwindSafe + std::panic::RefUnwindSafe,
    >() {
    }
    is_ordinary::<Borrowing>();
    let error = dahu_runtime::v2::lexer_action_error(0..1, "no");
    assert_eq!(shorten((error, located::ItemsParser::new())).0.user(), Some(&"no"));
}
