//! Rust that Dahu must parse to get right: what an action, a type or a prologue means never hangs on its words.

use dahu_runtime::ErrorKind;

parsers!(
    bounds = "bounds",
    code_blocks = "code_blocks",
    error_alias = "error_alias",
    error_report = "error_report",
    globbed = "globbed",
    located = "located",
    own_names = "own_names",
    parsed_rust = "parsed_rust",
);

#[test]
fn a_code_block_is_copied_whatever_it_starts_with() {
    use code_blocks::{Token::*, parse_sum};
    assert_eq!(parse_sum([N]).unwrap(), 42);
    assert_eq!(parse_sum([N, N]).unwrap(), 7);
    assert_eq!(parse_sum([O]).unwrap_err().to_string(), "refused");
}

#[test]
fn patterns_are_any_that_cannot_fail() {
    use parsed_rust::{Point, Token::*, parse_value};
    assert_eq!([Ok(1), Err(2)].map(|either| parse_value([EITHER(either)]).unwrap()), [1, 2]);
    assert_eq!(parse_value([POINT(Point { x: 4, y: None })]).unwrap(), 5);
    assert_eq!(parse_value([NESTED((1, (20, 300)))]).unwrap(), 301);
    assert_eq!(parse_value([RIGHT, NESTED((1, (0, 0)))]).unwrap(), 2);
    assert_eq!(parse_value([RIGHT, MAYBE(None)]).unwrap(), 4);
    assert_eq!(parse_value([VERBATIM]).unwrap(), 7);
}

#[test]
fn a_return_in_a_macro_leaves_only_its_action() {
    use parsed_rust::{Token::*, parse_value, parse_value_str};
    assert_eq!([Some(4), None].map(|maybe| parse_value([MAYBE(maybe)]).unwrap()), [5, 0]);
    assert_eq!([Some(4), None].map(|maybe| parse_value([LEFT, MAYBE(maybe)]).unwrap()), [104, 100]);
    assert_eq!(["<4", "<99999999999999999999"].map(|text| parse_value_str(text).unwrap()), [104, 100]);
}

#[test]
fn actions_that_look_alike_keep_their_own_statics() {
    use parsed_rust::{Token::*, parse_value};
    let counts = [[LEFT, LEFT], [LEFT, LEFT], [RIGHT, RIGHT]].map(|tokens| parse_value(tokens).unwrap());
    assert_eq!(counts, [0, 1, 0]);
}

#[test]
fn a_parser_takes_its_own_lexer_whatever_the_error_type_is_called() {
    assert!(error_report::parse_x(error_report::lex("x")).is_ok());
    assert!(error_alias::parse_x(error_alias::lex("x")).is_ok());
    let (report, alias) =
        (error_report::parse_x(error_report::lex(" ?")), error_alias::parse_x(error_alias::lex(" ?")));
    assert_eq!(report.map_err(|error| (error.kind(), error.span())), Err((ErrorKind::Lexer, 1..2)));
    assert_eq!(alias.map_err(|error| (error.kind(), error.span())), Err((ErrorKind::Lexer, 1..2)));
}

#[test]
fn generics_take_bounds_defaults_and_a_where_clause() {
    use bounds::{EntryParser, Fault, Names, TokenKind, parse_entry_str};
    let (mut names, reserved) = (Names(Vec::new()), Names(vec!["if"]));
    assert_eq!(parse_entry_str::<u16>("a 200 100", &mut names, &reserved).unwrap(), ("a", 300));
    assert_eq!(parse_entry_str::<u8>("if 1 2", &mut names, &reserved).unwrap(), ("reserved", 3));
    let error = parse_entry_str::<u8>("b 1 256", &mut names, &reserved).unwrap_err();
    assert!(matches!(error.user(), Some(Fault::Number(_))));
    assert_eq!(names.0, ["a", "if"]);
    assert!(<EntryParser>::new().accepts(TokenKind::WORD));
}

#[test]
fn the_error_is_a_parse_error_where_the_module_has_an_error_of_its_own() {
    use own_names::Token::{Close, Open};
    assert_eq!(own_names::parse_brackets([Open, Close]).unwrap(), 1);
    let error: own_names::ParseError = own_names::parse_brackets([Close]).unwrap_err();
    assert_eq!(
        std::error::Error::source(&error).unwrap().downcast_ref::<std::io::Error>().unwrap().to_string(),
        "unbalanced"
    );

    use globbed::Token;
    let error: globbed::ParseError = globbed::parse_answer([Token::NO]).unwrap_err();
    assert_eq!(error.into_user(), Some(globbed::tree::Error::Refused));
}

#[test]
fn tokens_are_told_by_patterns_and_placed_by_any_type() {
    use located::{Lexeme::*, Place, parse_items, parse_items_recovering};
    let place = |text: &str| Place(text.into());
    let placed = |lexemes: Vec<located::Lexeme<'static>>| {
        lexemes.into_iter().enumerate().map(|(at, lexeme)| (Place(format!("<{at}")), lexeme, Place(format!("{at}>"))))
    };
    let number = |radix| Number { value: 7, radix };
    let items = parse_items(placed(vec![Word("let"), Word("a"), Sign('-'), number(16), Semicolon, Semicolon])).unwrap();
    assert_eq!(items, [("a=-7".into(), place("<1")..place("3>")), (String::new(), place("<5")..place("5>"))]);

    let zero = Number { value: 0, radix: 10 };
    assert_eq!(parse_items(placed(vec![Word("let"), Word("a"), zero, Semicolon])).unwrap()[0].0, "a= -1");

    let error = parse_items(placed(vec![Word("let"), Word("let")])).unwrap_err();
    assert_eq!((error.to_string(), error.span()), ("expected NAME, found `let`".into(), place("<1")..place("1>")));
    let (items, errors) = parse_items_recovering(placed(vec![Word("let"), Word("a"), number(2), Semicolon]));
    assert_eq!(items.unwrap(), [("expected INT or SIGN, found an unknown token".into(), place("<0")..place("3>"))]);
    assert_eq!(errors.len(), 1);
}
