//! A pair of partial derivations, and the moves that extend it.

use super::left::{Left, Root};
use super::right::{EMPTY, Frame, Right, StackId};
use crate::explain::facts::Facts;
use crate::explain::pairs::Pair;
use crate::explain::places::Places;
use crate::grammar::{Cost, Interner, ItemId, NonterminalId, Symbol, TokenId, TokenSet, Tokens};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ProofSide {
    pub root: Root,
    pub pending: StackId,
}

/// All that matters of two derivations that agree so far. The symbols on which they agree are forgotten.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Config {
    pub sides: [ProofSide; 2],
    /// The symbols at the left end that only one side covers.
    gap: u32,
    /// That side, or 0 where there are none.
    pub wider: u8,
    /// Whether the conflict's token has been read.
    pub past_token: bool,
}

const NO_GAP: u32 = 0;

impl Config {
    /// Whether both sides have derived the same symbols from the same nonterminal.
    pub fn is_unified(&self) -> bool {
        self.gap == NO_GAP && self.sides[0] == self.sides[1] && self.sides[0].pending == EMPTY
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) enum ProofMove {
    /// A complete root becomes the next symbol of an item.
    Climb(u8, ItemId),
    /// A corner becomes the next symbol of an item, where all before it vanishes.
    Grow(u8, ItemId),
    /// A corner is the goal.
    Close(u8),
    /// The next symbol vanishes.
    Skip(u8),
    /// Both sides take one symbol as their corner. The first that they take starts with a token of the conflict.
    Read(Symbol, Option<TokenId>),
}

pub(super) struct Successor {
    pub config: Config,
    pub by: ProofMove,
    /// How many tokens the move adds to the example.
    pub added: Cost,
}

pub(super) struct ProofMoves<'a> {
    facts: &'a Facts<'a>,
    pub left: Left<'a>,
    pub right: Right<'a>,
    gaps: Interner<Symbol>,
    tokens: TokenSet,
    pub successors: Vec<Successor>,
}

impl<'a> ProofMoves<'a> {
    /// The moves for a conflict, and the configuration of its two items.
    pub fn new(places: &'a Places<'a>, pair: &Pair) -> (Self, Config) {
        let facts = &places.facts;
        let mut tokens = TokenSet::new(facts.grammar.tokens.len());
        pair.sites.iter().for_each(|site| tokens.insert(site.1));
        let (mut left, mut right) = (Left::new(places), Right::new(facts));
        let side = |item| ProofSide { root: left.root(&pair.states(), item), pending: right.push_item(EMPTY, item) };
        let config = Config { sides: pair.items.map(side), gap: NO_GAP, wider: 0, past_token: false };
        let gaps = Interner::with_empty();
        let mut moves = Self { facts, left, right, gaps, tokens, successors: Vec::new() };
        let widen = |config, side: u8| moves.widen(config, side, facts.before(pair.items[side as usize]));
        let config = [0, 1].into_iter().try_fold(config, widen).expect("the items of a state end in the same symbols");
        (moves, config)
    }

    pub fn gap(&self, config: &Config) -> &[Symbol] {
        self.gaps.get(config.gap)
    }

    /// Puts `symbols` to the left of one side. `None` where the other has different ones there.
    fn widen(&mut self, config: Config, side: u8, symbols: &[Symbol]) -> Option<Config> {
        if symbols.is_empty() {
            return Some(config);
        }
        let gap = self.gap(&config);
        self.facts.spend((gap.len() + symbols.len()) / ITEMS_PER_STEP);
        let (wider, gap) = if side == config.wider {
            // The side that is ahead gets further ahead.
            (side, [symbols, gap].concat())
        } else if let Some(rest) = gap.strip_suffix(symbols) {
            // The other side catches up, in part or in full.
            (if rest.is_empty() { 0 } else { config.wider }, rest.to_vec())
        } else {
            // The other side overtakes.
            (side, symbols.strip_suffix(gap)?.to_vec())
        };
        Some(Config { gap: self.gaps.intern(&gap), wider, ..config })
    }

