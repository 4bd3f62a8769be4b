use std::collections::BTreeSet;

use super::derivation::{MOST_AROUND, Side, forms};
use super::sample::Sampler;
use super::tree::TreeNode;
use super::*;
use crate::diagnostic::Diagnostics;
use crate::grammar::testing::{grammar, random_grammar, short_inputs};
use crate::grammar::{Id, IdVec, NonterminalId, Symbol, Token, Words};
use crate::lr::{Method, build};

fn lr<'a>(grammar: &'a Grammar, automaton: &'a Automaton) -> Parser<'a> {
    Parser { grammar, table: Table::Lr(automaton), start: 0 }
}

fn verdict(parser: Parser, tokens: &[TokenId]) -> Result<Tree, Rejection> {
    parser.run(tokens).unwrap().verdict
}

/// The names of a tree from the root down, or the position and the expected tokens.
fn outline(parser: Parser, text: &str) -> String {
    let grammar = parser.grammar;
    let names =
        |symbols: Vec<Symbol>| symbols.into_iter().map(|symbol| grammar.name(symbol)).collect::<Vec<_>>().join(" ");
    match verdict(parser, &super::sentence::Sentence::of_words(&Words::new(grammar), text).tokens) {
        Ok(tree) => names(tree.walk().map(|visit| visit.node.symbol(grammar)).collect()),
        Err(error) => format!("{}: {}", error.position, names(error.expected.into_iter().map(Symbol::Token).collect())),
    }
}

fn parse(rules: &str, method: Method, text: &str) -> String {
    let grammar = grammar(rules);
    outline(lr(&grammar, &build(&grammar, method).unwrap()), text)
}

fn parse_top_down(rules: &str, text: &str) -> String {
    let grammar = grammar(rules);
    outline(Parser { grammar: &grammar, table: Table::Ll(&ll::Ll1Table::new(&grammar)), start: 0 }, text)
}

/// Short inputs, most of them wrong, and sentences of the grammar.
fn inputs(grammar: &Grammar, seed: u64) -> Vec<Vec<TokenId>> {
    let mut sampler = Sampler::new(grammar, NonterminalId(0), seed).unwrap();
    short_inputs(grammar, 30).into_iter().chain((0..15).map(|length| sampler.sentence(length).tokens)).collect()
}

#[test]
fn ielr_accepts_rejects_and_builds_trees_as_canonical_does() {
    let (mut accepted, mut lalr_differs) = (0, 0);
    for seed in 0..600 {
        let grammar = random_grammar(seed, true);
        let [lalr, ielr, canonical] =
            [Method::Lalr, Method::Ielr, Method::Canonical].map(|m| build(&grammar, m).unwrap());
        for input in inputs(&grammar, seed) {
            let wanted = verdict(lr(&grammar, &canonical), &input);
            assert_eq!(verdict(lr(&grammar, &ielr), &input), wanted, "seed {seed}, {input:?}");
            accepted += usize::from(wanted.is_ok());
            lalr_differs += usize::from(verdict(lr(&grammar, &lalr), &input) != wanted);
        }
    }
    assert!(accepted > 5000 && lalr_differs > 100, "{accepted} accepted, {lalr_differs} beyond LALR(1)");
}

#[test]
fn the_expected_tokens_are_those_that_get_past_the_error() {
    for seed in 0..150 {
        let grammar = random_grammar(seed, true);
        let automaton = build(&grammar, Method::ALL[seed as usize % 5]).unwrap();
        let parser = lr(&grammar, &automaton);
        for input in inputs(&grammar, seed) {
            let Err(Rejection { position, expected }) = verdict(parser, &input) else { continue };
            let prefix = &input[..position];
            let goes_on = |&token: &TokenId| {
                verdict(parser, &[prefix, &[token]].concat()).err().is_none_or(|e| e.position > position)
            };
            let ends = verdict(parser, prefix).is_ok().then_some(TokenId::END);
            assert_eq!(expected, grammar.user_tokens().filter(goes_on).chain(ends).collect::<Vec<_>>(), "seed {seed}");
            assert_eq!(parser.continuations(prefix).unwrap(), expected);
        }
    }
}

