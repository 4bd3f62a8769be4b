//! A `.lalrpop` grammar and the `.mly` that it converts to give the same values and locations.

use lalrpop_util::ParseError;

mod script {
    dahu_runtime::include_parser!("script");
}
mod stream {
    dahu_runtime::include_parser!("stream");
}
parsers!(script_converted = "script_converted", stream_converted = "stream_converted");

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Lexeme<'a> {
    Int(u8),
    Pair { name: &'a str, value: u8 },
    Mark(char),
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Place(usize);

pub fn halve<'a>(n: u8) -> Result<u8, ParseError<Place, Lexeme<'a>, u8>> {
    if n.is_multiple_of(2) { Ok(n / 2) } else { Err(ParseError::User { error: n }) }
}

/// Each way to take one of the choices from each slot.
fn combinations(slots: &[&[&str]]) -> Vec<String> {
    let extend = |starts: Vec<String>, choices: &&[&str]| {
        starts.iter().flat_map(|start| choices.iter().map(move |choice| format!("{start}  {choice}"))).collect()
    };
    slots.iter().fold(vec![String::new()], extend)
}

/// The value, or the error of an action, or `Err(None)` for another error.
fn both_scripts(text: &str) -> Result<Vec<String>, Option<&'static str>> {
    let old = script::ScriptParser::new().parse(2, text);
    let old = old.map_err(|error| if let ParseError::User { error } = error { Some(error) } else { None });
    assert_eq!(script_converted::parse_Script_str(text, 2).map_err(|error| error.into_user()), old, "{text}");
    old
}

#[test]
fn locations_are_the_same_around_empty_symbols() {
    let statements = [
        combinations(&[&["", "mod"], &["name"], &["", "= other"], &[";"]]),
        combinations(&[&["let"], &["", "a", "a  b"], &["= 3 ;"]]),
        combinations(&[&["("], &["", "1", "1 ,", "9 - 2 , 3"], &[")"]]),
        combinations(&[&["xy", "xor", "! a ! b", "! a ! b , c"]]),
    ];
    let statements: Vec<&str> = statements.iter().flatten().map(String::as_str).collect();
    let nested = combinations(&[&["begin"], &["", "! !", "! ! # note\n ! !"], &statements[..11], &["}"]]);
    let all: Vec<&str> = statements.iter().copied().chain(nested.iter().map(String::as_str)).collect();
    let texts = combinations(&[&all, &all, &[""]]);
    assert!(texts.iter().all(|text| both_scripts(text).is_ok()));
    assert_eq!(both_scripts("  name  ;").unwrap(), ["2 None 2 name 6 None 8 9"]);
}

#[test]
fn actions_end_as_they_did() {
    let value =
        |sum: &str| both_scripts(&format!("let={sum};")).map(|all| all[0].rsplit(' ').next().unwrap().to_owned());
    assert_eq!(value("9 - 2 - 1"), Ok("12".into()));
    assert_eq!([value("[7]"), value("[2]")], [Ok("5".into()), Ok("99".into())]);
    assert_eq!([value("[-3]"), value("[-0]")], [Ok("6".into()), Ok("99".into())]);
    assert_eq!([value("1 - 2"), value("300")], [Err(Some("below zero")), Err(Some("too large"))]);
}

#[test]
fn the_lexer_keeps_its_priorities_and_its_features() {
    assert_eq!(both_scripts("xor").unwrap(), ["xor 3"]);
    // `loop` is a keyword only with its feature.
    assert!(both_scripts("loop;").is_ok() && both_scripts("letter;").is_ok());
    for text in ["let;", "{ a; }", "! a , b ! c", "A;", ""] {
        assert_eq!(both_scripts(text), Err(None));
    }
}

#[test]
fn own_tokens_give_the_same_values() {
    let entries = ["p", "+p", "-p", "()", "(1,2,)", "(1,2,3,4,)", ",4", ",3", ".", "+", "(1)"];
    let mut accepted = 0;
    for text in combinations(&[&entries, &[";"], &entries, &[";"]]) {
        let lexeme = |c: char| match c.to_digit(10) {
            Some(digit) => Lexeme::Int(digit as u8),
            None if c == 'p' => Lexeme::Pair { name: "p", value: 7 },
            None => Lexeme::Mark(c),
        };
        let marks = text.char_indices().filter(|&(_, c)| c != ' ');
        let tokens = marks.map(|(at, c)| (Place(2 * at), lexeme(c), Place(2 * at + 1)));
        let (mut old_seen, mut new_seen) = (Vec::<u32>::new(), Vec::<u32>::new());
        let old = stream::StreamParser::new().parse(&mut old_seen, tokens.clone());
        let old = old.map_err(|error| matches!(error, ParseError::User { .. }).then_some(error));
        let new = stream_converted::parse_Stream(tokens, &mut new_seen).map_err(|error| error.into_user());
        accepted += usize::from(old.is_ok());
        assert_eq!((new, new_seen), (old, old_seen), "{text}");
    }
    assert_eq!(accepted, 8 * 8);
}
