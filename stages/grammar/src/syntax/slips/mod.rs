//! The slips of newcomers and of those who know another generator, each recognised so that a message can name it.
//!
//! A slip that leaves a readable grammar gets a warning, and the grammar keeps the meaning that it has as written.

pub(super) mod declarations;
pub(super) mod literals;
pub(super) mod rules;
pub(super) mod unspaced;
