//! Random sentences of a grammar.
//!
//! Each nonterminal has the cost of its cheapest tree. A derivation starts with something to spare, and takes a dearer
//! production only if that pays for it. So it always ends.

use std::collections::VecDeque;

use super::MAX_MOVES;
use crate::grammar::random::Random;
use crate::grammar::{CheapestTrees, Cost, Grammar, Id, IdVec, ItemId, NonterminalId, ProductionId, Symbol, TokenId};

/// What a token costs, where a production costs 1.
const TOKEN_COST: usize = 16;

/// The dearest tree that is worth deriving: one of about a million tokens.
const MAX_COST: usize = MAX_MOVES;

/// The cost of a production that no sentence can use, or only one past [`MAX_COST`].
const UNUSABLE: usize = usize::MAX;

/// A sentence, and the productions that derive it.
#[derive(Default)]
pub(crate) struct Sample {
    pub tokens: Vec<TokenId>,
    pub productions: Vec<ProductionId>,
}

pub(crate) struct Sampler<'a> {
    grammar: &'a Grammar,
    start: NonterminalId,
    costs: Costs,
    /// For each nonterminal that the start symbol leads to, an item with it after the dot, on a shortest way there.
    uses: IdVec<NonterminalId, Option<ItemId>>,
    random: Random,
}

/// A symbol that is yet to be derived.
struct Pending {
    symbol: Symbol,
    spare: usize,
    /// Whether it is on the way to the production that the sentence must use.
    guided: bool,
}

impl<'a> Sampler<'a> {
    /// Gives nothing where every sentence has an `error` token or is too long.
    pub fn new(grammar: &'a Grammar, start: NonterminalId, seed: u64) -> Option<Self> {
        // Nothing can follow the end marker, so a production that has one is used only where there is no other way.
        let costs = [&[TokenId::ERROR, TokenId::END][..], &[TokenId::ERROR]]
            .into_iter()
            .map(|barred| Costs::new(grammar, barred))
            .find(|costs| costs.nonterminals[start] != UNUSABLE)?;
        let uses = uses(grammar, start, &costs);
        Some(Self { grammar, start, costs, uses, random: Random::new(seed) })
    }

    /// A sentence of at most about `length` tokens more than the shortest.
    pub fn sentence(&mut self, length: usize) -> Sample {
        self.derive(length, Vec::new(), None).expect("only a detour can cost too much")
    }

    /// A sentence that uses `production`, and where it can others that are not `covered`, if there is one.
    pub fn sentence_with(
        &mut self,
        production: ProductionId,
        length: usize,
        covered: &IdVec<ProductionId, bool>,
    ) -> Option<Sample> {
        if self.costs.productions[production] == UNUSABLE {
            return None;
        }
        let mut way = vec![self.grammar.last_item(production)];
        let mut lhs = self.grammar.productions[production].lhs;
        while lhs != self.start {
            let item = self.uses[lhs]?;
            way.push(item);
            lhs = self.grammar.productions[self.grammar.items[item].production].lhs;
        }
        self.derive(length, way, Some(covered))
    }

    /// `way` has, innermost first, the productions that the sentence must nest, each with its dot before the next.
    fn derive(
        &mut self,
        length: usize,
        mut way: Vec<ItemId>,
        covered: Option<&IdVec<ProductionId, bool>>,
    ) -> Option<Sample> {
        let grammar = self.grammar;
        let detours = way.iter().map(|&item| self.extra(grammar.items[item].production));
        if detours.sum::<usize>() > MAX_COST {
            return None;
        }
        let mut sample = Sample::default();
        let root =
            Pending { symbol: Symbol::Nonterminal(self.start), spare: length * TOKEN_COST, guided: !way.is_empty() };
        let (mut work, mut left_over) = (vec![root], 0);
        while let Some(Pending { symbol, spare, guided }) = work.pop() {
            left_over += spare;
            let nonterminal = match symbol {
                Symbol::Nonterminal(nonterminal) => nonterminal,
                Symbol::Token(token) => {
                    sample.tokens.extend(Some(token).filter(|&token| token != TokenId::END));
                    continue;
                }
            };
            let guide = if guided { way.pop() } else { None };
            let production = match guide {
                Some(item) => grammar.items[item].production,
                None => self.choose(nonterminal, left_over, covered),
            };
            sample.productions.push(production);
            left_over = left_over.saturating_sub(self.extra(production));
            self.push_symbols(&mut work, production, guide.map(|item| grammar.dot(item)), &mut left_over);
        }
        Some(sample)
    }

