use super::phrases::noun;
use super::*;
use crate::grammar::testing::grammar;
use crate::lr::{self, Method};

fn tables(text: &str) -> Tables {
    let grammar = grammar(text);
    let work = grammar.user_productions().map(|production| Some(production.0)).collect();
    build(&grammar, &lr::build(&grammar, Method::Lalr).unwrap(), &work)
}

#[test]
fn the_word_is_the_narrowest_that_fits() {
    assert_eq!([0, 255, 256, 65_535, 65_536].map(bits_for), [8, 8, 16, 16, 32]);
    let chain = |length| tables(&format!("S -> {}", "a ".repeat(length))).word_bits();
    assert_eq!([chain(200), chain(300)], [8, 16]);
}

#[test]
fn unit_productions_with_no_work_are_skipped_up_to_a_bound() {
    // Whether shifting `a` in the first state leads straight to the accepting one, which reads a token.
    let skips_all = |length: usize| {
        let chain: String = (0..length - 1).map(|link| format!("N{link} -> N{} ; ", link + 1)).collect();
        let grammar = grammar(&format!("{chain}N{} -> a", length - 1));
        let tables = build(&grammar, &lr::build(&grammar, Method::Lalr).unwrap(), &IdVec::filled(length, None));
        let ActionTable::Dense { cells, .. } = &tables.actions else { panic!("these tables are small") };
        (cells[tables.starts[0] as usize] as usize) < tables.reading
    };
    assert_eq!([1, 32, 33].map(skips_all), [true, true, false]);
}

#[test]
fn only_cycles_and_hidden_left_recursion_may_loop() {
    assert!(tables("S -> S | a").may_loop);
    assert!(tables("S -> S B | a ; B ->").may_loop);
    assert!(tables("S -> B S a | b ; B ->").may_loop);
    assert!(!tables("E -> E + E | B a ; B ->").may_loop);
}

#[test]
fn brackets_are_known_by_their_spelling_and_their_use() {
    let closers = |text| tables(text).notes.closers;
    assert_eq!(closers("S -> ( S ) | [| S |] | a"), [1, 3]);
    assert_eq!(closers("S -> LPAREN S RPAREN | T_LBRACE S T_RBRACE | begin S end | a"), [1, 3, 5]);
    assert_eq!(closers("S -> LET S RET | ) S ( | a").len(), 0);
}

#[test]
fn names_become_nouns() {
    let names = ["expr", "a_expr", "ColumnRef", "if_stmt", "unary", "E", "ty2"];
    let nouns =
        ["an expression", "an expression", "a column ref", "an if statement", "a unary", "the start of `E`", "a type"];
    assert_eq!(names.map(noun), nouns);
}
