//! Random lexers against a plain longest match by the `regex` crate.

use std::cell::OnceCell;
use std::ops::Range;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use regex::Regex;

use super::lex;
use crate::lexer_tests::Built;

#[derive(Debug, Clone)]
struct RandomRule {
    pattern: String,
    trailing: Option<String>,
    /// `initial`, `within`, which includes it, or `apart`.
    mode: usize,
    /// A token of its own if `None`.
    yields: Option<&'static str>,
    switch: (&'static str, usize),
}

const MODES: [&str; 3] = ["initial", "within", "apart"];

fn pattern() -> impl Strategy<Value = String> {
    let atoms = prop_oneof![
        8 => select(vec!["a", "b", "c", "é", " ", r"\n", "[ab]", "[^a]", ".", "(?s:.)", "(?i:a)", r"\s", "[[:alpha:]]", "[é-中]"]),
        1 => select(vec!["^", "$", r"\b", r"\B", r"(?-u:\b)", r"\<", r"\>", r"\A", r"\z", "(?R:^)", "(?R:$)"]),
    ];
    let general = atoms.prop_map(String::from).prop_recursive(3, 8, 3, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
            prop::collection::vec(inner.clone(), 2..4).prop_map(|parts| format!("({})", parts.join("|"))),
            (inner, select(vec!["*", "+", "?", "{2}", "{1,3}", "{2,}"]))
                .prop_map(|(body, how)| format!("({body}){how}")),
        ]
    });
    // Keywords, the rules that cover them, and rules that scan far before they fail.
    let usual = select(vec!["[a-c]+", "[aAbBcé]+", "a[^中]*中", "b([^中][^中])*中", "[^ ]+$", "aaaaaaaaaaaaaaaab"]);
    prop_oneof![4 => general, 1 => "[abA]{2,3}", 1 => "\\(\\?i:[ab]{2}\\)", 2 => usual.prop_map(String::from)]
}

fn rule() -> impl Strategy<Value = RandomRule> {
    let yields = select(vec![None, None, None, None, Some("skip"), Some("more")]);
    let switch = (select(vec!["", "", "", "", "", "", "push", "begin", "pop"]), 0..MODES.len());
    (pattern(), prop::option::weighted(0.2, pattern()), select(vec![0, 0, 0, 0, 1, 2]), yields, switch)
        .prop_map(|(pattern, trailing, mode, yields, switch)| RandomRule { pattern, trailing, mode, yields, switch })
}

fn file(rules: &[RandomRule]) -> Built {
    let written = |(index, rule): (usize, &RandomRule)| {
        let trailing =
            rule.trailing.as_ref().map(|trailing| format!("followed_by r\"{trailing}\"")).unwrap_or_default();
        let yields = rule.yields.map_or(format!("T{index}"), String::from);
        let switch = match rule.switch {
            ("", _) => String::new(),
            ("pop", _) => ", pop".into(),
            (how, mode) => format!(", {how} {}", MODES[mode]),
        };
        format!("mode {} {{ r\"{}\" {trailing} => {yields}{switch}; }}\n", MODES[rule.mode], rule.pattern)
    };
    let tokens: Vec<_> = (0..rules.len()).map(|index| format!("T{index}")).collect();
    let section: String = rules.iter().enumerate().map(written).collect();
    Built::new(&tokens.join(" "), &format!("mode within includes initial {{}} mode apart {{}}\n{section}"))
}

/// A pattern that must match a whole piece of text, and sees the character on each side of it.
struct Whole<'a>(&'a str, [OnceCell<Regex>; 4]);

impl Whole<'_> {
    fn matches(&self, text: &str, piece: Range<usize>) -> bool {
        let before = text[..piece.start].chars().next_back().map_or(0, char::len_utf8);
        let after = text[piece.end..].chars().next().map_or(0, char::len_utf8);
        let (left, right) = (before.min(1), after.min(1));
        let regex = || Regex::new(&format!(r"\A(?s:.){{{left}}}(?m:{})(?s:.){{{right}}}\z", self.0)).unwrap();
        self.1[2 * left + right].get_or_init(regex).is_match(&text[piece.start - before..piece.end + after])
    }
}

