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
        let link = |lhs, rhs: &Vec<Symbol>| {
            let corner = nonterminals(rhs.get(..1).unwrap_or(&[])).find_map(|id| members.binary_search(&id).ok());
            Link { lhs, corner, rest: rhs[usize::from(corner.is_some())..].to_vec() }
        };
        let links_of =
            |(lhs, &id): (usize, &NonterminalId)| self.rules[id].alternatives.iter().map(move |rhs| link(lhs, rhs));
        let links: Vec<Link> = members.iter().enumerate().flat_map(links_of).collect();

        let mut needed = IdVec::filled(self.rules.len(), false);
        let outside = self.in_use().into_iter().filter(|id| members.binary_search(id).is_err());
        let uses = outside.flat_map(|id| &self.rules[id].alternatives).chain(links.iter().map(|link| &link.rest));
        uses.flat_map(|rhs| nonterminals(rhs)).chain([self.start]).for_each(|id| needed[id] = true);
        self.spend(members[0], self.rules.len())?;
        (0..members.len()).filter(|&goal| needed[members[goal]]).try_for_each(|goal| self.aim_at(goal, members, &links))
    }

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
