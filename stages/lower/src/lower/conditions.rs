//! The conditions of LALRPOP's macros: `if K == "x"` and `if K ~~ "^x"`.

use regex_syntax::hir::{Class, Hir, HirKind, Look};

use crate::collections::SortedSet;
use crate::diagnostic::Diagnostic;
use crate::syntax::ast::Condition;

/// Whether the string `argument` passes the test.
pub fn holds(condition: &Condition, argument: &str) -> Result<bool, Box<Diagnostic>> {
    let operand = &condition.operand;
    if !condition.is_regex {
        return Ok((argument == operand.text) != condition.is_negated);
    }
    let refusal = |message: String, remedy| Box::new(Diagnostic::error(operand.span, message).help(remedy));
    let pattern = regex_syntax::parse(&operand.text).map_err(|error| {
        let reason = match &error {
            regex_syntax::Error::Parse(error) => error.kind().to_string(),
            regex_syntax::Error::Translate(error) => error.kind().to_string(),
            _ => error.to_string(),
        };
        refusal(format!("wrong pattern: {reason}"), "it has the syntax of the `regex` crate")
    })?;
    if !pattern.properties().look_set().remove(Look::Start).remove(Look::End).is_empty() {
        return Err(refusal("Dahu has no assertions but `^` and `$` in a condition".into(), "remove the others"));
    }
    let starts = (0..=argument.len()).filter(|&at| argument.is_char_boundary(at)).collect();
    Ok(ends(&pattern, argument, starts).is_empty() == condition.is_negated)
}

/// Where the matches of `pattern` in `text` end that begin at one of the `starts`.
fn ends(pattern: &Hir, text: &str, starts: SortedSet<usize>) -> SortedSet<usize> {
    let taking = |length: &dyn Fn(&str) -> Option<usize>| {
        starts.iter().filter_map(|&at| Some(at + length(text.get(at..)?)?)).collect()
    };
    match pattern.kind() {
        HirKind::Empty => starts,
        HirKind::Literal(literal) => taking(&|rest| rest.as_bytes().starts_with(&literal.0).then_some(literal.0.len())),
        HirKind::Class(class) => taking(&|rest| rest.chars().next().filter(|&c| has(class, c)).map(char::len_utf8)),
        HirKind::Look(Look::Start) => taking(&|rest| (rest.len() == text.len()).then_some(0)),
        HirKind::Look(_) => taking(&|rest| rest.is_empty().then_some(0)),
        HirKind::Capture(group) => ends(&group.sub, text, starts),
        HirKind::Concat(parts) => parts.iter().fold(starts, |starts, part| ends(part, text, starts)),
        HirKind::Alternation(parts) => {
            parts.iter().flat_map(|part| ends(part, text, starts.clone()).to_vec()).collect()
        }
        HirKind::Repetition(repetition) => {
            // More rounds than the text has bytes can only add empty matches.
            let needed = (repetition.min as usize).min(text.len() + 1);
            let mut all = (0..needed).fold(starts, |starts, _| ends(&repetition.sub, text, starts));
            let mut newest = all.clone();
            for _ in repetition.min..repetition.max.unwrap_or(u32::MAX) {
                newest = ends(&repetition.sub, text, newest).iter().copied().filter(|&end| all.insert(end)).collect();
                if newest.is_empty() {
                    break;
                }
            }
            all
        }
    }
}

fn has(class: &Class, c: char) -> bool {
    match class {
        Class::Unicode(class) => class.iter().any(|range| (range.start()..=range.end()).contains(&c)),
        Class::Bytes(class) => {
            class.iter().any(|range| (char::from(range.start())..=char::from(range.end())).contains(&c))
        }
    }
}

#[test]
fn a_pattern_is_found_anywhere_unless_it_is_anchored() {
    use crate::syntax::ast::{Form, Name};
    let finds = |pattern: &str, text| {
        let operand = Name { form: Form::Alias, text: pattern.into(), span: Default::default() };
        let condition = Condition { parameter: 0, is_negated: false, is_regex: true, span: operand.span, operand };
        holds(&condition, text).ok()
    };
    for (pattern, text) in
        [("b", "abc"), ("^a|z", "ab"), ("^(é|b)*c$", "ébéc"), ("^[a-c]{2,3}$", "cab"), ("(a?){9}$", "")]
    {
        assert_eq!(finds(pattern, text), Some(true), "{pattern}");
    }
    for (pattern, text) in [("^b", "abc"), ("b$", "abc"), ("^[a-c]{2,3}$", "abca"), ("a{9}", "aaaa"), (r"\d", "x")] {
        assert_eq!(finds(pattern, text), Some(false), "{pattern}");
    }
    assert_eq!([finds("(", "x"), finds(r"\bx", "x")], [None, None]);
}
