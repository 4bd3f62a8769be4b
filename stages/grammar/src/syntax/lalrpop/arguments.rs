//! An argument of a macro that is selected: `List<<Item>>`.
//!
//! It is read as the group `(<Item>)`. To LALRPOP it also selects the parameter wherever the macro has that with no
//! mark, which would give each instance actions of its own. Dahu refuses it only where that makes a difference.

use crate::diagnostic::{Diagnostic, Source, Span};
use crate::syntax::ast::{Producer, Rule, Term, TermKind};

pub(super) fn check(source: &Source, rules: &[&Rule]) -> Vec<Diagnostic> {
    let mut errors = Vec::new();
    for term in rules.iter().flat_map(|rule| rule.terms()) {
        let TermKind::Symbol(name, arguments) = &term.kind else { continue };
        for (at, argument) in arguments.iter().enumerate().filter(|(_, it)| source.slice(it.span).starts_with('<')) {
            let definitions = rules.iter().filter(|rule| rule.name.text == name.text);
            let unmarked = definitions.filter_map(|rule| unmarked_use(rule, &rule.parameters.get(at)?.text));
            errors.extend(unmarked.map(|span| {
                Diagnostic::error(argument.span, "Dahu cannot select a symbol through the argument of a macro")
                    .related(span, "it would be selected here")
                    .help("pass the symbol alone, and write `<…>` around the parameter in the macro")
            }));
        }
    }
    errors
}

/// Where `parameter` stands beside other symbols with no mark, or is passed to a macro.
fn unmarked_use(rule: &Rule, parameter: &str) -> Option<Span> {
    let is_it = |term: &&Term| term.as_name().is_some_and(|name| name.text == parameter);
    let among = |producers: &[Producer]| {
        let unmarked = producers.iter().filter(|it| producers.len() > 1 && !it.is_selected && it.binding.is_none());
        unmarked.map(|producer| &producer.term).find(is_it).map(|term| term.span)
    };
    let inside = |term: &Term| match &term.kind {
        TermKind::Group(producers) => among(producers),
        TermKind::Symbol(_, arguments) => arguments.iter().find(is_it).map(|term| term.span),
        _ => None,
    };
    rule.alternatives.iter().find_map(|it| among(&it.producers)).or_else(|| rule.terms().into_iter().find_map(inside))
}
