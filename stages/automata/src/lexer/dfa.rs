//! A DFA over classes of characters.
//!
//! Assertions need no states of their own. Where matching starts depends on the character before the token, and what
//! a state accepts depends on the character after it. Without assertions there is one context, and neither varies.

use super::alphabet::{Alphabet, Neighbour};
use super::rules::LexRuleId;
use crate::grammar::Id;

/// A state of a DFA. The tables of generated lexers hold them as they are.
pub type DfaState = u16;

/// The state from which nothing is accepted.
pub const DEAD: DfaState = 0;

#[derive(Debug, Clone)]
pub struct Dfa {
    pub alphabet: Alphabet,
    /// A row for each state: its target for each class, then for each context its rule plus one, or zero.
    pub rows: Vec<u16>,
    /// For each entry, its state for each context. The entries are the modes, and then the NFA's `part_starts`.
    pub starts: Vec<DfaState>,
}

impl Dfa {
    pub fn row_len(&self) -> usize {
        self.alphabet.len() + self.alphabet.contexts.len()
    }

    /// The number of states, with the dead one.
    #[allow(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        self.rows.len() / self.row_len()
    }

    /// All states but the dead one.
    pub fn states(&self) -> std::ops::Range<DfaState> {
        1..self.len() as DfaState
    }

    pub fn targets(&self, state: DfaState) -> &[DfaState] {
        &self.rows[usize::from(state) * self.row_len()..][..self.alphabet.len()]
    }

    /// The end of its row.
    pub fn verdicts(&self, state: DfaState) -> &[u16] {
        &self.rows[usize::from(state) * self.row_len()..][self.alphabet.len()..self.row_len()]
    }

    pub fn accepts(&self, state: DfaState, after: Neighbour) -> Option<LexRuleId> {
        self.verdicts(state)[after as usize].checked_sub(1).map(|rule| LexRuleId::new(rule.into()))
    }

    /// The state of an entry for each context.
    pub fn starts_of(&self, entry: usize) -> &[DfaState] {
        let contexts = self.alphabet.contexts.len();
        &self.starts[entry * contexts..][..contexts]
    }
}
