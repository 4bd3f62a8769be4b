//! What a syntax error says.

use crate::statements::{TokenKind, parse_program_str};

parsers!(on_error_reduce = "on_error_reduce");

fn message(text: &str) -> String {
    parse_program_str(text).unwrap_err().to_string()
}

#[test]
fn a_short_list_is_given_as_it_is() {
    assert_eq!(message("let 1"), "expected name, found number");
    assert_eq!(message("print 1; )"), "expected `let`, `print`, `{` or end of input, found `)`");
}

#[test]
fn a_long_list_is_shortened_and_stays_exact() {
    assert_eq!(message("let x = ;"), "expected an expression, found `;`");
    assert_eq!(message("print (1 2"), "expected `)` or an operator, found number");
    assert_eq!(message("print 1 + 2 }"), "expected `;`, `,` or an operator, found `}`");
    let expected: Vec<_> = parse_program_str("print").unwrap_err().expected().collect();
    assert_eq!(expected, [TokenKind::INT, TokenKind::NAME, TokenKind::TRUE, TokenKind::MINUS, TokenKind::LPAR]);
}

#[test]
fn on_error_reduce_leaves_out_how_the_phrase_could_go_on() {
    use on_error_reduce::Token::*;
    let error = on_error_reduce::parse_expr([LPAR, INT, PLUS, INT, INT]).unwrap_err();
    assert_eq!(error.to_string(), "expected `)`, found INT");
    assert_eq!(error.expected().len(), 3);
}

#[test]
fn an_unclosed_bracket_is_pointed_at() {
    let text = "{\n\tprint (1) + (2;\n}";
    let wanted = "\
in.txt:2:16: error: expected `)` or an operator, found `;`
  2 |     print (1) + (2;
    |                   ^
in.txt:2:14: note: this `(` is still open
  2 |     print (1) + (2;
    |                 -";
    assert_eq!(parse_program_str(text).unwrap_err().render("in.txt", text), wanted);

    let open = |text| parse_program_str(text).unwrap_err().related().map(|(span, _)| span.start);
    assert_eq!(open("{ { print (1); } print 2;\n\n"), Some(0));
    assert_eq!(open("{ let = 1; }"), None);
    assert_eq!(open("print (1) 2;"), None);
}

#[test]
fn the_end_of_the_input_is_just_after_the_last_token() {
    let text = "print 1 +\r\n\r\n";
    let wanted = "f:1:10: error: expected an expression, found end of input\n  1 | print 1 +\n    |          ^";
    assert_eq!(parse_program_str(text).unwrap_err().render("f", text), wanted);
}
