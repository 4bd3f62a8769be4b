//! What the Rust contestants share: how they are run, and the part of the work that is not parsing.

pub mod expr;
pub mod json;
#[cfg(feature = "protocol")]
mod protocol;
pub mod sentences;

use std::ops::Range;

#[cfg(feature = "protocol")]
pub use protocol::{files, serve, serve_each, serve_fresh, task};

/// Adds a number to a digest.
#[inline]
pub fn mix(digest: u64, number: u64) -> u64 {
    digest.wrapping_mul(31).wrapping_add(number)
}

/// Adds a token to a digest.
#[inline]
pub fn mix_token(digest: u64, kind: usize, span: Range<usize>) -> u64 {
    mix(digest, (kind + span.start + 2 * span.end) as u64)
}

/// One digest from that of the tokens of each file.
pub fn mix_all(digests: Vec<Option<u64>>) -> u64 {
    digests.into_iter().map(|digest| digest.expect("correct tokens")).fold(0, mix)
}
