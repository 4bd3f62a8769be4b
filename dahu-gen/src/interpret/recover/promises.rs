//! What `docs/errors.md` promises of recovery, over random grammars with and without `error` productions.

use std::cell::RefCell;
use std::collections::BTreeSet;

use dahu_runtime::{ErrorKind, v2 as rt};

use super::tests::{odd_grammar, walks};
use super::{InputToken, Recoverer, TreeBuilder};
use crate::grammar::testing::{Random, random_grammar, short_inputs};
use crate::grammar::{Grammar, Id, Nonterminal, NonterminalId, Production, ProductionId, Symbol, Token, TokenId};
use crate::interpret::tree::TreeNode;
use crate::lr::{self, Method};

/// An action, by its production, how many tokens had been shifted, and the depth of its left side.
type Occasion = (ProductionId, usize, usize);

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fault {
    Lexer(usize),
    Action(Occasion),
}

/// Builds a tree, and fails where `fails` says so of a production and the position of the last token.
struct Failing<'a, F> {
    builder: TreeBuilder<'a>,
    fails: F,
    shifts: usize,
    last_position: usize,
    faults: BTreeSet<Fault>,
}

impl<'a, F> Failing<'a, F> {
    fn new(parser: &'a Recoverer, fails: F) -> Self {
        Self { builder: parser.builder(), fails, shifts: 0, last_position: 0, faults: BTreeSet::new() }
    }
}

impl<F> rt::Parser for Failing<'_, F> {
    type Tables = rt::Tables<u32>;
    type Token = InputToken;
    type Kind = TokenId;
    type User = Fault;
    type Position = usize;

    fn tables(&self) -> &'static Self::Tables {
        self.builder.tables()
    }

    fn kinds(&self) -> &'static [TokenId] {
        self.builder.kinds()
    }

    fn column(token: &InputToken) -> Option<usize> {
        token.column
    }

    fn shift(&mut self, token: InputToken) {
        (self.shifts, self.last_position) = (self.shifts + 1, token.position);
        self.builder.shift(token);
    }

    fn discard(&mut self, state: usize) {
        self.builder.discard(state);
    }
}

impl<F: Fn(ProductionId, usize) -> bool> rt::Actions<()> for Failing<'_, F> {
    fn supply(&mut self, column: usize, (): &mut ()) {
        self.builder.supply(column, &mut ());
    }

    fn reduce(&mut self, reduction: usize, context: rt::Context<'_, Self>, (): &mut ()) -> Result<(), Fault> {
        let (grammar, production) = (self.builder.parser.grammar, self.builder.parser.productions[reduction]);
        self.builder.tree.add_node(grammar, production);
        if !(self.fails)(production, self.last_position) {
            return Ok(());
        }
        self.builder.tree.drop_last();
        let depth = context.depth(grammar.productions[production].rhs.len().max(1));
        let fault = Fault::Action((production, self.shifts, depth));
        self.faults.insert(fault);
        Err(fault)
    }
}

/// The same grammar, and for some seeds under `%recovery error`.
fn with_either_recovery(seed: u64) -> Grammar {
    let mut parts = odd_grammar(seed).to_parts();
    parts.recovers_only_by_error = seed % 4 == 3;
    Grammar::new(parts)
}

