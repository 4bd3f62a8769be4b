use super::phrases::noun;
use super::*;
use crate::lr::testing::grammar;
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
