//! The push parser.

use calc::Token::{DIV, INT, LPAR, PLUS, RPAR};
use calc::{ExprParser, TokenKind};
use dahu_runtime::ErrorKind;

use crate::{calc, calc_tokens, lines, seeded, statements};

#[test]
fn a_refused_token_leaves_it_as_it_was() {
    let mut parser = ExprParser::new();
    [INT(1), PLUS, INT(2)].into_iter().try_for_each(|token| parser.feed(token)).unwrap();
    let before: Vec<_> = parser.expected().collect();
    let error = parser.feed(RPAR).unwrap_err();
    assert_eq!((error.span(), error.expected().collect::<Vec<_>>()), (3..4, before.clone()));
    assert_eq!(parser.expected().collect::<Vec<_>>(), before);
    // Had `)` reduced the sum, this would give 9.
    calc_tokens("*3").into_iter().try_for_each(|token| parser.feed(token)).unwrap();
    assert_eq!(parser.finish().unwrap(), 7);
}

#[test]
fn it_tells_whether_the_input_can_end() {
    let mut parser = ExprParser::default();
    parser.feed((0, LPAR, 1)).unwrap();
    parser.feed((4, INT(1), 5)).unwrap();
    assert!(parser.accepts(TokenKind::RPAR) && !parser.accepts(TokenKind::EndOfInput));
    let error = parser.finish().unwrap_err();
    assert_eq!((error.span(), error.found()), (5..5, Some(TokenKind::EndOfInput)));

    let parser = statements::ProgramParser::new();
    assert!(parser.accepts(statements::TokenKind::EOF));
    assert_eq!(parser.finish().unwrap().len(), 0);
}

#[test]
fn a_failed_action_ends_it() {
    let mut parser = ExprParser::new();
    let error = [INT(1), DIV, INT(0), PLUS].into_iter().try_for_each(|token| parser.feed(token)).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, 0..3));
    assert!(!parser.accepts(TokenKind::PLUS) && parser.expected().len() == 0);
    assert_eq!(parser.feed(PLUS).unwrap_err().kind(), ErrorKind::Action);
    assert_eq!(parser.finish().unwrap_err().kind(), ErrorKind::Action);
}

#[test]
fn params_are_lent_for_one_token_at_a_time() {
    let (mut parser, mut log) = (lines::LinesParser::new(), Vec::new());
    for (token, logged) in crate::line_tokens("4*7;").zip([0, 1, 1, 1]) {
        parser.feed(token, &mut log).unwrap();
        assert_eq!(log.len(), logged);
    }
    assert_eq!(parser.finish(&mut log).unwrap(), ["5 50 7"]);
}

#[test]
fn it_agrees_with_the_pull_parser() {
    let outcome = |result: Result<i64, calc::Error>| {
        result.map_err(|error| (error.kind(), error.span(), error.to_string(), error.expected().collect::<Vec<_>>()))
    };
    let check = |text: String| {
        let mut parser = ExprParser::new();
        let fed = calc_tokens(&text).into_iter().try_for_each(|token| {
            let accepts = parser.accepts(token.kind());
            assert_eq!(accepts, parser.expected().any(|kind| kind == token.kind()));
            parser.feed(token).inspect_err(|error| assert_eq!(accepts, error.kind() == ErrorKind::Action))
        });
        assert_eq!(outcome(fed.and_then(|()| parser.finish())), outcome(calc::parse_expr(calc_tokens(&text))));
        Ok(())
    };
    seeded(1000).run(&r"(\(?-?[0-3]\)?[-+*/<]){0,6}[0-3]?\)?", check).unwrap();
}