#[test]
fn every_error_of_a_lexer_or_an_action_is_reported_once() {
    let (mut of_lexer, mut of_actions) = (0, 0);
    for seed in 0..300 {
        let grammar = with_either_recovery(seed);
        let automaton = lr::build(&grammar, Method::Lalr).unwrap();
        let (parser, mut random) = (Recoverer::new(&grammar, &automaton), Random::new(seed));
        for input in walks(&grammar, &automaton, &mut random) {
            let refused: Vec<bool> = input.iter().map(|_| random.below(8) == 0).collect();
            let given = RefCell::new(Vec::new());
            let source = parser.words(&input).map(|word| {
                let (at, fault) = (word.position, Fault::Lexer(word.position));
                given.borrow_mut().extend(refused[at].then_some(fault));
                (if refused[at] { Err(fault) } else { Ok(word) }, at..at + 1)
            });
            let mut values = Failing::new(&parser, |production: ProductionId, at: usize| {
                (production.index() + 3 * at).is_multiple_of(7)
            });
            let (_, errors) = rt::parse_recovering(&mut values, parser.starts[0] as usize, rt::Tokens::new(source), ());

            let mut reported: Vec<Fault> = errors.iter().filter_map(|error| error.user().copied()).collect();
            reported.sort();
            (of_lexer, of_actions) = (of_lexer + given.borrow().len(), of_actions + values.faults.len());
            assert_eq!(reported, [given.take(), Vec::from_iter(values.faults)].concat(), "seed {seed}, {input:?}");
            let places =
                errors.iter().filter(|error| error.kind() == ErrorKind::Syntax).map(|error| error.span().start);
            assert!(places.collect::<Vec<_>>().is_sorted_by(|a, b| a < b), "seed {seed}, {input:?}");
        }
    }
    assert!(of_lexer > 1000 && of_actions > 500, "{of_lexer}, {of_actions}");
}

/// A list of items, each a sentence of a random grammar between two tokens of its own.
struct List {
    grammar: Grammar,
    open: TokenId,
    close: TokenId,
    separator: Option<TokenId>,
    /// The productions of the random grammar come first, and then that of the item.
    item: ProductionId,
}

impl List {
    /// The seed also chooses the shape of the list, and the `error` production of its item, if any.
    fn new(seed: u64) -> Self {
        let mut parts = random_grammar(seed, false).to_parts();
        let [open, close, comma, stop] =
            ["<", ">", ",", ";"].map(|name| parts.tokens.add(Token { name: name.into(), ..Token::default() }));
        let [item, list] = ["item", "list"]
            .map(|name| parts.nonterminals.add(Nonterminal { name: name.into(), ..Nonterminal::default() }));
        let (token, rule) = (Symbol::Token, Symbol::Nonterminal);
        let (sentence, model) = (rule(parts.starts[0]), parts.productions[ProductionId(0)].clone());
        let mut add = |lhs: NonterminalId, rhs: &[Symbol]| {
            parts.productions.add(Production { lhs, rhs: rhs.into(), ..model.clone() })
        };
        let item_production = add(item, &[token(open), sentence, token(close)]);
        match seed / 4 % 4 {
            0 => {}
            1 => _ = add(item, &[token(TokenId::ERROR), token(close)]),
            2 => _ = add(item, &[token(TokenId::ERROR), token(stop)]),
            _ => _ = add(item, &[token(open), token(TokenId::ERROR), token(close)]),
        }
        let separator = (seed % 4 >= 2).then_some(comma);
        let mut longer: Vec<Symbol> =
            [rule(list)].into_iter().chain(separator.map(token)).chain([rule(item)]).collect();
        if seed % 2 == 1 {
            longer.reverse();
        }
        add(list, &longer);
        add(list, &Vec::from_iter(separator.map(|_| rule(item))));
        parts.starts = vec![list];
        Self { grammar: Grammar::new(parts), open, close, separator, item: item_production }
    }
}

