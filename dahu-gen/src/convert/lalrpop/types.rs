//! The types that LALRPOP infers and `.mly` does not: those with a location in them.

use super::converter::Converter;
use super::terms::{self, Mark, filled, selected, tuple};
use crate::syntax::ast::{ActionKind, Alternative, Producer, Rule, Term, TermKind};

/// How many terms are looked at for one type. A cycle of rules would have no end.
const MAX_TERMS: usize = 200;

impl Converter<'_> {
    /// The type to write after the name of a rule.
    pub(super) fn declared_type(&self, rule: &Rule) -> Option<String> {
        let rename =
            |word: &str| rule.parameters.iter().any(|it| it.text == word).then(|| self.names.word(word).into());
        if let Some(ty) = &rule.ty {
            return Some(filled(&ty.text, rename));
        }
        let has_location = |alternative: &Alternative| match &alternative.action {
            Some(action) => is_location(action.kind),
            None => alternative.producers.iter().any(|producer| Mark::of(&producer.term).is_some()),
        };
        let arguments: Vec<String> = rule.parameters.iter().map(|it| self.names.word(&it.text).into()).collect();
        let mut fuel = MAX_TERMS;
        rule.alternatives.iter().any(has_location).then(|| self.type_of_rule(rule, &arguments, &mut fuel))?
    }

    fn type_of_rule(&self, rule: &Rule, arguments: &[String], fuel: &mut usize) -> Option<String> {
        let argument = |word: &str| arguments.get(rule.parameters.iter().position(|it| it.text == word)?).cloned();
        if let Some(ty) = &rule.ty {
            return Some(filled(&ty.text, argument));
        }
        let share = *fuel / rule.alternatives.len().max(1);
        rule.alternatives.iter().find_map(|alternative| match &alternative.action {
            Some(action) => is_location(action.kind).then(|| self.location_type.into()),
            None if rule.alternatives.len() == 1 => self.type_of_symbols(&alternative.producers, &argument, fuel),
            None => self.type_of_symbols(&alternative.producers, &argument, &mut share.max(*fuel / 2)),
        })
    }

    fn type_of_symbols(&self, producers: &[Producer], argument: Arguments, fuel: &mut usize) -> Option<String> {
        let parts = selected(producers).into_iter().map(|at| self.type_of_term(&producers[at].term, argument, fuel));
        parts.collect::<Option<_>>().map(tuple)
    }

    fn type_of_term(&self, term: &Term, argument: Arguments, fuel: &mut usize) -> Option<String> {
        *fuel = fuel.checked_sub(1)?;
        match &term.kind {
            _ if Mark::of(term).is_some() => Some(self.location_type.into()),
            _ if terms::is_error(term) => Some("()".into()),
            TermKind::Suffixed(suffix, inner) => {
                let holder = if *suffix == "?" { "Option" } else { "Vec" };
                Some(format!("{holder}<{}>", self.type_of_term(inner, argument, fuel)?))
            }
            TermKind::Group(producers) => self.type_of_symbols(producers, argument, fuel),
            TermKind::Symbol(name, arguments) => {
                let of_token = || Some(self.terminals.get(&terms::key(name))?.ty.clone());
                terms::word(term).and_then(argument).or_else(of_token).or_else(|| {
                    let types = arguments.iter().map(|term| self.type_of_term(term, argument, fuel));
                    let types: Vec<String> = types.collect::<Option<_>>()?;
                    self.type_of_rule(self.rules.get(name.text.as_str())?, &types, fuel)
                })
            }
            TermKind::Anonymous(_) | TermKind::MidRule(_) => None,
        }
    }
}

/// The types of the parameters, by their names.
type Arguments<'a> = &'a dyn Fn(&str) -> Option<String>;

fn is_location(kind: ActionKind) -> bool {
    matches!(kind, ActionKind::Lookahead | ActionKind::Lookbehind)
}
