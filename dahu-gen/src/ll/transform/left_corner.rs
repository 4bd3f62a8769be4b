//! The left-corner transformation (Rosenkrantz and Lewis, 1970), on one set of mutually left-recursive rules.
//!
//! A new rule `A/C` derives what is left of an `A` once a `C` has been read at its start. For members `A`, `B` and `C`:
//!
//! - `A → γ A/B` for each `B → γ` that starts with no member,
//! - `A/C → β A/B` for each `B → C β`,
//! - `A/A → ε`.
//!
//! The result is at most quadratic in size, where substitution can be exponential. A cycle stays a cycle.

use super::{Rewriting, RewritingTooLarge};
use crate::grammar::{IdVec, NonterminalId, Symbol};
use crate::ll::nonterminals;

/// A production of a member. Members go by their place in the set.
struct Link {
    lhs: usize,
    /// The member that it starts with.
    corner: Option<usize>,
    /// What follows that member, or else the whole right side.
    rest: Vec<Symbol>,
}

impl Rewriting {
    /// `members` is sorted. Those that only ever start another member fall out of use.
    pub(super) fn left_corner(&mut self, members: &[NonterminalId]) -> Result<(), RewritingTooLarge> {
        let links = self.links(members);
        // A member is needed where it stands anywhere but at the start of a member's production.
        let mut needed = IdVec::filled(self.rules.len(), false);
        needed[self.start] = true;
        let outside = self.in_use().into_iter().filter(|id| members.binary_search(id).is_err());
        let uses = outside.flat_map(|id| &self.rules[id].alternatives).chain(links.iter().map(|link| &link.rest));
        uses.flat_map(|rhs| nonterminals(rhs)).for_each(|id| needed[id] = true);
        self.spend(members[0], self.rules.len())?;
        for goal in (0..members.len()).filter(|&goal| needed[members[goal]]) {
            self.aim_at(goal, members, &links)?;
        }
        Ok(())
    }

    fn links(&self, members: &[NonterminalId]) -> Vec<Link> {
        let mut links = Vec::new();
        for (lhs, &member) in members.iter().enumerate() {
            for rhs in &self.rules[member].alternatives {
                let corner = match rhs.first() {
                    Some(Symbol::Nonterminal(first)) => members.binary_search(first).ok(),
                    _ => None,
                };
                let rest = if corner.is_some() { &rhs[1..] } else { rhs };
                links.push(Link { lhs, corner, rest: rest.to_vec() });
            }
        }
        links
    }

    /// Writes the member `goal` anew, with a rule `goal/C` for each member `C`.
    fn aim_at(&mut self, goal: usize, members: &[NonterminalId], links: &[Link]) -> Result<(), RewritingTooLarge> {
        let rule = members[goal];
        let recursive = links.iter().filter(|link| link.corner.is_some());
        let has_tokens = recursive.flat_map(|link| &link.rest).any(|&symbol| self.has_tokens(symbol));
        let nullable = self.vanishing_remainders(goal, members.len(), links);
        let remainders: Vec<_> =
            nullable.into_iter().map(|nullable| self.split_from(rule, nullable, has_tokens)).collect();
        self.rules[rule].alternatives.clear();
        for link in links {
            let rhs = self.join(rule, &link.rest, &[Symbol::Nonterminal(remainders[link.lhs])])?;
            self.rules[link.corner.map_or(rule, |corner| remainders[corner])].alternatives.push(rhs);
        }
        self.rules[remainders[goal]].alternatives.push(Vec::new());
        Ok(())
    }

    /// For each member `C`, whether `goal/C` is nullable.
    fn vanishing_remainders(&self, goal: usize, members: usize, links: &[Link]) -> Vec<bool> {
        let mut corners = vec![Vec::new(); members];
        for link in links.iter().filter(|link| link.rest.iter().all(|&symbol| self.is_nullable(symbol))) {
            corners[link.lhs].extend(link.corner);
        }
        let (mut nullable, mut work) = (vec![false; members], vec![goal]);
        while let Some(member) = work.pop() {
            if !std::mem::replace(&mut nullable[member], true) {
                work.extend(&corners[member]);
            }
        }
        nullable
    }
}
