//! The runtime's three parsers on packed tables, against the plain automaton, over random grammars.

use std::ops::Range;

use dahu_runtime::v2 as rt;

use super::{InputToken, Recoverer};
use crate::grammar::testing::{Random, grammar, random_grammar, short_inputs};
use crate::grammar::{Grammar, IdVec, ProductionId, Symbol, TokenId};
use crate::interpret::tree::{Tree, TreeNode};
use crate::interpret::{Parser, Rejection, Table};
use crate::lr::{self, Automaton, Method};
use crate::tables::{self, Packing, Work};

fn plain(grammar: &Grammar, automaton: &Automaton, input: &[TokenId]) -> Result<Tree, Rejection> {
    Parser { grammar, table: Table::Lr(automaton), start: 0 }.run(input).unwrap().verdict
}

fn pulled(parser: &Recoverer, input: &[TokenId]) -> Result<Tree, Rejection> {
    parser.run_plain(0, input).map_err(|error| error.rejection)
}

/// What the plain parse reads of `input`, which may end at an `EOF`.
fn read_by<'a>(parser: &Recoverer, input: &'a [TokenId]) -> &'a [TokenId] {
    let mut read = 0;
    let source = rt::Tokens::new(parser.words(input).inspect(|_| read += 1));
    _ = rt::parse(&mut parser.builder(), parser.starts[0] as usize, source, ());
    &input[..read]
}

/// A random grammar in which some tokens have become `error`, the end marker or `EOF`.
pub(super) fn odd_grammar(seed: u64) -> Grammar {
    let mut parts = random_grammar(seed, !seed.is_multiple_of(3)).to_parts();
    let replacement = [None, None, Some(TokenId::ERROR), Some(TokenId::ERROR), Some(TokenId::END)][seed as usize % 5];
    let mut random = Random::new(seed);
    for symbol in parts.productions.iter_mut().flat_map(|production| &mut production.rhs) {
        if matches!(symbol, Symbol::Token(_)) && random.below(5) == 0 {
            *symbol = replacement.map_or(*symbol, Symbol::Token);
        }
    }
    if seed.is_multiple_of(7) {
        parts.tokens[TokenId(2)].name = "EOF".into();
    }
    Grammar::new(parts)
}

/// Inputs that follow the grammar for a while, so that they reach deep states, and then perhaps go wrong.
pub(super) fn walks(grammar: &Grammar, automaton: &Automaton, random: &mut Random) -> Vec<Vec<TokenId>> {
    let parser = Parser { grammar, table: Table::Lr(automaton), start: 0 };
    let mut walk = || {
        let mut input = Vec::new();
        for _ in 0..random.below(40) {
            let mut next = parser.continuations(&input).unwrap();
            next.retain(|&token| token != TokenId::END);
            if next.is_empty() || random.below(30) == 0 {
                next = grammar.user_tokens().collect();
            }
            input.push(next[random.below(next.len())]);
        }
        input
    };
    (0..4).map(|_| walk()).collect()
}

#[test]
fn tables_of_either_layout_behave_as_the_automaton() {
    let (mut accepted, mut looping) = (0, 0);
    for seed in 0..400 {
        let grammar = odd_grammar(seed);
        let automaton = lr::build(&grammar, Method::ALL[seed as usize / 5 % 5]).unwrap();
        let mut random = Random::new(seed);
        // Productions with no work are skipped and merged, so only the others are sure to be in the tree.
        let work: IdVec<ProductionId, Work> =
            grammar.user_productions().map(|production| (random.below(2) == 0).then_some(production.0)).collect();
        let worked = |tree: Tree| -> Vec<TreeNode> {
            let node = |node| match node {
                TreeNode::Production(production, _) => work[production].map(|_| TreeNode::Production(production, 0)),
                TreeNode::Token(token, _) => Some(TreeNode::Token(token, 0)),
            };
            tree.nodes.into_iter().filter_map(node).collect()
        };
        let inputs = [short_inputs(&grammar, 40), walks(&grammar, &automaton, &mut random)].concat();
        for packing in [Packing::Dense, Packing::Packed] {
            let tables = tables::build_as(&grammar, &automaton, &work, Some(packing));
            looping += usize::from(tables.may_loop);
            let parser = Recoverer::of(&grammar, tables);
            for input in &inputs {
                let wanted = plain(&grammar, &automaton, input).map(worked);
                accepted += usize::from(wanted.is_ok());
                let (pulled, pushed) =
                    (pulled(&parser, input).map(worked), parser.run_push(0, read_by(&parser, input)).map(worked));
                assert_eq!(pulled, pushed, "seed {seed}, {packing:?}, {input:?}");
                assert_eq!(pulled, wanted, "seed {seed}, {packing:?}, {input:?}");
            }
        }
    }
    assert!(accepted > 1000 && looping > 20, "{accepted} accepted, {looping} may loop");
}