    /// A superset of the tokens that a side can have next, or `None` for any.
    fn next(&self, side: ProofSide) -> Option<Tokens<'a>> {
        match self.right.stacks[side.pending].top {
            Some(Frame::Item(item)) => Some(self.facts.next(item)),
            Some(Frame::Corner { corner: Symbol::Nonterminal(corner), .. }) => Some(self.facts.follow(corner)),
            Some(Frame::Corner { .. }) => None,
            // Nothing follows the end marker.
            None => Some(self.facts.follow(side.root.rule)).filter(|follow| !follow.is_empty()),
        }
    }

    /// Whether one side can go on after the dot of `item`, by the tokens that the other can have next.
    fn fits(&self, config: &Config, side: u8, item: ItemId) -> bool {
        let own = self.facts.next(item);
        (config.past_token || own.intersects(self.tokens.view()))
            && self.next(config.sides[1 - side as usize]).is_none_or(|other| own.intersects(other))
    }

    fn offer(&mut self, mut config: Config, side: u8, pending: StackId, by: ProofMove, added: Cost) {
        config.sides[side as usize].pending = pending;
        self.successors.push(Successor { config, by, added });
    }

    /// Finds the successors. The sides move in a fixed order, since any order would give the same derivations.
    /// Tells whether [`Self::expand_lower`] has more.
    pub fn expand(&mut self, config: Config) -> bool {
        let stacks = config.sides.map(|side| self.right.stacks[side.pending]);
        for (side, stack) in (0..).zip(stacks) {
            if let Some(Frame::Corner { goal, corner }) = stack.top {
                self.grow(config, side, goal, corner);
                return false;
            }
        }
        for (side, stack) in (0..).zip(stacks) {
            // Where both roots are complete, only the narrower climbs, so that the gap does not grow for nothing.
            let must_wait = config.gap != NO_GAP && config.wider == side && stacks[1 - side as usize].top.is_none();
            match stack.top {
                Some(Frame::Item(item)) => self.skip(config, side, item),
                None if !must_wait => self.climb(config, side),
                _ => {}
            }
        }
        let Some(goals) = self.goals(&config) else { return false };
        let meetings = self.right.meetings(goals.map(|goal| goal.0));
        self.read(config, &meetings.highest);
        !meetings.lower.is_empty()
    }

    /// Finds the unlikely successors, in which the sides derive differently what they could derive alike.
    pub fn expand_lower(&mut self, config: Config) {
        if let Some(goals) = self.goals(&config) {
            let meetings = self.right.meetings(goals.map(|goal| goal.0));
            self.read(config, &meetings.lower);
        }
    }

    /// The next symbol of each side, and what is pending after it.
    fn goals(&mut self, config: &Config) -> Option<[(Symbol, StackId); 2]> {
        let mut goal = |side: ProofSide| {
            let stack = self.right.stacks[side.pending];
            let Some(Frame::Item(item)) = stack.top else { return None };
            Some((self.facts.grammar.items[item].next?, self.right.push_item(stack.below, item.advanced())))
        };
        Some([goal(config.sides[0])?, goal(config.sides[1])?])
    }

    /// Takes a corner a step towards its goal, or finds it to be the goal.
    fn grow(&mut self, config: Config, side: u8, goal: NonterminalId, corner: Symbol) {
        let (facts, goal) = (self.facts, Symbol::Nonterminal(goal));
        let below = self.right.stacks[config.sides[side as usize].pending].below;
        if goal == corner {
            self.offer(config, side, below, ProofMove::Close(side), 0);
        }
        let uses = &facts.uses(corner).leading;
        facts.spend(uses.len() / ITEMS_PER_STEP);
        for &item in uses {
            if self.fits(&config, side, item.advanced())
                && let Some(grown) = self.right.push_corner(below, goal, Symbol::Nonterminal(facts.lhs(item)))
            {
                let pending = self.right.push_item(grown, item.advanced());
                self.offer(config, side, pending, ProofMove::Grow(side, item), 0);
            }
        }
    }

    /// Puts a complete root into each item that can use it.
    fn climb(&mut self, config: Config, side: u8) {
        let facts = self.facts;
        let parents = self.left.parents(config.sides[side as usize].root);
        facts.spend(parents.len() / ITEMS_PER_STEP);
        for &(item, root) in parents.iter() {
            let symbols = facts.before(item);
            if self.fits(&config, side, item.advanced())
                && let Some(mut climbed) = self.widen(config, side, symbols)
            {
                // The symbols that the other side covers already have been counted.
                let known = if side == config.wider { 0 } else { self.gap(&config).len() };
                let added = facts.total(&symbols[..symbols.len().saturating_sub(known)]);
                climbed.sides[side as usize].root = root;
                let pending = self.right.push_item(EMPTY, item.advanced());
                self.offer(climbed, side, pending, ProofMove::Climb(side, item), added);
            }
        }
    }

    /// Lets the next symbol of `item` be empty.
    fn skip(&mut self, config: Config, side: u8, item: ItemId) {
        let is_nullable = self.facts.grammar.items[item].next.is_some_and(|next| self.facts.length(next) == 0);
        if is_nullable && self.fits(&config, side, item.advanced()) {
            let below = self.right.stacks[config.sides[side as usize].pending].below;
            let pending = self.right.push_item(below, item.advanced());
            self.offer(config, side, pending, ProofMove::Skip(side), 0);
        }
    }

    /// Starts the next symbol of both sides with each of `corners`.
    fn read(&mut self, config: Config, corners: &[Symbol]) {
        let Some(goals) = self.goals(&config) else { return };
        let facts = self.facts;
        for &corner in corners {
            let from = |token| Some((facts.length_from(token, corner)?, Some(token)));
            let taken = match config.past_token {
                true => Some((facts.length(corner), None)),
                false => self.tokens.iter().filter_map(from).min(),
            };
            let pending = goals.map(|(goal, below)| self.right.push_corner(below, goal, corner));
            if let (Some((added, token)), [Some(first), Some(second)]) = (taken, pending) {
                let mut config = Config { past_token: true, ..config };
                config.sides[0].pending = first;
                self.offer(config, 1, second, ProofMove::Read(corner, token), added);
            }
        }
    }
}

/// Ruling out an item, or copying a symbol, is this much cheaper than a move.
pub(super) const ITEMS_PER_STEP: usize = 8;