#[test]
fn every_parser_without_conflicts_accepts_the_samples_with_their_productions() {
    let mut checked = 0;
    for (seed, method) in (0..400).flat_map(|seed| Method::ALL.map(|method| (seed, method))) {
        let grammar = random_grammar(seed, false);
        let automaton = build(&grammar, method).unwrap();
        if !automaton.conflicts.is_empty() {
            continue;
        }
        let mut sampler = Sampler::new(&grammar, NonterminalId(0), seed).unwrap();
        let covered = IdVec::filled(grammar.productions.len(), false);
        for production in grammar.user_productions() {
            let guided = sampler.sentence_with(production, 10, &covered).unwrap();
            assert!(guided.productions.contains(&production));
            for sample in [guided, sampler.sentence(20)] {
                let tree = verdict(lr(&grammar, &automaton), &sample.tokens).unwrap();
                let used = tree
                    .walk()
                    .filter_map(|visit| if let TreeNode::Production(id, _) = visit.node { Some(id) } else { None });
                assert_eq!(used.collect::<Vec<_>>(), sample.productions, "seed {seed}");
                checked += 1;
            }
        }
    }
    assert!(checked > 3000, "{checked}");
}

#[test]
fn top_down_and_bottom_up_agree_on_ll1_grammars() {
    let mut checked = 0;
    for seed in 0..600 {
        let grammar = random_grammar(seed, false);
        let (table, mut diagnostics) = (ll::Ll1Table::new(&grammar), Diagnostics::default());
        ll::diagnose(&grammar, &table, false, &mut diagnostics);
        if !diagnostics.has_errors() {
            let automaton = build(&grammar, Method::Canonical).unwrap();
            let top_down = Parser { grammar: &grammar, table: Table::Ll(&table), start: 0 };
            for input in inputs(&grammar, seed) {
                assert_eq!(verdict(top_down, &input), verdict(lr(&grammar, &automaton), &input), "seed {seed}");
            }
            checked += 1;
        }
    }
    assert!(checked > 50, "{checked}");
}

#[test]
fn eof_is_supplied_once_and_reported_as_the_end() {
    let rules = "S -> L EOF ; L -> a L |";
    for (text, wanted) in [
        ("a", "S L a L EOF"),
        ("a EOF", "S L a L EOF"),
        ("a EOF EOF", "S L a L EOF"),
        ("a EOF a", "S L a L EOF"),
        ("a ?", "1: a $"),
    ] {
        assert_eq!(parse(rules, Method::Lalr, text), wanted);
        assert_eq!(parse_top_down(rules, text), wanted);
    }
    assert_eq!(parse("S -> a | b EOF", Method::Lr0, "a"), "S a");
    assert_eq!(parse("S -> a | b EOF", Method::Lr0, "a EOF b"), "S a");
    assert_eq!(parse("S -> a EOF b", Method::Lalr, "a EOF a"), "2: b");
    assert_eq!(parse("S -> a EOF EOF", Method::Lalr, "a"), "1: $");
}

#[test]
fn an_end_marker_in_a_rule_is_shifted_but_not_for_ever() {
    assert_eq!(parse("S -> ( S $ | a", Method::Lalr, "( ( a"), "S ( S ( S a $ $");
    assert_eq!(parse_top_down("S -> ( S $ | a", "( ( a"), "S ( S ( S a $ $");
    assert_eq!(parse("S -> a L b ; L -> L $ |", Method::Lalr, "a"), "1: b");
    assert_eq!(parse("S -> a L b ; L -> $ L |", Method::Lalr, "a"), "1: b");
    assert_eq!(parse_top_down("S -> a L b ; L -> $ L |", "a"), "1: b");
}

#[test]
fn a_token_on_which_the_parser_would_loop_is_a_syntax_error() {
    for method in Method::ALL {
        assert_eq!(parse("S -> x T b ; B -> A ; A -> B | a ; T -> A", method, "x a b"), "2: ");
        assert_eq!(parse("S -> E S a | F b ; E -> ; F ->", method, "b"), "0: ");
    }
}

#[test]
fn error_is_neither_a_word_nor_expected() {
    assert_eq!(parse("S -> a | error b", Method::Lalr, "error b"), "0: a");
}

