//! Derivation trees, built from the actions that a parser would take. A leaf may be a nonterminal, which then stands
//! for its shortest sentence.

use super::facts::Facts;
use crate::collections::CollectVec;
use crate::grammar::{Cost, ItemId, ProductionId, Symbol, TokenId};
use crate::lr::{Automaton, StateId};

/// A longer example is shown by its derivation alone.
pub(super) const MAX_SENTENCE: Cost = 2_000;

/// A node is kept, so its steps bound memory too.
const STEPS_PER_NODE: usize = 4;

#[derive(Debug, Clone, Copy)]
pub(super) enum ParserStep {
    Leaf(Symbol),
    /// A nullable symbol that must stay empty.
    Vanish(Symbol),
    /// Reduces the item's production. The symbols before its dot vanish, and have no steps of their own.
    Reduce(ItemId),
    /// The last node is the smallest that shows the conflict.
    Focus,
}

/// What a parser does from the conflict on.
#[derive(Debug, Clone, Default)]
pub(super) struct ParserRun(pub Vec<ParserStep>);

impl ParserRun {
    /// Takes the symbols after the dot, and reduces.
    pub fn complete(&mut self, facts: &Facts, item: ItemId) {
        self.0.extend(facts.grammar.rest(item).iter().map(|&symbol| ParserStep::Leaf(symbol)));
        self.0.push(ParserStep::Reduce(facts.grammar.first_items[facts.grammar.items[item].production]));
    }

    /// Takes the shortest sentence of `symbol` that starts with `token`.
    pub fn take_from(&mut self, facts: &Facts, token: TokenId, symbol: Symbol) {
        let mut corner = Symbol::Token(token);
        self.0.push(ParserStep::Leaf(corner));
        let Symbol::Nonterminal(goal) = symbol else { return };
        while let Some(item) = facts.corners(goal).parent(corner) {
            self.0.extend(facts.grammar.rest(item.advanced()).iter().map(|&symbol| ParserStep::Leaf(symbol)));
            self.0.push(ParserStep::Reduce(item));
            corner = Symbol::Nonterminal(facts.lhs(item));
        }
    }
}

#[derive(Debug, Clone)]
pub struct DerivationNode {
    pub symbol: Symbol,
    /// `None` for a leaf.
    pub production: Option<ProductionId>,
    /// Without the symbols that vanish.
    pub children: Vec<usize>,
}

#[derive(Debug, Clone)]
pub struct Derivation {
    /// In the order in which a parser completes them, so the root is last.
    pub nodes: Vec<DerivationNode>,
    /// How many nodes are on the parser's stack at the conflict. They are the first ones, and leaves.
    pub stacked: usize,
    /// The node of the item in conflict.
    pub choice: usize,
    /// The root of the part that is worth drawing.
    pub focus: usize,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DottedSentence {
    /// Without the end marker.
    pub tokens: Vec<TokenId>,
    /// How many of them come before the conflict.
    pub dot: usize,
}

impl Derivation {
    pub(super) fn new(facts: &Facts, prefix: &[Symbol], run: &ParserRun) -> Self {
        let leaf = |symbol| DerivationNode { symbol, production: None, children: Vec::new() };
        let mut nodes = prefix.iter().map(|&symbol| leaf(symbol)).collect_vec();
        let mut stack = (0..prefix.len()).map(Some).collect_vec();
        let mut focus = None;
        for &step in &run.0 {
            let node = match step {
                ParserStep::Leaf(symbol) => leaf(symbol),
                ParserStep::Reduce(item) => DerivationNode {
                    symbol: Symbol::Nonterminal(facts.lhs(item)),
                    production: Some(facts.grammar.items[item].production),
                    children: stack.drain(stack.len() - facts.grammar.rest(item).len()..).flatten().collect_vec(),
                },
                ParserStep::Vanish(_) => {
                    stack.push(None);
                    continue;
                }
                ParserStep::Focus => {
                    focus.get_or_insert(nodes.len() - 1);
                    continue;
                }
            };
            stack.push(Some(nodes.len()));
            nodes.push(node);
        }
        facts.spend(nodes.len() * STEPS_PER_NODE);
        let stacked = prefix.len();
        let choice = match nodes[stacked].production {
            Some(_) => stacked,
            None => nodes.iter().position(|node| node.children.contains(&stacked)).expect("a leaf has a parent"),
        };
        Self { nodes, stacked, choice, focus: focus.unwrap_or(choice) }
    }

    /// The start symbol that it derives.
    pub fn start_symbol(&self) -> Symbol {
        let root = &self.nodes[self.nodes.len() - 1];
        self.nodes[root.children[0]].symbol
    }

    fn leaves(&self) -> impl Iterator<Item = Symbol> {
        self.nodes.iter().filter(|node| node.production.is_none()).map(|node| node.symbol)
    }

    /// `None` past [`MAX_SENTENCE`].
    pub(super) fn sentence(&self, facts: &Facts) -> Option<DottedSentence> {
        let length: Cost = self.leaves().map(|symbol| facts.length(symbol)).sum();
        if length - facts.length(Symbol::Token(TokenId::END)) > MAX_SENTENCE {
            return None;
        }
        let mut tokens = Vec::new();
        self.leaves().take(self.stacked).for_each(|symbol| facts.spell(symbol, &mut tokens));
        let dot = tokens.len();
        self.leaves().skip(self.stacked).for_each(|symbol| facts.spell(symbol, &mut tokens));
        while tokens.len() > dot && tokens.last() == Some(&TokenId::END) {
            tokens.pop();
        }
        Some(DottedSentence { tokens, dot })
    }

    /// The first state for its start symbol.
    fn start(&self, facts: &Facts, automaton: &Automaton) -> StateId {
        let root = self.nodes.last().and_then(|root| root.production);
        let start = facts.grammar.starts.iter().position(|start| Some(start.production) == root);
        automaton.starts[start.expect("the root is an added production")]
    }

    /// The state of the conflict.
    pub(super) fn state(&self, facts: &Facts, automaton: &Automaton) -> StateId {
        self.leaves().take(self.stacked).fold(self.start(facts, automaton), |state, symbol| {
            automaton.states[state].successor(symbol).expect("a prefix is found by following transitions")
        })
    }
}
