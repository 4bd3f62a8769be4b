//! A grammar that a remedy is being applied to.

use crate::grammar::{Grammar, IdVec, Parts, ProductionId};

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
