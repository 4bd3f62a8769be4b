//! What the searches ask of a grammar: shortest sentences, left corners, and the tokens that can come next.
//!
//! Every cost in these searches is a length in tokens.

use std::cell::{Cell, OnceCell};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::hash::Map;
use crate::grammar::{
    self, CheapestTrees, Cost, Grammar, Id, IdVec, ItemId, NonterminalId, ProductionId, Symbol, TokenId, TokenSets,
    Tokens,
};

/// `error` counts as so many tokens, so that an example has it only where it must.
const ERROR_COST: Cost = 16;

#[inline(always)]
fn token_length(token: TokenId) -> Cost {
    if token.0 == TokenId::ERROR.0 { ERROR_COST } else { 1 }
}

/// The symbols that can start a nonterminal, itself first, each by its cheapest way.
pub(super) struct Corners {
    pub symbols: Vec<Symbol>,
    ways: Map<Symbol, (Cost, Option<ItemId>)>,
}

impl Corners {
    /// How many tokens must follow `corner` to complete the nonterminal.
    pub fn distance(&self, corner: Symbol) -> Option<Cost> {
        self.ways.get(&corner).map(|way| way.0)
    }

    /// The item before `corner` on that way, unless it is the nonterminal itself.
    pub fn parent(&self, corner: Symbol) -> Option<ItemId> {
        self.ways.get(&corner)?.1
    }
}

/// The items whose dot stands before one symbol.
#[derive(Clone, Default)]
pub(super) struct Uses {
    pub all: Vec<ItemId>,
    /// Those where all before the dot can be empty.
    pub leading: Vec<ItemId>,
}

pub(super) struct Facts<'a> {
    pub grammar: &'a Grammar,
    /// For each token, then for each nonterminal.
    uses: Vec<Uses>,
    shortest: IdVec<NonterminalId, Option<(Cost, ProductionId)>>,
    rest: IdVec<ItemId, Cost>,
    follow: TokenSets,
    next: TokenSets,
    corners: IdVec<NonterminalId, OnceCell<Corners>>,
    /// The work done so far, by all searches. It stands in for a clock, so that every run gives the same output.
    steps: Cell<u64>,
}