/// The rows of a grammar with many tokens are long enough to be stored as differences from a template.
#[test]
fn templates_behave_as_the_automaton() {
    let mut random = Random::new(1);
    let mut rules: String = (0..30).map(|context| format!("S -> c{context} X{context} end ; ")).collect();
    for context in 0..30 {
        let names: Vec<String> = (0..40).filter(|_| random.below(12) > 0).map(|name| format!("N{name}")).collect();
        rules += &format!("X{context} -> {} | ; ", names.join(" | "));
    }
    let names: Vec<String> = (0..40).map(|name| format!("N{name} -> k{name} | k{name} ! k{name}")).collect();
    let grammar = grammar(&(rules + &names.join(" ; ")));
    let automaton = lr::build(&grammar, Method::Lalr).unwrap();
    let work = grammar.user_productions().map(|production| Some(production.0)).collect();
    let tables = tables::build_as(&grammar, &automaton, &work, Some(Packing::Packed));
    let tables::ActionTable::Packed { templates, .. } = &tables.actions else { panic!("they were asked to be packed") };
    assert!(templates.len() > tables.columns.count());

    let parser = Recoverer::of(&grammar, tables);
    let named = |name: &str| grammar.user_tokens().find(|&token| grammar.tokens[token].name == name).unwrap();
    for context in 0..30 {
        for second in grammar.user_tokens() {
            let input = [named(&format!("c{context}")), second, named("end")];
            assert_eq!(pulled(&parser, &input), plain(&grammar, &automaton, &input), "{input:?}");
        }
    }
}

#[test]
fn recovery_ends_and_starts_from_the_plain_parse() {
    let (mut rebuilt, mut wrong) = (0, 0);
    for seed in 0..100 {
        let grammar = odd_grammar(seed);
        let automaton = lr::build(&grammar, Method::Ielr).unwrap();
        let parser = Recoverer::new(&grammar, &automaton);
        let mut random = Random::new(seed);
        let noise = (0..60).map(|_| TokenId(1 + random.below(grammar.tokens.len() - 1) as u32)).collect();
        for input in [short_inputs(&grammar, 12), walks(&grammar, &automaton, &mut random), vec![noise]].concat() {
            let (tree, errors) = parser.run(0, &input).unwrap();
            let context = format!("seed {seed}, {input:?}");
            match pulled(&parser, &input) {
                Ok(whole) => assert_eq!((tree.as_ref(), errors.len()), (Some(&whole), 0), "{context}"),
                Err(first) => {
                    assert_eq!(errors[0].rejection, first, "{context}");
                    (wrong, rebuilt) = (wrong + 1, rebuilt + usize::from(tree.is_some()));
                }
            }
            for pair in errors.windows(2) {
                assert!(pair[0].rejection.position + 3 <= pair[1].rejection.position, "{context}");
            }
            if let Some(tree) = tree {
                assert_is_derivation(&grammar, &tree);
            }
        }
    }
    assert!(rebuilt * 2 > wrong && wrong > 500, "{rebuilt} of {wrong}");
}

/// One tree of the start symbol, whose every node has the children that its production says.
fn assert_is_derivation(grammar: &Grammar, tree: &Tree) {
    let mut symbols = Vec::new();
    for &node in &tree.nodes {
        if let TreeNode::Production(production, _) = node {
            let rhs = &grammar.productions[production].rhs;
            assert_eq!(&symbols.split_off(symbols.len() - rhs.len()), rhs);
        }
        symbols.push(node.symbol(grammar));
    }
    assert_eq!(symbols, [Symbol::Nonterminal(grammar.starts[0].symbol)]);
}

