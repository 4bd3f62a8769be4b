//! Removal of left recursion by Paull's algorithm, applied only inside each set of mutually left-recursive rules.
//!
//! The algorithm as textbooks give it needs a grammar with no ε-productions and no cycles. Two additions lift that:
//! recursion that hides behind a nullable symbol is first brought to the front, and of `A → A α` only the nonempty
//! part of `α` is kept. Both leave other grammars with the textbook's answer.
//!
//! A large set goes through the left-corner transformation instead, since substitution would multiply its productions.

use super::{Alternatives, Rewriting, RewritingTooLarge, distinct};
use crate::grammar::graph::DirectedGraph;
use crate::grammar::{NonterminalId, Symbol};
use crate::ll::nonterminals;
use crate::ll::recursion::LeftRecursion;

/// The most rules that start with one another for which the textbook's answer is given.
const MOST_SUBSTITUTED: usize = 6;

impl Rewriting {
    pub fn remove_left_recursion(&mut self) -> Result<(), RewritingTooLarge> {
        self.remove_left_recursion_with(MOST_SUBSTITUTED)
    }

    pub(super) fn remove_left_recursion_with(&mut self, mut most_substituted: usize) -> Result<(), RewritingTooLarge> {
        // A nonempty version of a left-recursive rule is left-recursive too, and is left for the next turn.
        loop {
            let recursion = self.left_recursion();
            let (hidden, open): (Vec<_>, Vec<_>) =
                recursion.sets.iter().partition(|members| self.hides_recursion(members, &recursion));
            if !hidden.is_empty() {
                hidden.into_iter().flatten().try_for_each(|&rule| self.bring_to_front(rule))?;
            } else if !open.is_empty() {
                for members in open {
                    if members.len() > most_substituted {
                        self.left_corner(members)?;
                    } else {
                        self.paull(members)?;
                    }
                }
                // Only substitution removes the cycles that may be left.
                most_substituted = usize::MAX;
            } else {
                return Ok(());
            }
        }
    }

    fn left_recursion(&self) -> LeftRecursion {
        let mut corners = DirectedGraph::new(self.rules.len());
        for rule in self.in_use() {
            for corner in self.rules[rule].alternatives.iter().flat_map(|rhs| nonterminals(self.leading(rhs))) {
                corners.add_edge(rule.0, corner.0);
            }
        }
        LeftRecursion::new(&corners)
    }

    fn leading<'a>(&self, rhs: &'a [Symbol]) -> &'a [Symbol] {
        crate::ll::leading(rhs, |symbol| self.is_nullable(symbol))
    }

    /// Whether one of the members can start with another that is not the first symbol of its alternative.
    fn hides_recursion(&self, members: &[NonterminalId], recursion: &LeftRecursion) -> bool {
        let alternatives = members.iter().flat_map(|&rule| &self.rules[rule].alternatives);
        let mut later_corners = alternatives.flat_map(|rhs| nonterminals(self.leading(rhs).get(1..).unwrap_or(&[])));
        later_corners.any(|corner| recursion.joins(corner, members[0]))
    }

    /// Makes each alternative start with a symbol that cannot vanish. A nullable rule becomes `A → A⁺ | ε`.
    fn bring_to_front(&mut self, rule: NonterminalId) -> Result<(), RewritingTooLarge> {
        self.rules[rule].alternatives = if self.rules[rule].nullable {
            [self.nonempty(rule, &[vec![Symbol::Nonterminal(rule)]])?, vec![Vec::new()]].concat()
        } else {
            self.nonempty(rule, &self.rules[rule].alternatives.clone())?
        };
        Ok(())
    }

    /// Once a member is done, its alternatives start only with later members. `members` is sorted.
    fn paull(&mut self, members: &[NonterminalId]) -> Result<(), RewritingTooLarge> {
        for (at, &rule) in members.iter().enumerate() {
            let alternatives = self.substitute(rule, &members[..at])?;
            self.remove_direct(rule, alternatives)?;
        }
        Ok(())
    }

    /// The alternatives of `rule`, expanded until none starts with one of `earlier`.
    fn substitute(
        &mut self,
        rule: NonterminalId,
        earlier: &[NonterminalId],
    ) -> Result<Alternatives, RewritingTooLarge> {
        let mut work: Alternatives = self.rules[rule].alternatives.iter().rev().cloned().collect();
        let mut done = Vec::new();
        while let Some(rhs) = work.pop() {
            match rhs.first() {
                Some(&Symbol::Nonterminal(first)) if earlier.binary_search(&first).is_ok() => {
                    for expansion in self.rules[first].alternatives.clone().iter().rev() {
                        work.push(self.join(rule, expansion, &rhs[1..])?);
                    }
                }
                _ => done.push(rhs),
            }
        }
        Ok(distinct(done))
    }

    /// `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`.
    fn remove_direct(&mut self, rule: NonterminalId, alternatives: Alternatives) -> Result<(), RewritingTooLarge> {
        let (recursive, mut others): (Alternatives, _) =
            alternatives.into_iter().partition(|rhs| rhs.first() == Some(&Symbol::Nonterminal(rule)));
        let mut tails = Vec::new();
        for tail in recursive.iter().map(|rhs| rhs[1..].to_vec()) {
            if tail.iter().all(|&symbol| self.is_nullable(symbol)) {
                tails.extend(self.nonempty(rule, &[tail])?);
            } else {
                tails.push(tail);
            }
        }
        if !tails.is_empty() {
            let rest = self.split_from(rule, true, true);
            let mut then_rest = |alternatives: Alternatives| -> Result<Alternatives, RewritingTooLarge> {
                alternatives.iter().map(|rhs| self.join(rule, rhs, &[Symbol::Nonterminal(rest)])).collect()
            };
            others = then_rest(others)?;
            self.rules[rest].alternatives = [then_rest(distinct(tails))?, vec![Vec::new()]].concat();
        }
        self.rules[rule].alternatives = others;
        Ok(())
    }
}