struct Reference<'a> {
    rules: &'a [RandomRule],
    patterns: Vec<(Whole<'a>, Option<Whole<'a>>)>,
}

/// The index of a token's rule, or `None` for an error.
type Matched = (Option<usize>, Range<usize>);

impl<'a> Reference<'a> {
    fn new(rules: &'a [RandomRule]) -> Self {
        let whole = |pattern| Whole(pattern, Default::default());
        Self {
            rules,
            patterns: rules.iter().map(|rule| (whole(&rule.pattern), rule.trailing.as_deref().map(whole))).collect(),
        }
    }

    /// The winning rule at `start`, and the end of its token.
    fn longest(&self, text: &str, start: usize, mode: usize) -> Option<(usize, usize)> {
        let ends = |from: usize| (from..=text.len()).filter(|&end| text.is_char_boundary(end));
        let mut matches = Vec::new();
        for (index, (pattern, trailing)) in self.patterns.iter().enumerate() {
            if self.rules[index].mode != mode && (self.rules[index].mode, mode) != (0, 1) {
                continue;
            }
            for cut in ends(start).filter(|&cut| pattern.matches(text, start..cut)) {
                let end =
                    trailing.as_ref().map_or(Some(cut), |rest| ends(cut).rfind(|&end| rest.matches(text, cut..end)));
                matches.extend(end.map(|end| (end, std::cmp::Reverse(index), cut)));
            }
        }
        matches.into_iter().max().map(|(_, index, cut)| (index.0, cut))
    }

    fn lex(&self, text: &str) -> Vec<Matched> {
        let (mut items, mut open, mut kept, mut mode, mut at) = (Vec::new(), Vec::new(), None, 0, 0);
        while let Some(next) = text[at..].chars().next() {
            let matched = at;
            let Some((index, end)) = self.longest(text, at, mode) else {
                at += next.len_utf8();
                items.push((None, matched..at));
                continue;
            };
            at = end;
            let start = kept.take().unwrap_or(matched);
            match self.rules[index].switch {
                ("push", inner) => open.push((std::mem::replace(&mut mode, inner), matched..at)),
                ("begin", other) => mode = other,
                ("pop", _) if open.is_empty() => {
                    items.push((None, matched..at));
                    continue;
                }
                ("pop", _) => mode = open.pop().unwrap().0,
                _ => {}
            }
            match self.rules[index].yields {
                None => items.push((Some(index), start..at)),
                Some("more") => kept = Some(start),
                Some(_) => {}
            }
        }
        items.extend(open.pop().map(|(_, span)| span).or(kept.map(|start| start..at)).map(|span| (None, span)));
        items
    }
}

fn texts() -> impl Strategy<Value = Vec<String>> {
    let short = prop::collection::vec("([abc]{1,3}|[AB é中\n\r]){0,6}", 6);
    (short, "[ab]{35,40}[中c]?[ab ]{0,5}", "a{14,17}b")
        .prop_map(|(short, long, word)| [short, vec![long, word]].concat())
}

proptest! {
    #![proptest_config(Config { cases: 150, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn lexers_agree_with_the_regex_crate(mut rules in prop::collection::vec(rule(), 1..7), texts in texts()) {
        rules.retain(|rule| regex_syntax::parse(&rule.pattern).unwrap().properties().minimum_len() != Some(0));
        prop_assume!(!rules.is_empty());
        let built = file(&rules);
        let Some((grammar, lexer)) = &built.result else { panic!("{:?}", built.report()) };
        let reference = Reference::new(&rules);
        for text in &texts {
            let item = |item: Result<super::TextToken, super::LexError>| match item {
                Ok((token, span)) => (grammar.tokens[token].name[1..].parse().ok(), span),
                Err(error) => (None, error.span()),
            };
            prop_assert_eq!(lex(lexer, text).map(item).collect::<Vec<Matched>>(), reference.lex(text), "{:?}", text);
        }
    }
}
