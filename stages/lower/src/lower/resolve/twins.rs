//! Makes one rule of equal groups. As two, the instances that take them can conflict with each other.

use super::Resolver;
use crate::grammar::{LevelId, TokenId};
use crate::lower::actions::twins::can_serve_twins;
use crate::lower::rules::{Head, ResolvedAlternative, ResolvedTerm, RuleId, Twins};
use crate::syntax::Code;

/// A part of what a group means. Two groups are equal where these are, in order; inner groups are merged already.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Feature<'a> {
    Arity(usize),
    Alternative,
    /// With its number of arguments, which follow.
    Symbol(Head, usize),
    Binding(usize, &'a str),
    Prec(Option<LevelId>, Option<TokenId>, Option<usize>),
    Action(&'a str),
    Type(&'a str),
    /// A type names parameters by their words.
    Parameter(&'a str),
}

impl<'a> Resolver<'a, '_> {
    /// The earlier group that equals the one just defined, which is then removed, or else that one.
    pub(super) fn merge_with_twin(&mut self, group: RuleId) -> RuleId {
        let rule = &self.rules[group];
        let mut features = vec![Feature::Arity(rule.arity)];
        rule.alternatives.iter().for_each(|alternative| add_alternative(alternative, &mut features));
        let first = *self.groups.entry(features).or_insert(group);
        if first == group || !rule.alternatives.iter().all(can_serve_twins) {
            return group;
        }
        if self.twins == Twins::AllApart || rule.alternatives.iter().any(|alternative| alternative.action.is_some()) {
            self.has_twins = true;
            if self.twins != Twins::Merged {
                return group;
            }
        }
        // Its inner groups are those of its twin, so no rule has been added after it.
        self.rules.pop();
        first
    }
}

fn add_alternative<'a>(alternative: &ResolvedAlternative<'a>, features: &mut Vec<Feature<'a>>) {
    let text = |code: &'a Code| code.text.trim();
    features.push(Feature::Alternative);
    alternative.terms.iter().for_each(|term| add_term(term, features));
    if let Some(prec) = alternative.prec {
        features.push(Feature::Prec(prec.level, prec.token, prec.parameter));
    }
    let Some(action) = alternative.action else { return };
    let bindings = alternative.producers.iter().enumerate();
    features.extend(bindings.filter_map(|(at, producer)| Some(Feature::Binding(at, text(producer.binding.as_ref()?)))));
    features.push(Feature::Action(text(&action.code)));
    if let Some(ty) = &action.ty {
        features.push(Feature::Type(text(ty)));
        features.extend(alternative.parameters.iter().map(|&parameter| Feature::Parameter(parameter)));
    }
}

fn add_term(term: &ResolvedTerm, features: &mut Vec<Feature>) {
    features.push(Feature::Symbol(term.head, term.arguments.len()));
    term.arguments.iter().for_each(|argument| add_term(argument, features));
}
