//! How well-known operators bind in most languages, so that suggested lines are usually the wanted ones.

use crate::grammar::{Associativity, Token};

/// From the loosest to the tightest, by alias or by name.
const RANKS: [(Associativity, &str); 12] = [
    (Associativity::Right, "= := ← += -= *= /= assign"),
    (Associativity::Right, "? : -> => → ⇒ arrow implies question"),
    (Associativity::Left, "|| ∨ or"),
    (Associativity::Left, "&& ∧ and"),
    (Associativity::Left, "| bar pipe"),
    (Associativity::Left, "& amp"),
    (Associativity::Left, "== != <> ≠ ≡ eq ne neq"),
    (Associativity::Left, "< <= > >= ≤ ≥ lt le gt ge"),
    (Associativity::Left, "<< >> shl shr"),
    (Associativity::Left, "+ - − – ± plus minus add sub"),
    (Associativity::Left, "* / % × ÷ · ⋅ ∗ ∕ // times mul mult star div divide slash mod"),
    (Associativity::Right, "^ ** ↑ pow power caret hat exponent"),
];

/// The rank of a power, which alone binds tighter than a prefix operator: `-2^2` is `-(2^2)`.
pub(super) const POWER: usize = RANKS.len() - 1;

/// A higher rank binds tighter.
pub(super) fn rank(token: &Token) -> Option<(usize, Associativity)> {
    let find = |spelling: &String| {
        RANKS.iter().position(|(_, words)| words.split(' ').any(|word| word.eq_ignore_ascii_case(spelling)))
    };
    token.alias.iter().chain([&token.name]).find_map(find).map(|rank| (rank, RANKS[rank].0))
}
