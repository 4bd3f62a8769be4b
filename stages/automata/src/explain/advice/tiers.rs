//! A plan of levels as LALRPOP's `#[precedence]`, which makes a rule of each level and settles nothing by itself.

use super::draft::Draft;
use super::levels::LevelPlan;
use crate::collections::{CollectVec, IndexMap};
use crate::grammar::{Associativity, Grammar, Nonterminal, NonterminalId, Origin, Production, ProductionId, Symbol};

pub(super) struct TierPlan<'a> {
    grammar: &'a Grammar,
    rule: NonterminalId,
    /// From the operands up to the loosest operators. Only an infix operator has a side.
    tiers: Vec<Vec<(ProductionId, Option<Associativity>)>>,
}

impl<'a> TierPlan<'a> {
    /// `None` where the rule cannot have levels.
    pub fn of(grammar: &'a Grammar, rule: NonterminalId, plan: &LevelPlan) -> Option<Self> {
        let own = Symbol::Nonterminal(rule);
        // The operands come after every line, and before them the operators that are in no conflict.
        let mut by_line: IndexMap<usize, Vec<_>> = IndexMap::new();
        for &id in &grammar.rules[rule] {
            let rhs = &grammar.productions[id].rhs;
            let (line, side) = match (rhs.first() == Some(&own), rhs.last() == Some(&own), rhs.get(1)) {
                (false, false, _) => (Some(usize::MAX), None),
                (true, false, Some(&Symbol::Token(token))) => (plan.token_line(token), None),
                (is_infix, ..) => {
                    let line = plan.production_line(id);
                    (line, line.filter(|_| is_infix).map(|line| plan.associativity(line)))
                }
            };
            by_line.entry(line.unwrap_or(usize::MAX - 1)).or_default().push((id, side));
        }
        let can_have_levels = by_line.contains_key(&usize::MAX) && grammar.nonterminals[rule].origin == Origin::Written;
        let tiers = by_line.into_sorted().into_iter().rev().map(|(_, members)| members);
        can_have_levels.then(|| Self { grammar, rule, tiers: tiers.collect_vec() })
    }

    pub fn apply(&self, mut draft: Draft) -> Draft {
        let (own, mut tighter) = (Symbol::Nonterminal(self.rule), None);
        for (level, members) in self.tiers.iter().enumerate() {
            let tier = match level + 1 == self.tiers.len() {
                true => self.rule,
                false => draft.parts.nonterminals.add(Nonterminal::default()),
            };
            for &(id, side) in members {
                let production = &mut draft.parts.productions[id];
                production.lhs = tier;
                let last = production.rhs.len().saturating_sub(1);
                for (at, keeping_side) in [(0, Associativity::Left), (last, Associativity::Right)] {
                    let operand = tighter.filter(|_| side.is_some_and(|side| side != keeping_side)).unwrap_or(tier);
                    if let Some(symbol) = production.rhs.get_mut(at).filter(|symbol| **symbol == own) {
                        *symbol = Symbol::Nonterminal(operand);
                    }
                }
            }
            if let Some(tighter) = tighter.replace(tier) {
                let model = self.tiers[0][0].0;
                let rhs = vec![Symbol::Nonterminal(tighter)];
                draft.parts.productions.push(Production { lhs: tier, rhs, ..self.grammar.productions[model].clone() });
                draft.origins.push(model);
            }
        }
        draft
    }

    /// The alternatives with their attributes, each indented on a line of its own.
    pub fn describe(&self) -> String {
        let (grammar, own) = (self.grammar, Symbol::Nonterminal(self.rule));
        let name = &grammar.nonterminals[self.rule].name;
        let (mut text, mut has_inner_use) = (String::new(), false);
        for (level, &(id, side)) in
            self.tiers.iter().enumerate().flat_map(|(level, all)| all.iter().map(move |it| (level, it)))
        {
            text += &format!("\n  #[precedence(level = \"{level}\")]");
            text += match side {
                Some(Associativity::Left) => " #[assoc(side = \"left\")]",
                Some(Associativity::Right) => " #[assoc(side = \"right\")]",
                Some(_) => " #[assoc(side = \"none\")]",
                None => "",
            };
            let rhs = &grammar.productions[id].rhs;
            for (at, &symbol) in rhs.iter().enumerate() {
                let is_inner = symbol == own && at > 0 && at + 1 < rhs.len();
                has_inner_use |= is_inner;
                text += &format!(" {}{}", if is_inner { "Any" } else { "" }, grammar.show_symbol(symbol));
            }
        }
        if has_inner_use {
            text +=
                &format!("\nand add the rule `Any{name} = {name};`, since `{name}` there would mean only that level");
        }
        text
    }
}