impl<'a> Facts<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let nullable = grammar::nullable(grammar);
        let first = grammar::first_sets(grammar, &nullable);
        let mut facts = Self {
            grammar,
            uses: vec![Uses::default(); grammar.tokens.len() + grammar.nonterminals.len()],
            shortest: CheapestTrees::new(grammar, 0, |token| Some(token_length(token))).nonterminals,
            rest: IdVec::filled(grammar.items.len(), 0),
            follow: grammar::follow_sets(grammar, &nullable, &first),
            next: TokenSets::new(grammar.items.len(), grammar.tokens.len()),
            corners: grammar.nonterminals.ids().map(|_| OnceCell::new()).collect(),
            steps: Cell::new(0),
        };
        facts.index_uses(&nullable);
        facts.measure_items(&first);
        facts
    }

    fn index_uses(&mut self, nullable: &IdVec<NonterminalId, bool>) {
        let mut leading = true;
        for (id, item) in self.grammar.items.entries() {
            let Some(symbol) = item.next else {
                leading = true;
                continue;
            };
            let slot = self.grammar.symbol_index(symbol);
            self.uses[slot].all.push(id);
            self.uses[slot].leading.extend(leading.then_some(id));
            leading &= matches!(symbol, Symbol::Nonterminal(nonterminal) if nullable[nonterminal]);
        }
    }

    fn measure_items(&mut self, first: &TokenSets) {
        for (id, item) in self.grammar.items.entries().rev() {
            let Some(symbol) = item.next else {
                let lhs = self.lhs(id);
                self.next.union(id.index(), self.follow.row(lhs.index()));
                continue;
            };
            self.rest[id] = self.length(symbol) + self.rest[id.advanced()];
            match symbol {
                Symbol::Token(token) => self.next.insert(id.index(), token),
                Symbol::Nonterminal(nonterminal) => _ = self.next.union(id.index(), first.row(nonterminal.index())),
            }
            if self.length(symbol) == 0 {
                self.next.union_rows(id.index(), id.advanced().index());
            }
        }
    }

    pub fn uses(&self, symbol: Symbol) -> &Uses {
        &self.uses[self.grammar.symbol_index(symbol)]
    }

    pub fn lhs(&self, item: ItemId) -> NonterminalId {
        self.grammar.productions[self.grammar.items[item].production].lhs
    }

    /// The symbols before the dot.
    pub fn before(&self, item: ItemId) -> &'a [Symbol] {
        &self.grammar.productions[self.grammar.items[item].production].rhs[..self.grammar.dot(item)]
    }

    /// The length of its shortest sentence, which is 0 just where it is nullable.
    pub fn length(&self, symbol: Symbol) -> Cost {
        match symbol {
            Symbol::Token(token) => token_length(token),
            Symbol::Nonterminal(nonterminal) => match self.shortest[nonterminal] {
                Some((length, _)) => length,
                None => CheapestTrees::CEILING,
            },
        }
    }

    pub fn total(&self, symbols: &[Symbol]) -> Cost {
        symbols.iter().map(|&symbol| self.length(symbol)).sum()
    }

    /// The total of the symbols after the dot.
    pub fn rest(&self, item: ItemId) -> Cost {
        self.rest[item]
    }

    /// Appends the shortest sentence of `symbol`, whose length the caller has bounded.
    pub fn spell(&self, symbol: Symbol, tokens: &mut Vec<TokenId>) {
        let mut pending = vec![symbol];
        while let Some(symbol) = pending.pop() {
            self.spend(1);
            match symbol {
                Symbol::Token(token) => tokens.push(token),
                Symbol::Nonterminal(nonterminal) => {
                    let (_, production) = self.shortest[nonterminal].expect("a bounded length has its production");
                    // The tree of an empty sentence can be exponentially large, so it is not walked.
                    let symbols = self.grammar.productions[production].rhs.iter().rev();
                    pending.extend(symbols.filter(|&&symbol| self.length(symbol) > 0));
                }
            }
        }
    }

    pub fn follow(&self, nonterminal: NonterminalId) -> Tokens<'_> {
        self.follow.row(nonterminal.index())
    }

    /// The tokens that can come after the dot, in any context.
    pub fn next(&self, item: ItemId) -> Tokens<'_> {
        self.next.row(item.index())
    }

    pub fn corners(&self, goal: NonterminalId) -> &Corners {
        self.corners[goal].get_or_init(|| {
            let mut corners = Corners { symbols: Vec::new(), ways: Map::default() };
            let mut queue = BinaryHeap::from([Reverse((0, Symbol::Nonterminal(goal), None))]);
            while let Some(Reverse((cost, symbol, parent))) = queue.pop() {
                self.spend(1);
                if corners.ways.contains_key(&symbol) {
                    continue;
                }
                corners.ways.insert(symbol, (cost, parent));
                corners.symbols.push(symbol);
                let Symbol::Nonterminal(nonterminal) = symbol else { continue };
                for &production in &self.grammar.rules[nonterminal] {
                    let leading = self.leading(self.grammar.first_items[production]);
                    queue.extend(
                        leading.map(|(item, next)| Reverse((cost + self.rest(item.advanced()), next, Some(item)))),
                    );
                }
            }
            corners
        })
    }

    /// The items from `item` on that are reached by passing over empty symbols, each with its next symbol.
    pub fn leading(&self, item: ItemId) -> impl Iterator<Item = (ItemId, Symbol)> {
        let entry = |item: ItemId| Some((item, self.grammar.items[item].next?));
        std::iter::successors(entry(item), move |&(item, next)| {
            entry(item.advanced()).filter(|_| self.length(next) == 0)
        })
    }

    /// The length of the shortest sentence of `symbol` that starts with `token`.
    pub fn length_from(&self, token: TokenId, symbol: Symbol) -> Option<Cost> {
        let token = Symbol::Token(token);
        let distance = match symbol {
            Symbol::Nonterminal(nonterminal) => self.corners(nonterminal).distance(token)?,
            _ => (symbol == token).then_some(0)?,
        };
        Some(self.length(token) + distance)
    }

    /// The same for the symbols after the dot, with the item whose next symbol gives the token.
    pub fn rest_from(&self, token: TokenId, item: ItemId) -> Option<(Cost, ItemId)> {
        let candidates = self.leading(item).take_while(|&(item, _)| self.next(item).contains(token));
        candidates.filter_map(|(at, next)| Some((self.length_from(token, next)? + self.rest(at.advanced()), at))).min()
    }

    pub fn spend(&self, steps: usize) {
        self.steps.set(self.steps.get() + steps as u64);
    }

    pub fn steps(&self) -> u64 {
        self.steps.get()
    }
}
