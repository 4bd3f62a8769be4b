//! Trying a change: the automaton is built again, and its conflicts are compared with those before.

use std::rc::Rc;

use super::draft::Draft;
use super::rewrite::Rewrite;
use crate::collections::{IndexSet, Order};
use crate::explain::hash::Map;
use crate::explain::lints;
use crate::explain::pairs::{self, Pair};
use crate::grammar::{Grammar, IdVec, ProductionId, TokenId};
use crate::lr::{self, Method};

/// A conflict in terms that outlast a change: the user's two productions, in order, and a token.
pub(super) type Key = ([ProductionId; 2], TokenId);

/// What a trial was of, so that the pairs which share a remedy share its trial.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Change {
    Method(&'static str),
    /// The rewrites, and then the text of a plan.
    Grammar(Vec<Rewrite>, String),
}

pub(super) struct RemedyTrials<'a> {
    grammar: &'a Grammar,
    /// The conflicts before any change.
    known: IndexSet<Key>,
    done: Map<Change, Option<Rc<RemedyTrial>>>,
    /// How many more states may be built.
    states: usize,
}

/// So many pairs or items take as long to look at as a state takes to build.
const GLANCES_PER_STATE: usize = 16;

impl<'a> RemedyTrials<'a> {
    pub fn new(grammar: &'a Grammar, pairs: &[Pair], states: usize) -> Self {
        let known = pairs.iter().flat_map(|pair| keys(pair.productions(grammar), pair)).collect();
        Self { grammar, known, done: Map::default(), states }
    }

    pub fn is_new(&self, key: Key) -> bool {
        !self.known.contains(&key)
    }

    /// Pays for a look at so many things, and tells whether anything is left.
    pub fn afford(&mut self, glances: usize) -> bool {
        self.states = self.states.saturating_sub(glances.div_ceil(GLANCES_PER_STATE));
        self.states > 0
    }

    /// `None` where the change is too large to try, or nothing is left to pay for it.
    pub fn attempt(
        &mut self,
        change: Change,
        method: Method,
        draft: impl FnOnce() -> Option<Draft>,
    ) -> Option<Rc<RemedyTrial>> {
        if let Some(trial) = self.done.get(&change) {
            return trial.clone();
        }
        let draft = self.afford(self.grammar.items.len()).then(draft).flatten();
        let trial = draft.and_then(|draft| self.run(draft, method)).map(Rc::new);
        self.done.insert(change, trial.clone());
        trial
    }

    fn run(&mut self, draft: Draft, method: Method) -> Option<RemedyTrial> {
        // What is left is given back only on success: a trial that passes a limit has taken long, and is the last.
        let states = std::mem::take(&mut self.states);
        let grammar = Grammar::new(draft.parts);
        let automaton = lr::build(&grammar, method).ok()?;
        let (pairs, true) = pairs::group(&grammar, &automaton) else { return None };
        let mut origins = draft.origins;
        origins.extend(self.grammar.starts.iter().map(|start| start.production));
        let keys_of = |pair: &Pair| keys(pair.productions(&grammar).map(|id| origins[id]), pair);
        let keys: IndexSet<Key> = pairs.iter().flat_map(keys_of).collect();
        self.states = states.saturating_sub(automaton.states.len() + keys.len() / 2);
        let (is_reduced, is_harmless) =
            (lints::reduced(&grammar, &automaton), keys.iter().all(|key| self.known.contains(key)));
        Some(RemedyTrial { grammar, origins, pairs, keys, is_reduced, is_harmless })
    }
}

pub(super) struct RemedyTrial {
    pub grammar: Grammar,
    origins: IdVec<ProductionId, ProductionId>,
    pub pairs: Vec<Pair>,
    keys: IndexSet<Key>,
    is_reduced: IdVec<ProductionId, bool>,
    /// Whether it has no conflict that was not there before.
    is_harmless: bool,
}

impl RemedyTrial {
    /// `productions` are those of `pair`, in the user's grammar.
    pub fn cures(&self, productions: [ProductionId; 2], pair: &Pair) -> bool {
        self.is_harmless && keys(productions, pair).all(|key| !self.keys.contains(&key))
    }

    /// Whether the pair's reduction is still of use, in a trial that changed no rule.
    pub fn still_reduces(&self, pair: &Pair) -> bool {
        self.is_reduced[pair.reduction(&self.grammar)]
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
    productions.order();
    pair.tokens().into_iter().map(move |token| (productions, token))
}