    /// Gives each nonterminal but the first a random share of `spare`. What one leaves over goes to the next.
    fn push_symbols(
        &mut self,
        work: &mut Vec<Pending>,
        production: ProductionId,
        guided: Option<usize>,
        spare: &mut usize,
    ) {
        let rhs = &self.grammar.productions[production].rhs;
        let mut sharers = rhs.iter().filter(|symbol| matches!(symbol, Symbol::Nonterminal(_))).count();
        for (at, &symbol) in rhs.iter().enumerate().rev() {
            let mut share = 0;
            if matches!(symbol, Symbol::Nonterminal(_)) && sharers > 1 {
                share = self.random.below(2 * *spare / sharers + 1);
                sharers -= 1;
            }
            *spare -= share;
            work.push(Pending { symbol, spare: share, guided: guided == Some(at) });
        }
    }

    /// One of the productions that `spare` pays for, preferring one that is not covered.
    fn choose(
        &mut self,
        lhs: NonterminalId,
        spare: usize,
        covered: Option<&IdVec<ProductionId, bool>>,
    ) -> ProductionId {
        let mut choices = self.grammar.rules[lhs].clone();
        choices.retain(|&production| self.extra(production) <= spare);
        if let Some(covered) = covered.filter(|covered| choices.iter().any(|&production| !covered[production])) {
            choices.retain(|&production| !covered[production]);
        }
        choices[self.random.below(choices.len())]
    }

    /// How much more a production costs than the cheapest of its rule.
    fn extra(&self, production: ProductionId) -> usize {
        self.costs.productions[production] - self.costs.nonterminals[self.grammar.productions[production].lhs]
    }
}

/// The cost of the cheapest tree for each nonterminal, and for each production at its root.
struct Costs {
    nonterminals: IdVec<NonterminalId, usize>,
    productions: IdVec<ProductionId, usize>,
}

impl Costs {
    fn new(grammar: &Grammar, barred: &[TokenId]) -> Self {
        let price = |token| (!barred.contains(&token)).then_some(TOKEN_COST as Cost);
        let trees = CheapestTrees::new(grammar, 1, price);
        let usable =
            |cost: Option<Cost>| cost.filter(|&cost| cost <= MAX_COST as Cost).map_or(UNUSABLE, |cost| cost as usize);
        Self {
            nonterminals: trees.nonterminals.iter().map(|tree| usable(tree.map(|(cost, _)| cost))).collect(),
            productions: trees.productions.iter().copied().map(usable).collect(),
        }
    }
}

fn uses(grammar: &Grammar, start: NonterminalId, costs: &Costs) -> IdVec<NonterminalId, Option<ItemId>> {
    let mut uses = IdVec::filled(grammar.nonterminals.len(), None);
    let mut queue = VecDeque::from([start]);
    while let Some(lhs) = queue.pop_front() {
        for &production in grammar.rules[lhs].iter().filter(|&&production| costs.productions[production] != UNUSABLE) {
            for (at, &symbol) in grammar.productions[production].rhs.iter().enumerate() {
                if let Symbol::Nonterminal(used) = symbol
                    && uses[used].is_none()
                {
                    uses[used] = Some(ItemId::new(grammar.first_items[production].index() + at));
                    queue.push_back(used);
                }
            }
        }
    }
    uses
}
