//! Changes to rules that keep the language and let the parser decide later, and how a user writes each.

use super::draft::Draft;
use crate::collections::{CollectVec, Order};
use crate::grammar::{Grammar, IdVec, Nonterminal, NonterminalId, Origin, Production, Start, Symbol, last_token};
use crate::syntax::Conventions;

/// Inlining is not tried where it would add more productions than this.
const MAX_ADDED_PRODUCTIONS: usize = 1_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Rewrite {
    /// Each use of a rule is replaced by its alternatives.
    Inline(NonterminalId),
    /// A list loses its empty alternative, and each use is written with it and without it.
    InlineEmpty(NonterminalId),
    /// `A -> x | x s A` becomes `A -> x | A s x`.
    LeftRecursive(NonterminalId),
}

fn alternatives(grammar: &Grammar, rule: NonterminalId) -> impl Iterator<Item = &Production> {
    grammar.rules[rule].iter().map(|&production| &grammar.productions[production])
}

/// Whether it is an instance of a standard rule, whose productions the user cannot edit.
pub(super) fn is_standard(grammar: &Grammar, rule: NonterminalId) -> bool {
    matches!(grammar.nonterminals[rule].origin, Origin::Instance { is_standard: true, .. })
}

/// The arguments of the `separated_nonempty_list` that an instance of `loption` holds. That is how `separated_list` is
/// defined.
fn separated_list_arguments(grammar: &Grammar, option: NonterminalId) -> Option<&str> {
    alternatives(grammar, option).find_map(|production| {
        let [Symbol::Nonterminal(inner)] = production.rhs[..] else { return None };
        let Origin::Instance { rule, arguments, .. } = &grammar.nonterminals[inner].origin else { return None };
        (rule == "separated_nonempty_list").then_some(arguments.as_str())
    })
}

impl Rewrite {
    /// The way to inline as much of a rule as can be.
    pub fn inline(grammar: &Grammar, rule: NonterminalId) -> Option<Self> {
        let is_start = |start: &Start| start.symbol == rule || grammar.rules[rule] == [start.production];
        if grammar.starts.iter().any(is_start) {
            None
        } else if alternatives(grammar, rule).all(|production| !production.rhs.contains(&Symbol::Nonterminal(rule))) {
            Some(Self::Inline(rule))
        } else {
            alternatives(grammar, rule).any(|production| production.rhs.is_empty()).then_some(Self::InlineEmpty(rule))
        }
    }

    /// The ways to make a list left-recursive: as it stands, and with the option around it inlined.
    pub fn turnings(grammar: &Grammar, rule: NonterminalId) -> Vec<Vec<Self>> {
        if turned(grammar, rule).is_none() {
            return Vec::new();
        }
        let wrapper = grammar.productions.iter().find(|production| production.rhs == [Symbol::Nonterminal(rule)]);
        let unwrap = wrapper.and_then(|wrapper| Self::inline(grammar, wrapper.lhs));
        let turn = Self::LeftRecursive(rule);
        [vec![turn]].into_iter().chain(unwrap.map(|unwrap| vec![unwrap, turn])).collect_vec()
    }

    /// `None` where the result is too large.
    pub fn apply(self, grammar: &Grammar, mut draft: Draft) -> Option<Draft> {
        match self {
            Self::Inline(rule) => {
                let own = draft.parts.productions.iter().filter(|production| production.lhs == rule);
                let replacements = own.map(|production| production.rhs.clone()).collect_vec();
                substitute(draft, rule, &replacements, |_| false)
            }
            Self::InlineEmpty(rule) => {
                substitute(draft, rule, &[vec![], vec![Symbol::Nonterminal(rule)]], |own| !own.rhs.is_empty())
            }
            Self::LeftRecursive(rule) => {
                let is_recursive =
                    |p: &&mut Production| p.lhs == rule && p.rhs.last() == Some(&Symbol::Nonterminal(rule));
                draft.parts.productions.iter_mut().find(is_recursive)?.rhs = turned(grammar, rule)?;
                Some(draft)
            }
        }
    }

    /// What the user must do for them all, as an imperative.
    pub fn describe_all(rewrites: &[Self], grammar: &Grammar, conventions: &Conventions) -> String {
        // The user wrote one `separated_list`, and never saw the two rules that it is made of.
        if let [Self::Inline(option), Self::LeftRecursive(list)] = *rewrites
            && is_standard(grammar, list)
            && matches!(&grammar.nonterminals[option].origin, Origin::Instance { rule, is_standard: true, .. } if rule == "loption")
            && let Some(arguments) = separated_list_arguments(grammar, option)
        {
            return format!(
                "write `ioption(items)` in place of `separated_list({arguments})`,\n\
                 with a left-recursive rule of your own, {}",
                show_turned(grammar, list, "items")
            );
        }
        rewrites.iter().map(|rewrite| rewrite.describe(grammar, conventions)).collect_vec().join(",\nand ")
    }

