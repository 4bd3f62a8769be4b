//! Values, positions, parameters and names in actions.

use crate::{calc, calc_tokens, line_tokens, lines};

parsers!(generics = "generics", hygiene = "hygiene", lookahead = "lookahead", positions = "positions");

#[test]
fn precedence_and_associativity_give_the_values() {
    for (text, value) in [("2+3*4", 14), ("(2+3)*4", 20), ("8-3-2", 3), ("8/2/2", 2), ("--2*-3", -6), ("1+1<3", 1)] {
        assert_eq!(calc::parse_expr(calc_tokens(text)).unwrap(), value, "{text}");
    }
}

#[test]
fn nonassoc_stays_an_error_behind_default_reductions() {
    let error = calc::parse_expr(calc_tokens("1<2<3")).unwrap_err();
    assert_eq!(error.span(), 3..4);
    let expected: Vec<String> = error.expected().map(|kind| kind.to_string()).collect();
    assert_eq!(expected, ["+", "-", "*", "/", "end of input"]);
}

#[test]
fn a_failed_action_has_the_span_of_its_production() {
    let error = calc::parse_expr(calc_tokens("1+(4/0)*2")).unwrap_err();
    assert_eq!((error.kind(), error.span(), error.expected().len()), (dahu_runtime::ErrorKind::Action, 3..6, 0));
    assert_eq!(error.into_user().unwrap().to_string(), "division by zero");
}

#[test]
fn a_wrong_token_comes_before_an_action_that_it_set_off() {
    use lookahead::Token::{A, B, END};
    let kind = |tokens: [lookahead::Token; 2]| lookahead::parse_main(tokens).unwrap_err().kind();
    assert_eq!(kind([A, END]), dahu_runtime::ErrorKind::Action);
    assert_eq!(kind([A, A]), dahu_runtime::ErrorKind::Syntax);
    assert!(lookahead::parse_main([A, B, END]).is_ok());
}

fn positions_of(first: positions::Token, word: &str) -> Vec<(&'static str, std::ops::Range<usize>)> {
    use positions::Token::{A, B, C};
    let tokens =
        [first].into_iter().chain(word.chars().map(|c| [A, B, C].into_iter().nth(c as usize - 'a' as usize).unwrap()));
    let mut log = Vec::new();
    positions::parse_main(tokens.enumerate().map(|(index, token)| (index * 10 + 3, token, index * 10 + 5)), &mut log)
        .unwrap();
    log
}

#[test]
fn an_empty_production_sits_at_the_end_of_the_symbol_before_it() {
    let wanted = [
        ("none", 5..5),
        ("none", 15..15),
        ("some", 23..25),
        ("pair", 23..25),
        ("pair c", 23..25),
        ("host", 5..25),
        ("symbols", 13..25),
        ("a", 5..5),
        ("b", 13..15),
        ("c", 15..25),
        ("outside", 5..25),
    ];
    assert_eq!(positions_of(positions::Token::REAL, "bc"), wanted);
}

#[test]
fn inlining_changes_no_position() {
    for word in ["b", "ab", "ba", "bc", "bac", "aba", "abc", "abac"] {
        assert_eq!(positions_of(positions::Token::INLINED, word), positions_of(positions::Token::REAL, word), "{word}");
    }
}

#[test]
fn a_users_names_change_nothing() {
    use hygiene::Token::{Token, r#type};
    assert_eq!(hygiene::value([r#type, Token(5), hygiene::Token::kind]), 2 * (5 + 100 + 10 + 20 + 1) + 1);
    assert_eq!(format!("{:?} {:?}", hygiene::Token::Self_, hygiene::TokenKind::EndOfInput_), "Self_ EndOfInput_");
}

#[test]
fn generics_and_params_reach_every_action() {
    use generics::Token::{BANG, ITEM, WORD};
    let mut sink: Vec<u64> = Vec::new();
    assert_eq!(generics::parse_count([BANG, ITEM(4_u8), ITEM(5)], &mut sink, [10, 20]).unwrap(), 32);
    let name = String::from("six");
    assert_eq!(generics::parse_named([WORD(&name), ITEM(6_u32)], &mut sink, []).unwrap(), ("six", 6));
    assert_eq!(sink, [4, 5, 6]);
}

#[test]
fn a_mid_rule_action_borrows_what_is_on_its_left() {
    let mut log = Vec::new();
    assert_eq!(lines::parse_lines(line_tokens("1+2;4*7;"), &mut log).unwrap(), ["3", "5 50 7"]);
    assert_eq!(log, ["4..5 6..6"]);
}