#[test]
fn the_limit_on_moves_holds_at_its_edge() {
    let mut moves = vec![Move::Accept; MAX_MOVES - 1];
    assert_eq!([(); 2].map(|()| record(&mut moves, Move::Accept)), [Ok(()), Err(TooLong)]);
}

#[test]
fn trees_are_built_like_a_stack() {
    let grammar = grammar("S -> a S |");
    let (a, mut tree) = (TokenId(2), Tree::default());
    tree.add_token(a, None);
    tree.add_token(a, Some(0));
    tree.add_node(&grammar, ProductionId(1));
    tree.add_node(&grammar, ProductionId(0));
    assert_eq!(tree.children_backwards(tree.root()).collect::<Vec<_>>(), [2, 1]);
    tree.drop_last();
    assert_eq!(tree.nodes.iter().map(|node| node.position()).collect::<Vec<_>>(), [None]);
}

#[test]
fn a_long_form_is_shown_around_its_change() {
    let grammar = grammar("S -> ( S ) |");
    let automaton = build(&grammar, Method::Lalr).unwrap();
    let tree = verdict(lr(&grammar, &automaton), &[[TokenId(2); 300], [TokenId(3); 300]].concat()).unwrap();
    for side in [Side::Left, Side::Right] {
        let forms: Vec<_> = forms(&grammar, &tree, side).collect();
        assert_eq!(forms.len(), 302);
        assert_eq!(forms.iter().map(Vec::len).max(), Some(2 * MOST_AROUND + 2));
        assert!(forms[..301].iter().all(|form| form.contains(&Some(Symbol::Nonterminal(NonterminalId(0))))));
    }
}

#[test]
fn words_are_names_aliases_and_literals() {
    let mut parts = grammar("S -> a").to_parts();
    let declared = [
        ("PLUS", "+", false),
        ("'+'", "+", true),
        ("'\\n'", "\n", true),
        ("' '", " ", true),
        ("END_IF", "end if", false),
        ("B", "a", false),
    ];
    for (name, alias, is_character) in declared {
        let character = alias.chars().next().filter(|_| is_character);
        parts.tokens.add(Token { name: name.into(), alias: Some(alias.into()), character, ..Token::default() });
    }
    let grammar = Grammar::new(parts);
    let words = Words::new(&grammar);
    let read = |text| {
        super::sentence::Sentence::of_words(&words, text)
            .tokens
            .iter()
            .map(|&token| &*grammar.tokens[token].name)
            .collect::<Vec<_>>()
    };
    assert_eq!(read(r#"PLUS "+" '+' + a "a" 'a'"#), ["PLUS", "PLUS", "'+'", "'+'", "a", "B", "B"]);
    assert_eq!(read(r"'\n' \n '\012' '\x0a' '\u{a}'"), ["'\\n'"; 5]);
    assert_eq!(read("' '\t\"end if\"\n'end if'"), ["' '", "END_IF", "END_IF"]);
    assert_eq!(read(r#"" ' \ '\é' "end "#), ["error"; 5]);
    assert!(words.entries().all(|(word, token)| words.token(word) == Some(token)));
}

#[test]
fn samples_end_where_the_grammar_would_grow_for_ever() {
    let grammar = grammar("S -> S S S S | S S S | S | a | error");
    let mut sampler = Sampler::new(&grammar, NonterminalId(0), 1).unwrap();
    let sentences: Vec<_> = (0..200).map(|_| sampler.sentence(30).tokens).collect();
    assert!(sentences.iter().flatten().all(|token| token.index() == 2));
    let lengths: BTreeSet<_> = sentences.iter().map(Vec::len).collect();
    assert!(lengths.len() > 10 && lengths.last() <= Some(&31), "{lengths:?}");
}

#[test]
fn there_is_no_sample_past_about_a_million_tokens() {
    let has_sample = |doublings: usize| {
        let rules: Vec<_> = (0..doublings).map(|at| format!("n{at} -> n{0} n{0}", at + 1)).collect();
        Sampler::new(&grammar(&format!("{} ; n{doublings} -> a", rules.join(" ; "))), NonterminalId(0), 0).is_some()
    };
    assert_eq!([20, 21, 100].map(has_sample), [true, false, false]);
}
