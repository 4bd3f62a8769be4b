//! The names that patterns bind, and the checks on them that need no look inside an action.

use std::collections::HashMap;

use super::rules::{ResolvedAlternative, ResolvedRules, RuleKind};
use crate::diagnostic::Diagnostic;
use crate::syntax::rust::{self, Kind, Lexeme};
use crate::syntax::{Code, Faults};

/// The words of a pattern that bind a name, and not those of its paths and fields.
pub(super) fn bound_names(pattern: &str) -> Vec<Lexeme<'_>> {
    if !pattern.contains(|c: char| c.is_whitespace() || "([{&".contains(c)) {
        let whole = Lexeme { kind: Kind::Word, text: pattern, range: 0..pattern.len() };
        return if pattern == "_" { Vec::new() } else { vec![whole] };
    }
    let lexemes: Vec<Lexeme> = rust::significant(pattern).collect();
    let binds = |&(at, lexeme): &(usize, &Lexeme)| {
        lexeme.kind == Kind::Word
            && !lexeme.text.starts_with(char::is_uppercase)
            && !matches!(lexeme.text, "_" | "mut" | "ref")
            && !lexemes.get(at + 1).is_some_and(|next| matches!(next.text, ":" | "(" | "{" | "!"))
            && !pattern[..lexeme.range.start].ends_with("::")
    };
    lexemes.iter().enumerate().filter(binds).map(|(_, lexeme)| lexeme.clone()).collect()
}

/// Each name that an alternative binds, with the index of its symbol and its pattern.
pub(super) fn bindings<'a>(
    alternative: &ResolvedAlternative<'a>,
) -> impl Iterator<Item = (&'a str, usize, &'a Code)> + use<'a> {
    let patterns = alternative.producers.iter().enumerate().filter_map(|(at, each)| Some((at, each.binding.as_ref()?)));
    patterns.flat_map(|(at, code)| bound_names(&code.text).into_iter().map(move |name| (name.text, at, code)))
}

/// No alternative binds a name twice, and those that share an action bind the same names.
pub(super) fn check(rules: &ResolvedRules, faults: &mut Faults) {
    for rule in rules.rules.iter().filter(|rule| rule.kind != RuleKind::Standard) {
        for group in rule.alternatives.split_inclusive(|alternative| !alternative.shares_action) {
            let (owner, sharers) = group.split_last().expect("no group is empty");
            let owned = distinct_names(owner, faults);
            for sharer in sharers {
                let names = distinct_names(sharer, faults);
                let missing = |from: &ResolvedAlternative, among: &HashMap<&str, _>| {
                    bindings(from).find(|(name, ..)| !among.contains_key(name)).map(|(name, ..)| name.to_owned())
                };
                let labels = (missing(sharer, &owned).map(|name| (name, "binds", "does not bind")))
                    .or_else(|| missing(owner, &names).map(|name| (name, "does not bind", "binds")));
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

fn distinct_names<'a>(alternative: &ResolvedAlternative<'a>, faults: &mut Faults) -> HashMap<&'a str, &'a Code> {
    let mut names = HashMap::new();
    for (name, _, pattern) in bindings(alternative) {
        if let Some(first) = names.insert(name, pattern) {
            let error = Diagnostic::error(pattern.span, format!("`{name}` is bound twice in this alternative"));
            faults.push(error.related(first.span, "first bound here").help("rename one of them"));
        }
    }
    names
}
