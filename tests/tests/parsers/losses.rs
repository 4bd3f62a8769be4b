//! No error and no correct input is lost, and each is shown where it is.

use std::iter::{repeat_with, successors};

use dahu_runtime::ErrorKind;

parsers!(beginning = "beginning", endings = "endings", refusals = "refusals", resuming = "resuming", spans = "spans");

fn messages<E: ToString>(errors: &[E]) -> Vec<String> {
    errors.iter().map(E::to_string).collect()
}

#[test]
fn the_three_token_rule_hides_no_error_of_an_action_or_a_lexer() {
    let (_, errors) = refusals::parse_checks_str_recovering("2; 1; 3; 5; 4;");
    assert_eq!(messages(&errors), ["1 is odd", "3 is odd", "5 is odd"]);
    assert_eq!(refusals::parse_checks_str_recovering(&"1; ".repeat(1000)).1.len(), 1000);
    let (values, errors) = refusals::parse_values_str_recovering("1, 256, 257, 258, 2");
    assert_eq!(
        (values.unwrap(), errors.iter().map(|error| error.span().start).collect()),
        (vec![1, 2], vec![3, 8, 13])
    );
}

#[test]
fn a_failed_action_costs_its_own_phrase_and_no_more() {
    let recover = |text| {
        let (statements, errors) = refusals::parse_statements_str_recovering(text);
        assert!(errors.iter().all(|error| error.kind() == ErrorKind::Action), "{errors:?}");
        (statements.unwrap().join(" "), errors.len())
    };
    assert_eq!(recover("let a = 1 / 0; let b = 2;"), ("b=2".into(), 1));
    assert_eq!(recover("let pi = 3; let pi = 4; let c = 5;"), ("c=5".into(), 2));
    assert_eq!(recover("1 / 0 { let a = 1; let b = 2; } let c = 3;"), ("c=3".into(), 1));
    assert_eq!(recover("1 { let a = 1 / 0; let b = 2; } let c = 3;"), (r#"1["b=2"] c=3"#.into(), 1));
    for (text, values) in [("1/0, 2, 3", [2, 3]), ("1, 2/0, 3", [1, 3]), ("1, 2, 3/0", [1, 2])] {
        assert_eq!(refusals::parse_values_str_recovering(text).0.unwrap(), values, "{text}");
    }
}

#[test]
fn the_phrase_of_a_failed_action_may_have_any_length() {
    let body = "let a = 1; ".repeat(50_000);
    let text = format!("let b = 2; 1 / 0 {{ {body} }} let c = 3;");
    let (statements, errors) = refusals::parse_statements_str_recovering(&text);
    assert_eq!((statements.unwrap().join(" "), errors.len()), ("b=2 c=3".into(), 1));
}

fn resume(text: &str) -> (Vec<String>, Vec<(ErrorKind, usize)>) {
    let (items, errors) = resuming::parse_items_str_recovering(text);
    (items.unwrap_or_default(), errors.iter().map(|error| (error.kind(), error.span().start)).collect())
}

#[test]
fn an_error_production_after_a_failed_action_leaves_the_next_item_alone() {
    use ErrorKind::Action;
    assert_eq!(resume("300 ; 1 ; 2 ;"), (vec!["0..5 []".into(), "1".into(), "2".into()], vec![(Action, 0)]));
    assert_eq!(
        resume("300 ! 400 ; 2 !"),
        (vec!["0..5 []".into(), "6..11 []".into(), "2".into()], vec![(Action, 0), (Action, 6)])
    );
}

#[test]
fn skipped_tokens_are_given_to_the_action_and_their_errors_are_told() {
    let (items, errors) = resume("1 ; 2 all ( ? ) ; 3 ;");
    assert_eq!(items, ["1", "4..17 [ALL, OPEN, CLOSE]", "3"]);
    assert_eq!(errors, [(ErrorKind::Syntax, 6), (ErrorKind::Lexer, 12)]);
    assert_eq!(resume("keep ( 1 2 ! ) ;").0, ["(3)"]);
    assert_eq!(resume("keep ( 1 ) all ;").0, ["0..16 [ALL]"]);
}

#[test]
fn recovery_by_error_productions_alone_invents_nothing() {
    assert_eq!(resume("keep ;").0, ["0..6 []"]);
    let (items, errors) = resuming::parse_items_str_recovering("1 ; keep all");
    assert_eq!((items, messages(&errors)), (None, vec!["expected `;`, found end of input".into()]));
}

#[test]
fn one_place_has_one_syntax_error() {
    assert_eq!(resuming::parse_nest_str_recovering("( (").1.len(), 1);
}

fn beginning_tokens(text: &str) -> impl Iterator<Item = beginning::Token> {
    text.chars().map(|c| beginning::Token::from_char(c).unwrap())
}

/// Bison reduces `name` and `call` by default first, and so gets to the outer production.
#[test]
fn no_action_runs_on_a_wrong_token_so_the_nearest_error_production_is_taken() {
    let mut log = Vec::new();
    beginning::parse_lines_recovering(beginning_tokens("!aa."), &mut log);
    assert_eq!(log, ["begin", "empty", "inner", "line"]);
}

#[test]
fn the_initial_action_runs_once_before_each_parse() {
    let mut log = Vec::new();
    beginning::parse_lines(beginning_tokens(""), &mut log).unwrap();
    beginning::LinesParser::new().finish(&mut log).unwrap();
    let mut parser = beginning::LinesParser::new();
    beginning_tokens("!a.").try_for_each(|token| parser.feed(token, &mut log)).unwrap();
    parser.finish(&mut log).unwrap();
    assert_eq!(log, ["begin", "empty", "begin", "empty", "begin", "empty", "call", "line"]);
}

#[test]
fn an_eof_ends_the_input_unless_the_grammar_can_take_more() {
    use endings::Token::{EOF, NEWLINE, WORD};
    let for_ever = || [WORD].into_iter().chain(repeat_with(|| EOF));
    assert_eq!(endings::parse_open(for_ever()).unwrap(), 1);
    assert_eq!(endings::parse_closed(for_ever()).unwrap(), 1);
    assert_eq!(endings::parse_lines([WORD, NEWLINE, EOF]).unwrap(), 1);
    assert_eq!(endings::parse_lines([WORD, EOF, WORD, EOF, EOF]).unwrap(), 2);
    let only_one = [WORD, EOF].into_iter().chain(successors(Some(WORD), |_| panic!("it has read past the end")));
    assert_eq!(endings::parse_closed(only_one).unwrap(), 1);

    assert!(matches!(endings::parse_closed_recovering(for_ever()), (Some(1), errors) if errors.is_empty()));
    let wrong = [WORD, NEWLINE].into_iter().chain(repeat_with(|| EOF));
    assert!(matches!(endings::parse_closed_recovering(wrong), (Some(1), errors) if errors.len() == 1));

    let mut parser = endings::OpenParser::new();
    assert!(!parser.accepts(endings::TokenKind::EOF) && parser.feed(EOF).is_err());
    [WORD, EOF, EOF].into_iter().try_for_each(|token| parser.feed(token)).unwrap();
    assert_eq!(parser.finish().unwrap(), 1);
}

#[test]
fn asking_what_can_follow_each_of_many_eofs_is_linear() {
    use endings::Token::{EOF, WORD};
    assert_eq!(endings::parse_lines((0..100_000).flat_map(|_| [WORD, EOF])).unwrap(), 100_000);
}

#[test]
fn a_failed_action_is_shown_from_its_first_token() {
    let span = |text| refusals::parse_statements_str(text).unwrap_err().span();
    assert_eq!(span("let a = 1; # why\n let pi = 3;"), 18..29);
    assert_eq!(span("let a = 1; # why\n pub let pi = 3;"), 18..33);
}

#[test]
fn a_span_runs_from_the_first_token_to_the_last() {
    let spans = |text| {
        let mut log = Vec::new();
        spans::parse_line_str(text, &mut log).unwrap();
        log
    };
    assert_eq!(spans("  x ."), [2..3, 2..3, 2..3, 4..5, 2..5, 2..3, 3..3, 0..5]);
    assert_eq!(spans(" *  @ x."), [4..7, 1..7, 4..7, 7..8, 1..8, 1..7, 7..7, 1..8]);
}
