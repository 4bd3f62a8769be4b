//! The faults that LALRPOP finds only as it expands a grammar, and so lets pass in a macro that is never used.

use super::arguments;
use super::rules::without_alternatives;
use crate::collections::IndexMap;
use crate::diagnostic::{Diagnostic, Source};
use crate::syntax::Faults;
use crate::syntax::ast::{ActionKind, Alternative, Rule, Term, TermKind};

pub(super) fn check(source: &Source, rules: &[Rule], faults: &mut Faults) {
    // A macro with an error may have lost its alternatives to it.
    let (rules, is_whole) = (without_idle_macros(rules), !faults.has_errors());
    for rule in &rules {
        faults.extend(without_alternatives(rule).filter(|_| is_whole && !rule.parameters.is_empty()));
        rule.terms().into_iter().for_each(|term| check_group(term, faults));
        rule.alternatives.iter().for_each(|alternative| faults.extend(location_of_symbols(alternative)));
    }
    faults.extend(arguments::check(source, &rules));
}

fn without_idle_macros(rules: &[Rule]) -> Vec<&Rule> {
    let (mut used, mut idle) = (Vec::new(), IndexMap::<&str, Vec<&Rule>>::new());
    for rule in rules {
        let list = if rule.parameters.is_empty() { &mut used } else { idle.entry(&rule.name.text).or_default() };
        list.push(rule);
    }
    let mut visited = 0;
    while let Some(&rule) = used.get(visited) {
        visited += 1;
        for term in rule.terms() {
            if let TermKind::Symbol(name, arguments) = &term.kind
                && !arguments.is_empty()
            {
                used.append(idle.entry(&name.text).or_default());
            }
        }
    }
    used
}

fn check_group(term: &Term, faults: &mut Faults) {
    let TermKind::Group(producers) = &term.kind else { return };
    for binding in producers.iter().filter_map(|producer| producer.binding.as_ref()) {
        let error = Diagnostic::error(binding.span, "a symbol inside a group cannot have a name");
        faults.push(error.help("select it with `<…>`, and name the group's value, or give the group a rule"));
    }
}

/// LALRPOP writes a parser for such an alternative, but one that rustc refuses.
fn location_of_symbols(alternative: &Alternative) -> Option<Diagnostic> {
    let is_location = matches!(alternative.action.as_ref()?.kind, ActionKind::Lookahead | ActionKind::Lookbehind);
    (is_location && !alternative.producers.is_empty()).then(|| {
        Diagnostic::error(alternative.span, "an alternative that gives a location can have no symbols")
            .help("write `<@L>` or `<@R>` among the symbols, and no action")
    })
}
