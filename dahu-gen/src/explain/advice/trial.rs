//! Trying a change: the automaton is built again, and its conflicts are compared with those before.

use std::collections::BTreeSet;

use crate::explain::pairs::{self, Pair};
use crate::grammar::{Grammar, Id, IdVec, Parts, ProductionId, TokenId};
use crate::lr::{self, Method};

/// A conflict in terms that outlast a change: the user's two productions, in order, and a token.
pub(super) type Key = ([ProductionId; 2], TokenId);

/// A changed grammar.
pub(super) struct Draft {
    pub parts: Parts,
    /// The user's production that each one comes from.
    pub origins: IdVec<ProductionId, ProductionId>,
}

impl Draft {
    pub fn of(grammar: &Grammar) -> Self {
        Self { parts: grammar.to_parts(), origins: grammar.user_productions().collect() }
    }
}

pub(super) struct Trial {
    pub grammar: Grammar,
    pub origins: IdVec<ProductionId, ProductionId>,
    pub pairs: Vec<Pair>,
    pub keys: BTreeSet<Key>,
    pub states: usize,
}

impl Trial {
    /// `None` where the result is too large to tell.
    pub fn run(original: &Grammar, draft: Draft, method: Method) -> Option<Self> {
        let grammar = Grammar::new(draft.parts);
        let automaton = lr::build(&grammar, method).ok()?;
        let (pairs, is_complete) = pairs::group(&grammar, &automaton);
        let mut origins = draft.origins;
        origins.extend(original.starts.iter().map(|start| start.production));
        let keys = pairs.iter().flat_map(|pair| keys(pair.productions(&grammar).map(|id| origins[id]), pair)).collect();
        is_complete.then_some(Self { grammar, origins, pairs, keys, states: automaton.states.len() })
    }

    pub fn keys_of(&self, pair: &Pair) -> impl Iterator<Item = Key> {
        keys(pair.productions(&self.grammar).map(|id| self.origins[id]), pair)
    }

    /// Its grammar, to be changed further.
    pub fn draft(&self) -> Draft {
        let origins = self.grammar.user_productions().map(|id| self.origins[id]).collect();
        Draft { parts: self.grammar.to_parts(), origins }
    }
}

pub(super) fn keys(mut productions: [ProductionId; 2], pair: &Pair) -> impl Iterator<Item = Key> + use<> {
    productions.sort_by_key(|production| production.index());
    pair.tokens().into_iter().map(move |token| (productions, token))
}
