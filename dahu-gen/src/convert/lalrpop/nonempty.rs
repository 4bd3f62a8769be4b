//! A regular expression without its empty match. LALRPOP's lexer allows one, as in `r"\s*"`, and `%lexer` does not.

use regex_syntax::ast::{self, Ast, RepetitionKind, RepetitionRange};

/// `None` where the pattern does not match the empty string.
pub(super) fn without_empty(pattern: &str) -> Option<String> {
    let tree = ast::parse::Parser::new().parse(pattern).ok().filter(is_nullable)?;
    Some(Rewriter { pattern }.choices(&tree).join("|"))
}

fn bounds(repetition: &ast::Repetition) -> (u32, Option<u32>) {
    match repetition.op.kind {
        RepetitionKind::ZeroOrOne => (0, Some(1)),
        RepetitionKind::ZeroOrMore => (0, None),
        RepetitionKind::OneOrMore => (1, None),
        RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
        RepetitionKind::Range(RepetitionRange::AtLeast(least)) => (least, None),
        RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => (least, Some(most)),
    }
}

fn is_nullable(tree: &Ast) -> bool {
    match tree {
        Ast::Empty(_) | Ast::Flags(_) => true,
        Ast::Repetition(repetition) => bounds(repetition).0 == 0 || is_nullable(&repetition.ast),
        Ast::Group(group) => is_nullable(&group.ast),
        Ast::Alternation(choice) => choice.asts.iter().any(is_nullable),
        Ast::Concat(sequence) => sequence.asts.iter().all(is_nullable),
        _ => false,
    }
}

struct Rewriter<'a> {
    pattern: &'a str,
}

impl Rewriter<'_> {
    fn text(&self, tree: &Ast) -> &str {
        &self.pattern[tree.span().start.offset..tree.span().end.offset]
    }

    /// Patterns that together match what `tree` does, but for the empty string.
    fn choices(&self, tree: &Ast) -> Vec<String> {
        match tree {
            _ if !is_nullable(tree) => vec![self.text(tree).into()],
            Ast::Repetition(repetition) => self.repetition(repetition).into_iter().collect(),
            Ast::Group(group) => {
                let open = &self.pattern[group.span.start.offset..group.ast.span().start.offset];
                let inner = self.choices(&group.ast);
                if inner.is_empty() { inner } else { vec![format!("{open}{})", inner.join("|"))] }
            }
            Ast::Alternation(choice) => choice.asts.iter().flat_map(|part| self.choices(part)).collect(),
            Ast::Concat(sequence) => (0..sequence.asts.len()).filter_map(|at| self.from(&sequence.asts, at)).collect(),
            _ => Vec::new(),
        }
    }

    fn operand(&self, tree: &Ast) -> Option<String> {
        match self.choices(tree).as_slice() {
            [] => None,
            [only] => Some(only.clone()),
            several => Some(format!("(?:{})", several.join("|"))),
        }
    }

    /// The matches of `parts` in which the first that takes some text is the one `at`.
    fn from(&self, parts: &[Ast], at: usize) -> Option<String> {
        let flags: String =
            parts[..at].iter().filter(|it| matches!(it, Ast::Flags(_))).map(|it| self.text(it)).collect();
        let rest: String = parts[at + 1..].iter().map(|part| self.text(part)).collect();
        Some(format!("{flags}{}{rest}", self.operand(&parts[at])?))
    }

    /// The rounds that take no text can be left out.
    fn repetition(&self, repetition: &ast::Repetition) -> Option<String> {
        let mut round = self.operand(&repetition.ast)?;
        if matches!(*repetition.ast, Ast::Repetition(_)) {
            round = format!("(?:{round})");
        }
        match bounds(repetition).1 {
            Some(0) => None,
            Some(1) => Some(round),
            Some(most) => Some(format!("{round}{{1,{most}}}")),
            None => Some(format!("{round}+")),
        }
    }
}

#[test]
fn only_the_empty_match_goes() {
    let whole = |pattern: &str| regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
    let mut texts = vec![String::new()];
    for at in 0..121 {
        texts.extend(["a", "b", "A"].map(|letter| format!("{}{letter}", texts[at])));
    }
    for pattern in ["a*", "a?b*", "(a|b?)", "(?i)a*b?", "(a?b?){2}", "a{0,3}|b", "(a*)+", "a{0}b?", "(?i:a*)b*|"] {
        let (old, new) = (whole(pattern), whole(&without_empty(pattern).unwrap()));
        for text in &texts {
            assert_eq!(new.is_match(text), old.is_match(text) && !text.is_empty(), "{pattern} as {new} on {text:?}");
        }
    }
    assert_eq!([without_empty(r"\s*"), without_empty("a*b")], [Some(r"\s+".into()), None]);
}
