//! Large and endless inputs. Where a test is about time, a quadratic parser would not finish it.

use std::iter::repeat_n;

use dahu_runtime::ErrorKind;

use crate::{calc, statements};

parsers!(cyclic = "cyclic", end_markers = "end_markers", shallow = "shallow");

#[test]
fn a_million_nested_parentheses() {
    use calc::Token::{INT, LPAR, RPAR};
    let open = || repeat_n(LPAR, 1_000_000).chain([INT(7)]);
    assert_eq!(calc::parse_expr(open().chain(repeat_n(RPAR, 1_000_000))).unwrap(), 7);
    assert_eq!(calc::parse_expr(open()).unwrap_err().related().unwrap().0, 999_999..999_999);
    assert_eq!(calc::parse_expr_recovering(open()).1.len(), 1);
}

#[test]
fn the_limit_on_depth_holds_at_its_edge() {
    use shallow::Token::{LPAR, RPAR, X};
    let nest = |depth| {
        std::iter::repeat_with(|| LPAR).take(depth).chain([X]).chain(std::iter::repeat_with(|| RPAR).take(depth))
    };
    assert_eq!(shallow::parse_nest(nest(98)).unwrap(), 98);
    let error = shallow::parse_nest(nest(99)).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::TooDeep, 100..101));
    assert_eq!(shallow::parse_nest_recovering(nest(99)).1[0].kind(), ErrorKind::TooDeep);
    for (limit, fits) in [(5, true), (4, false)] {
        let mut parser = shallow::NestParser::with_max_depth(limit);
        assert_eq!(nest(3).try_for_each(|token| parser.feed(token)).is_ok(), fits);
    }
}

#[test]
fn no_parser_loops_without_reading() {
    use cyclic::Token::{X, Y, Z};
    assert_eq!(cyclic::parse_round([Z, X]).unwrap_err().span(), 1..2);
    assert_eq!(cyclic::parse_pile([Y]).unwrap_err().span(), 0..1);
    assert_eq!(cyclic::parse_pile_recovering([Y, Z]).1.len(), 1);
    assert!(!cyclic::PileParser::new().accepts(cyclic::TokenKind::Y));
}

#[test]
fn end_markers_are_shifted_as_often_as_it_takes_to_accept() {
    use end_markers::Token::{A, C};
    use end_markers::TokenKind::{B, EndOfInput};
    assert_eq!(end_markers::parse_many([A]).unwrap(), 96);
    assert_eq!(end_markers::parse_many_recovering([A]).0, Some(96));
    let mut parser = end_markers::ManyParser::new();
    parser.feed(A).unwrap();
    assert!(parser.accepts(EndOfInput));
    assert_eq!(parser.finish().unwrap(), 96);

    let deep = || repeat_n((), 100_000).map(|()| A).chain([C]);
    assert_eq!(end_markers::parse_nested(deep()).unwrap(), 100_000);
    assert_eq!(end_markers::parse_nested_recovering(deep()).0, Some(100_000));

    assert_eq!(end_markers::parse_endless([A]).unwrap_err().expected().collect::<Vec<_>>(), [B]);
    let mut parser = end_markers::EndlessParser::new();
    parser.feed(A).unwrap();
    assert!(!parser.accepts(EndOfInput));
}

/// Each `}` unwinds the whole right-recursive list before it is refused.
#[test]
fn recovery_is_linear_in_a_long_list() {
    let text = "print 1; } ".repeat(10_000);
    let (statements, errors) = statements::parse_program_str_recovering(&text);
    assert_eq!((statements.unwrap().len(), errors.len()), (10_000, 10_000));
}

#[test]
fn recovery_is_linear_in_noise() {
    let text = "( = let , ) print print } + ".repeat(1_000);
    assert!(!statements::parse_program_str_recovering(&text).1.is_empty());
}

#[test]
fn asking_the_push_parser_is_linear_in_a_long_list() {
    use statements::{Token, TokenKind};
    let mut parser = statements::ProgramParser::new();
    for _ in 0..100_000 {
        assert!(!parser.accepts(TokenKind::RBRACE) && parser.accepts(TokenKind::EOF));
        [Token::PRINT, Token::TRUE, Token::SEMI].into_iter().try_for_each(|token| parser.feed(token)).unwrap();
    }
    assert_eq!(parser.finish().unwrap().len(), 100_000);
}
