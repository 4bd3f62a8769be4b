//! `Token` and `TokenKind`.

use spellings::Token;

use crate::calc;

parsers!(spellings = "spellings");

#[test]
fn tokens_are_debug_by_name_and_kinds_display_by_alias() {
    let token = calc::Token::INT(7);
    assert_eq!((format!("{token:?}"), token.kind()), ("INT".into(), calc::TokenKind::INT));
    assert_eq!(token.clone(), token);
    assert_eq!(format!("{0} {0:?} {1}", calc::TokenKind::PLUS, calc::TokenKind::INT), "+ PLUS INT");
}

#[test]
fn literals_get_readable_names() {
    use Token::*;
    let all = [Plus, LowerA, UpperA, Digit7, Newline, Quote, LE, EndIf, AmpersandAmpersand, dotted_name, r#if, LParen];
    spellings::parse_s(all).unwrap();
    assert_eq!(['+', '\n', 'A', 'b'].map(Token::from_char), [Some(Plus), Some(Newline), Some(UpperA), None]);
}

#[test]
fn a_recogniser_takes_the_words_of_dahu_parse() {
    for word in ["LE", "<=", "\"<=\"", "'<='"] {
        assert_eq!(Token::from_name(word), Some(Token::LE), "{word}");
    }
    assert_eq!(["'+'", "+", "\"+\""].map(Token::from_name), [Some(Token::Plus); 3]);
    assert_eq!(
        ["'\\n'", "'\\''", "dotted.name"].map(Token::from_name),
        [Token::Newline, Token::Quote, Token::dotted_name].map(Some)
    );
    assert_eq!(["s", "error", "$", ""].map(Token::from_name), [None; 4]);
}
