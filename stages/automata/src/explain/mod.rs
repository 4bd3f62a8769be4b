//! Conflicts to examples and remedies, and lints.
//!
//! Conflicts are grouped into pairs of items. For a pair, `surroundings` looks for a prefix after which both choices
//! can be right, and `unify` for one sentence with two trees. `advice` then tries remedies. All of it is bounded by
//! steps.

mod advice;
mod derivation;
mod diagnose;
mod draw;
mod example;
mod explanation;
mod facts;
mod hash;
mod inquiry;
mod lints;
mod listing;
mod message;
mod pairs;
mod places;
mod policy;
mod precedence;
mod surroundings;
#[cfg(test)]
mod tests;
mod unify;
mod wording;

pub use diagnose::{diagnose, verdict};
pub use example::{ChoiceReading, Finding};
pub use explanation::{Explanation, Selection, are_all, explanations, selection};
pub use inquiry::Inquiry;
pub use listing::{StateListing, automaton_listing, conflict_reports, conflicts_listing, sizes};
pub use pairs::ConflictKind;
pub use wording::count;
