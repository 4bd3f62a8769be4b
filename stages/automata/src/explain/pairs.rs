//! Conflicts, grouped by the two items that disagree.

use super::wording::enumerate;
use crate::collections::{CollectVec, IndexMap, Order};
use crate::grammar::{Grammar, ItemId, ProductionId, Symbol, TokenId, TokenSet};
use crate::lr::{self, Automaton, Conflict, State, StateId};

/// Grouping stops after so many combinations of a pair, a state and a token, since `n` reductions make `n²` of them.
pub(super) const MAX_SITES: usize = 250_000;

/// How many tokens a title names.
const TOKENS_NAMED: usize = 4;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ConflictKind {
    ShiftReduce,
    ReduceReduce,
}

impl ConflictKind {
    pub fn title(self) -> &'static str {
        match self {
            Self::ShiftReduce => "shift/reduce",
            Self::ReduceReduce => "reduce/reduce",
        }
    }
}

/// Two items in conflict.
#[derive(Debug, Clone)]
pub struct Pair {
    pub kind: ConflictKind,
    /// First the one that yacc prefers: the shift, or the earlier reduction. The second is a reduction.
    pub items: [ItemId; 2],
    /// Where they disagree. Sorted, and never empty.
    pub sites: Vec<(StateId, TokenId)>,
}

impl Pair {
    pub fn productions(&self, grammar: &Grammar) -> [ProductionId; 2] {
        self.items.map(|item| grammar.items[item].production)
    }

    /// The production of the second item.
    pub fn reduction(&self, grammar: &Grammar) -> ProductionId {
        grammar.items[self.items[1]].production
    }

    /// The lowest token of its first state. A shift/reduce pair has no other.
    pub fn token(&self) -> TokenId {
        self.sites[0].1
    }

    /// Sorted.
    pub fn tokens(&self) -> Vec<TokenId> {
        sorted_set(self.sites.iter().map(|site| site.1))
    }

    pub fn states(&self) -> Vec<StateId> {
        sorted_set(self.sites.iter().map(|site| site.0))
    }

    /// ``shift/reduce conflict on `else` ``.
    pub fn title(&self, grammar: &Grammar) -> String {
        let tokens = self.tokens();
        let mut names = tokens.iter().take(TOKENS_NAMED).map(|&t| grammar.quote_token(t)).collect_vec();
        match tokens[names.len()..] {
            [] => {}
            [last] => names.push(grammar.quote_token(last)),
            ref others => names.push(format!("{} more tokens", others.len())),
        }
        format!("{} conflict on {}", self.kind.title(), enumerate(&names))
    }

    /// What the parser would do for one of the items: ``shift `else` `` or ``reduce `stmt -> other` ``.
    pub fn choice(&self, grammar: &Grammar, side: usize) -> String {
        let item = grammar.items[self.items[side]];
        match item.next {
            Some(_) if grammar.is_added(item.production) => "accept".into(),
            Some(token) => format!("shift `{}`", grammar.show_symbol(token)),
            None => format!("reduce `{}`", grammar.show_production(item.production)),
        }
    }
}

pub(super) fn sorted_set<T: Ord>(values: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut values = Vec::from_iter(values);
    values.order();
    values.dedup();
    values
}

/// The pairs of items in conflict, in the order of the productions that they reduce.
pub fn pairs(grammar: &Grammar, automaton: &Automaton) -> Vec<Pair> {
    group(grammar, automaton).0
}

/// The pairs, and whether they are all there or [`MAX_SITES`] was passed.
pub(super) fn group(grammar: &Grammar, automaton: &Automaton) -> (Vec<Pair>, bool) {
    let by_state = automaton.conflicts.chunk_by(|a, b| a.state == b.state);
    let mut all = by_state.flat_map(|conflicts| {
        let shifts = shift_items(grammar, &automaton.states[conflicts[0].state], conflicts);
        conflicts.iter().flat_map(move |conflict| {
            let shifts = shifts.get(&conflict.token).cloned().unwrap_or_default();
            disagreements(grammar, conflict, shifts).map(|items| (items, (conflict.state, conflict.token)))
        })
    });
    // The key has the reduction first, since that is the order of the result.
    let mut sites: IndexMap<[ItemId; 2], Vec<_>> = IndexMap::new();
    for ([first, second], site) in all.by_ref().take(MAX_SITES) {
        sites.entry([second, first]).or_default().push(site);
    }
    let pairs = sites.into_sorted().into_iter().map(|([second, first], sites)| {
        let kind =
            if grammar.items[first].next.is_some() { ConflictKind::ShiftReduce } else { ConflictKind::ReduceReduce };
        Pair { kind, items: [first, second], sites }
    });
    (pairs.collect_vec(), all.next().is_none())
}

/// `pairs`, the most varied first. Those that share a reduction tend to share a cause, so each reduction gets a turn.
pub(super) fn in_turns<'a>(pairs: &[&'a Pair]) -> Vec<&'a Pair> {
    // The turn of a pair is its rank among those with the same reduction.
    let by_reduction = pairs.chunk_by(|a, b| a.items[1] == b.items[1]);
    let mut turns = by_reduction.flat_map(|pairs| pairs.iter().copied().enumerate()).collect_vec();
    turns.order_by_key(|&(turn, _)| turn);
    turns.into_iter().map(|(_, pair)| pair).collect_vec()
}

/// Each reduction against each shift and each earlier reduction.
fn disagreements(grammar: &Grammar, conflict: &Conflict, shifts: Vec<ItemId>) -> impl Iterator<Item = [ItemId; 2]> {
    conflict.reductions.iter().enumerate().flat_map(move |(rank, &production)| {
        let earlier = conflict.reductions[..rank].iter().map(|&earlier| grammar.last_item(earlier));
        shifts.clone().into_iter().chain(earlier).map(move |other| [other, grammar.last_item(production)])
    })
}

/// The items of a state that shift each token of its conflicts.
fn shift_items(grammar: &Grammar, state: &State, conflicts: &[Conflict]) -> IndexMap<TokenId, Vec<ItemId>> {
    let mut shifted = TokenSet::new(grammar.tokens.len());
    conflicts.iter().filter(|conflict| conflict.shift).for_each(|conflict| shifted.insert(conflict.token));
    let mut items: IndexMap<TokenId, Vec<ItemId>> = IndexMap::new();
    for item in lr::closure(grammar, &state.kernel) {
        if let Some(Symbol::Token(token)) = grammar.items[item].next
            && shifted.contains(token)
        {
            items.entry(token).or_default().push(item);
        }
    }
    items
}
