//! The same with direct code: `text.mly` of the folder above, and a grammar of LALRPOP's.

#[rustfmt::skip]
mod sums;
#[rustfmt::skip]
mod text;

use dahu_runtime::ErrorKind;

#[test]
fn values_errors_and_recovery() {
    let mut log = Vec::new();
    assert_eq!(text::parse_program_str("let a = 1 + 8 / 2; show (2..9);", &mut log).unwrap(), [5, 7]);
    assert_eq!(log, ["a", "None 19..31 24..30"]);
    assert_eq!(text::parse_expr([text::Token::INT(1), text::Token::PLUS, text::Token::INT(2)], &mut log).unwrap(), 3);

    let error = |program| text::parse_expr_str(program, &mut Vec::new()).unwrap_err();
    assert_eq!((error("(1 + 2;").span(), error("(1 + 2;").expected().len()), (6..7, 4));
    assert_eq!((error("4 / 0").kind(), error("4 / 0").span()), (ErrorKind::Action, 0..5));

    let (values, errors) = text::parse_program_str_recovering("let a = ; show 1; show + +; let b = 2", &mut log);
    assert_eq!((values.unwrap(), errors.len()), (vec![0, 1, -1, 2], 3));
}

#[test]
fn deep_nesting() {
    let program = format!("{}7{}", "(".repeat(10_000), ")".repeat(10_000));
    assert_eq!(text::parse_expr_str(&program, &mut Vec::new()).unwrap(), 7);
}

#[test]
fn lalrpops_items() {
    assert_eq!(sums::SumsParser::new().parse("1 + 2; + +; 4;").unwrap(), [Some((0, 3)), None, Some((12, 4))]);
    assert!(sums::SumParser::new().parse("1 + 2;").is_err());
}