/// The length of a run of end markers has no bound but the grammar's, whoever parses.
#[test]
fn every_parser_takes_as_many_end_markers_as_the_grammar_has() {
    let doubling: String = (0..9).map(|at| format!("N{at} -> N{0} N{0} ; ", at + 1)).collect();
    let cases = [
        (format!("S -> a {}", "$ ".repeat(300)), true),
        (format!("S -> a N0 ; {doubling}N9 -> $"), true),
        (format!("S -> a {}b", "$ ".repeat(300)), false),
        ("S -> a L b ; L -> $ L |".into(), false),
        ("S -> a L b ; L -> $ E L | ; E ->".into(), false),
    ];
    for (rules, is_accepted) in cases {
        let grammar = grammar(&rules);
        let (automaton, input) = (lr::build(&grammar, Method::Lalr).unwrap(), [TokenId(2)]);
        let wanted = plain(&grammar, &automaton, &input);
        assert_eq!(wanted.is_ok(), is_accepted, "{rules}");

        let parser = Recoverer::new(&grammar, &automaton);
        assert_eq!(pulled(&parser, &input), wanted, "{rules}");
        assert_eq!(parser.run_push(0, &input), wanted, "{rules}");
        let errors = parser.run(0, &input).unwrap().1;
        assert_eq!(errors.first().map(|error| &error.rejection), wanted.as_ref().err(), "{rules}");
        let table = crate::ll::Ll1Table::new(&grammar);
        let top_down = Parser { grammar: &grammar, table: Table::Ll(&table), start: 0 };
        assert_eq!(top_down.run(&input).unwrap().verdict, wanted, "{rules}");
    }
}

/// Notes, for each `error` token that is reduced, its span and the position of the error that it stands for.
struct ErrorTokens<'a>(&'a Recoverer<'a>, Vec<(Range<usize>, usize)>);

impl rt::Parser for ErrorTokens<'_> {
    type Tables = rt::Tables<u32>;
    type Token = InputToken;
    type Kind = TokenId;
    type User = &'static str;
    type Position = usize;

    fn tables(&self) -> &'static Self::Tables {
        self.0.tables
    }

    fn kinds(&self) -> &'static [TokenId] {
        self.0.tokens
    }

    fn column(token: &InputToken) -> Option<usize> {
        token.column
    }

    fn shift(&mut self, _: InputToken) {}
}

impl rt::Actions<()> for ErrorTokens<'_> {
    fn reduce(&mut self, reduction: usize, context: rt::Context<'_, Self>, (): &mut ()) -> Result<(), Self::User> {
        let rhs = &self.0.grammar.productions[self.0.productions[reduction]].rhs;
        for (_, back) in rhs.iter().rev().zip(1..).filter(|&(&symbol, _)| symbol == Symbol::Token(TokenId::ERROR)) {
            self.1.push((context.start(back)..context.before(0), context.error(back).span().start));
        }
        Ok(())
    }
}

/// The runtime never compares positions, so here they can check it.
#[test]
fn an_error_token_stands_for_the_first_error_inside_it_or_the_last_before() {
    let (mut inside, mut several, mut before) = (0, 0, 0);
    for seed in (0..1000).filter(|seed| seed % 5 == 2) {
        let grammar = odd_grammar(seed);
        let parser = Recoverer::new(&grammar, &lr::build(&grammar, Method::Lalr).unwrap());
        let mut random = Random::new(seed);
        let input: Vec<_> = (0..200).map(|_| TokenId(1 + random.below(grammar.tokens.len() - 1) as u32)).collect();
        let mut noted = ErrorTokens(&parser, Vec::new());
        let source = rt::Tokens::new(parser.words(&input));
        let (_, errors) = rt::parse_recovering(&mut noted, parser.starts[0] as usize, source, ());
        let places: Vec<usize> = errors.iter().map(|error| error.span().start).collect();
        for (span, place) in noted.1 {
            let first = places.partition_point(|&place| place < span.start);
            if place >= span.start {
                assert_eq!(place, places[first], "seed {seed}, {span:?}");
                inside += 1;
                several += usize::from(places.get(first + 1).is_some_and(|next| span.contains(next)));
            } else {
                assert_eq!(place, places[first - 1], "seed {seed}, {span:?}");
                assert_ne!(places.get(first), Some(&span.start), "seed {seed}, {span:?}");
                before += 1;
            }
        }
    }
    assert!(inside > 100 && several > 10 && before > 10, "{inside}, {several}, {before}");
}