#[test]
fn an_item_that_is_correct_and_follows_a_whole_item_is_never_dropped() {
    let mut failures = 0;
    // With the last seed, five empty productions fail in a row.
    for seed in (0..400).chain([1104]) {
        let list = List::new(seed);
        let parser = Recoverer::new(&list.grammar, &lr::build(&list.grammar, Method::Ielr).unwrap());
        let wrap = |sentence: Vec<TokenId>| [vec![list.open], sentence, vec![list.close]].concat();
        let mut items: Vec<_> = short_inputs(&random_grammar(seed, false), 200).into_iter().map(wrap).collect();
        items.retain(|item| parser.run_plain(0, item).is_ok());
        let mut random = Random::new(seed);
        for _ in 0..if items.is_empty() { 0 } else { 10 } {
            // For each token, the production that fails after it. An item has one such production, or none.
            let (mut input, mut failing, mut correct) = (Vec::new(), Vec::new(), Vec::new());
            for index in 0..2 + random.below(6) {
                input.extend(list.separator.filter(|_| index > 0));
                failing.resize(input.len(), None);
                let fails = (random.below(2) == 0).then(|| ProductionId::new(random.below(list.item.index() + 1)));
                correct.extend(fails.is_none().then_some(input.len()));
                input.extend(&items[random.below(items.len())]);
                failing.resize(input.len(), fails);
            }
            let mut values = Failing::new(&parser, |production, at: usize| failing[at] == Some(production));
            let (has_result, errors) =
                rt::parse_recovering(&mut values, parser.starts[0] as usize, rt::Tokens::new(parser.words(&input)), ());
            let words: Vec<_> = input.iter().map(|&token| list.grammar.show_token(token)).collect();
            let faults: Vec<_> = errors.iter().map(|error| (error.span(), error.kind())).collect();
            let context = format!("seed {seed}: {}, {faults:?}", words.join(" "));
            let is_kept = |&at: &usize| values.builder.tree.nodes.contains(&TreeNode::Token(list.open, at as u32));
            assert!(correct.is_empty() || has_result && correct.iter().all(is_kept), "{context}");
            // Only a list that may not be empty can be left with too little.
            assert!(correct.is_empty() || errors.iter().all(|error| error.kind() == ErrorKind::Action), "{context}");
            failures += errors.len();
        }
    }
    assert!(failures > 2000, "{failures}");
}

#[test]
fn the_parse_ends_on_any_source_that_reaches_an_eof() {
    let mut accepted = 0;
    for seed in (0..1400).step_by(7) {
        let grammar = with_either_recovery(seed);
        let automaton = lr::build(&grammar, Method::Lalr).unwrap();
        let (parser, eof) = (Recoverer::new(&grammar, &automaton), grammar.eof.unwrap());
        for input in walks(&grammar, &automaton, &mut Random::new(seed)) {
            let endless = [&input[..], &[eof; 2000]].concat();
            let source = || {
                let past_the_end = std::iter::from_fn(|| panic!("seed {seed}, {input:?}: it reads on for ever"));
                rt::Tokens::new(parser.words(&endless).chain(past_the_end))
            };
            let plain = rt::parse(&mut parser.builder(), parser.starts[0] as usize, source(), ());
            let (_, errors) = rt::parse_recovering(&mut parser.builder(), parser.starts[0] as usize, source(), ());
            assert_eq!(plain.is_ok(), errors.is_empty(), "seed {seed}, {input:?}");
            accepted += usize::from(plain.is_ok());
        }
    }
    assert!(accepted > 100, "{accepted}");
}

#[test]
fn accepts_and_feed_agree() {
    let mut answers = [0; 2];
    for seed in (0..700).filter(|seed| seed % 7 < 2) {
        let grammar = odd_grammar(seed);
        let parser = Recoverer::new(&grammar, &lr::build(&grammar, Method::Lalr).unwrap());
        let (mut push, mut random) = (rt::Push::new(parser.builder(), parser.starts[0] as usize), Random::new(seed));
        let input: Vec<_> = (0..60).map(|_| TokenId::new(2 + random.below(grammar.user_tokens().len()))).collect();
        for word in parser.words(&input) {
            let (kind, accepts) = (
                if Some(word.token) == grammar.eof { TokenId::END } else { word.token },
                push.accepts(word.column.unwrap()),
            );
            assert_eq!(push.expected().any(|expected| expected == kind), accepts, "seed {seed}");
            assert_eq!(push.feed(word, ()).is_ok(), accepts, "seed {seed}");
            answers[usize::from(accepts)] += 1;
        }
    }
    assert!(answers.iter().all(|&count| count > 1000), "{answers:?}");
}
