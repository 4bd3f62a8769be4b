//! A choice between actions in some state, seen from a state on the way there.

use crate::grammar::{ProductionId, TokenSet};
use crate::lr::Reason;

/// The paper has an annotation for each token. Here the tokens that behave alike share one.
#[derive(Clone)]
pub(super) struct Annotation {
    pub tokens: TokenSet,
    /// Whether the tokens can be shifted. No lookahead changes that.
    pub shift: bool,
    /// By production.
    pub contributions: Vec<Contribution>,
}

/// A reduction that takes part in the choice.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Contribution {
    pub production: ProductionId,
    /// How precedence removes the shift, if it does. A reduction that loses to the shift is no contribution.
    pub reason: Option<Reason>,
    /// It takes part where one of these slots has the token. With no slots, it always does.
    pub slots: Vec<u32>,
}

/// What the parser does: the paper's *dominant contribution*. It is a constant below, or else a production's number.
pub(super) type TokenOutcome = u32;

/// Nothing stands on the token, so it is a syntax error whatever a merged state does first.
pub(super) const ANYTHING: TokenOutcome = TokenOutcome::MAX;
const SHIFT: TokenOutcome = TokenOutcome::MAX - 1;
const ERROR: TokenOutcome = TokenOutcome::MAX - 2;

impl Annotation {
    /// The outcome where the contributions that always take part do, and those whose index is `present`.
    ///
    /// Two sets of contributions with the same outcome have it together too, which is what makes merging safe.
    pub fn outcome(&self, present: impl Fn(usize) -> bool) -> TokenOutcome {
        let mut earliest = None;
        for (index, contribution) in self.contributions.iter().enumerate() {
            if contribution.slots.is_empty() || present(index) {
                let earliest = *earliest.get_or_insert(contribution.production.0);
                match contribution.reason {
                    Some(Reason::Nonassoc) => return ERROR,
                    Some(_) => return earliest,
                    None => {}
                }
            }
        }
        if self.shift { SHIFT } else { earliest.unwrap_or(ANYTHING) }
    }

    /// Whether the outcome is the same on every path, so that no split can change it.
    pub fn is_stable(&self) -> bool {
        let least = self.outcome(|_| false);
        // Of the contributions that precedence treats alike, a later one changes no more than the first.
        [None, Some(Reason::ProductionIsHigher), Some(Reason::Left), Some(Reason::Nonassoc)].into_iter().all(|reason| {
            let first = self.contributions.iter().position(|one| one.reason == reason && !one.slots.is_empty());
            first.is_none_or(|first| self.outcome(|index| index == first) == least)
        })
    }

    /// Appends all but the tokens to `key`.
    pub fn write_key(&self, key: &mut Vec<u32>) {
        key.push(self.shift.into());
        for Contribution { production, reason, slots } in &self.contributions {
            key.extend_from_slice(&[production.0, reason.map_or(0, |reason| 1 + reason as u32), slots.len() as u32]);
            key.extend_from_slice(slots);
        }
    }
}
