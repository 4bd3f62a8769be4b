//! The names that patterns bind, and the checks on them that need no look inside an action.

use super::rules::{ResolvedAlternative, ResolvedRules, RuleKind};
use crate::collections::{CollectVec, IndexMap};
use crate::diagnostic::Diagnostic;
use crate::rust::{Pattern, is_one_word};
use crate::syntax::{Code, Faults};

/// The grammar may be OCaml's, so any one word is a name, and a pattern that is not Rust binds none that Dahu knows.
fn bound_names(pattern: &Code) -> Vec<String> {
    match pattern.text.as_str() {
        "_" => Vec::new(),
        word if is_one_word(word) => vec![word.into()],
        _ => Pattern::parse(pattern).map(|parsed| parsed.names().map(String::from).collect_vec()).unwrap_or_default(),
    }
}

/// No alternative binds a name twice, and those that share an action bind the same names.
pub(super) fn check(rules: &ResolvedRules, faults: &mut Faults) {
    for rule in rules.rules.iter().filter(|rule| rule.kind != RuleKind::Standard) {
        for group in rule.alternatives.split_inclusive(|alternative| !alternative.shares_action) {
            let (owner, sharers) = group.split_last().expect("no group is empty");
            let owned = BoundNames::of(owner, faults);
            for sharer in sharers {
                let names = BoundNames::of(sharer, faults);
                let labels = (names.first_missing_from(&owned).map(|name| (name, "binds", "does not bind")))
                    .or_else(|| owned.first_missing_from(&names).map(|name| (name, "does not bind", "binds")));
                if let Some((name, here, there)) = labels {
                    let error =
                        Diagnostic::error(sharer.span, "alternatives that share an action must bind the same names")
                            .label(format!("this has no action, and {here} `{name}`"))
                            .related(owner.span, format!("it shares the action of this one, which {there} `{name}`"));
                    faults.push(error.help("give it an action of its own, or move it below the last action"));
                }
            }
        }
    }
}

/// Those of one alternative.
#[derive(Default)]
struct BoundNames<'a> {
    in_order: Vec<String>,
    patterns: IndexMap<String, &'a Code>,
}

impl<'a> BoundNames<'a> {
    fn of(alternative: &ResolvedAlternative<'a>, faults: &mut Faults) -> Self {
        let mut names = Self::default();
        for pattern in alternative.producers.iter().filter_map(|producer| producer.binding.as_ref()) {
            for name in bound_names(pattern) {
                if let Some(first) = names.patterns.insert(name.clone(), pattern) {
                    let error = Diagnostic::error(pattern.span, format!("`{name}` is bound twice in this alternative"));
                    faults.push(error.related(first.span, "first bound here").help("rename one of them"));
                }
                names.in_order.push(name);
            }
        }
        names
    }

    fn first_missing_from(&self, other: &Self) -> Option<&String> {
        self.in_order.iter().find(|name| !other.patterns.contains_key(*name))
    }
}