    /// What the user must do, as an imperative.
    pub fn describe(self, grammar: &Grammar, conventions: &Conventions) -> String {
        let (Self::Inline(rule) | Self::InlineEmpty(rule) | Self::LeftRecursive(rule)) = self;
        let Nonterminal { name, origin, .. } = &grammar.nonterminals[rule];
        let (head, arguments) = match origin {
            Origin::Instance { rule, arguments, .. } => (rule.as_str(), format!("({arguments})")),
            _ => (name.as_str(), String::new()),
        };
        let standard = is_standard(grammar, rule).then_some(head);
        if let (Self::Inline(_), Some("loption"), Some(list)) =
            (self, standard, separated_list_arguments(grammar, rule))
        {
            return format!("write `ioption{arguments}` in place of `separated_list({list})`");
        }
        match (self, standard) {
            (Self::Inline(_), Some("option" | "boption" | "loption")) => {
                format!("write `ioption{arguments}` in place of `{name}`")
            }
            (Self::Inline(_), Some(_)) => format!("write `endrule` in place of `{head}`"),
            (Self::Inline(_), None) if *origin == Origin::MidRule => {
                format!("move the code of the mid-rule action `{name}` into a later action")
            }
            (Self::Inline(_), None) if conventions.advice.has_inline => {
                format!("mark the rule `{head}` as `{}`", conventions.advice.spellings.inline)
            }
            (Self::Inline(_), None) => format!("write the alternatives of `{name}` in place of each use of it"),
            (Self::InlineEmpty(_), Some(_)) => {
                format!("write `ioption(nonempty_list{arguments})` in place of `{name}`")
            }
            (Self::InlineEmpty(_), None) => {
                format!("make `{name}` a list of one or more, and write each use of it once with it and once without")
            }
            (Self::LeftRecursive(_), _) => describe_turned(grammar, rule, standard.is_some()),
        }
    }
}

fn describe_turned(grammar: &Grammar, rule: NonterminalId, is_standard: bool) -> String {
    let name = &grammar.nonterminals[rule].name;
    match is_standard {
        true => {
            format!("replace `{name}` by a left-recursive rule of your own, {}", show_turned(grammar, rule, "items"))
        }
        false => format!("make `{name}` left-recursive, as {}", show_turned(grammar, rule, name)),
    }
}

/// The left-recursive form of a list, as a rule of this name.
fn show_turned(grammar: &Grammar, rule: NonterminalId, new_name: &str) -> String {
    let own = Symbol::Nonterminal(rule);
    let show = |symbols: &[Symbol]| {
        let word = |&symbol: &Symbol| if symbol == own { new_name.into() } else { grammar.show_symbol(symbol) };
        if symbols.is_empty() { "ε".into() } else { symbols.iter().map(word).collect_vec().join(" ") }
    };
    let base = alternatives(grammar, rule).find(|production| !production.rhs.contains(&own));
    let (base, step) = (base.map(|base| show(&base.rhs)), turned(grammar, rule).map(|step| show(&step)));
    format!("`{new_name} -> {} | {}`", base.unwrap_or_default(), step.unwrap_or_default())
}

/// The left-recursive form of a right-recursive list's longer production.
fn turned(grammar: &Grammar, rule: NonterminalId) -> Option<Vec<Symbol>> {
    let own = Symbol::Nonterminal(rule);
    let mut sides = alternatives(grammar, rule).map(|production| production.rhs.as_slice()).collect_vec();
    sides.order_by_key(|rhs| rhs.len());
    let [element, step] = sides[..] else { return None };
    let separator = step.strip_prefix(element)?.strip_suffix(&[own])?;
    let turned = [&[own], separator, element].concat();
    (!turned[1..].contains(&own)).then_some(turned)
}

/// Replaces each use of `rule` in every way. Of its own productions, those that `keep` picks stay.
fn substitute(
    draft: Draft,
    rule: NonterminalId,
    replacements: &[Vec<Symbol>],
    keep: impl Fn(&Production) -> bool,
) -> Option<Draft> {
    let Draft { mut parts, origins: old_origins } = draft;
    let limit = parts.productions.len() + MAX_ADDED_PRODUCTIONS;
    let (old, mut origins) = (std::mem::take(&mut parts.productions), IdVec::default());
    for (id, production) in old.entries().filter(|(_, production)| production.lhs != rule || keep(production)) {
        let mut sides = vec![Vec::new()];
        for &symbol in &production.rhs {
            if symbol != Symbol::Nonterminal(rule) {
                sides.iter_mut().for_each(|side| side.push(symbol));
            } else if origins.len() + sides.len() * replacements.len() <= limit {
                let extend = |side: &Vec<Symbol>| -> Vec<_> {
                    replacements.iter().map(|more| [side, &more[..]].concat()).collect_vec()
                };
                sides = sides.iter().flat_map(extend).collect_vec();
            } else {
                return None;
            }
        }
        for rhs in sides {
            let of_last_token = last_token(&rhs).and_then(|token| parts.tokens[token].level);
            let level = if production.prec.is_some() { production.level } else { of_last_token };
            parts.productions.push(Production { rhs, level, ..production.clone() });
            origins.push(old_origins[id]);
        }
    }
    Some(Draft { parts, origins })
}
