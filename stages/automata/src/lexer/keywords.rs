//! Takes keywords out of the DFA.
//!
//! A word that a general rule also matches, as an identifier rule does `while`, changes no match's length. The DFA
//! can do without it if the matched text is then looked up in a table. Hundreds of keywords thus cost no states, and
//! an identifier is one tight loop.

use dahu_runtime::v2::LONGEST_KEY;

use super::dfa::{Dfa, DfaState};
use super::expr::{ExprId, ExprKind, Exprs};
use super::keyword_table::Keywords;
use super::modes::ModeId;
use super::rules::{LexRuleId, Resolved, RuleShape};
use crate::collections::{CollectVec, Order};
use crate::grammar::{Id, IdVec};

/// Keywords too long for a key are searched one by one, so only this many leave the DFA.
const MAX_LONG_WORDS: usize = 64;

/// ASCII text, in lower case if `any_case`.
#[derive(Clone)]
pub(super) struct AsciiWord {
    text: String,
    /// `None` if it has no letters.
    any_case: Option<bool>,
}

/// The words of each rule that matches only words, and none for the others.
pub(super) type Candidates = IdVec<LexRuleId, Vec<AsciiWord>>;

pub(super) fn candidates(exprs: &Exprs, shapes: &IdVec<LexRuleId, RuleShape>) -> Candidates {
    let words = |shape: &RuleShape| match &exprs.nodes[shape.text].kind {
        _ if shape.trailing.is_some() => None,
        ExprKind::Choice(parts) => parts.iter().map(|&part| word(exprs, part)).collect(),
        _ => word(exprs, shape.text).map(|word| vec![word]),
    };
    shapes.iter().map(|shape| words(shape).unwrap_or_default()).collect()
}

fn word(exprs: &Exprs, expr: ExprId) -> Option<AsciiWord> {
    let ExprKind::Sequence(parts) = &exprs.nodes[expr].kind else { return None };
    let mut word = AsciiWord { text: String::new(), any_case: None };
    for &part in parts {
        let ExprKind::Set(set) = exprs.nodes[part].kind else { return None };
        let (code, any_case) = match exprs.sets[set][..] {
            [(first @ 0..0x80, last)] if first == last => (first, false),
            [(upper @ 0x41..=0x5A, same), lower] if upper == same && lower == (upper + 32, upper + 32) => {
                (lower.0, true)
            }
            _ => return None,
        };
        let c = char::from(code as u8);
        // The table's way of ignoring case would take some of these for letters.
        if !matches!(c, ' '..='_' | 'a'..='z') {
            return None;
        }
        if c.is_ascii_alphabetic() && *word.any_case.get_or_insert(any_case) != any_case {
            return None;
        }
        word.text.push(c);
    }
    Some(word)
}

/// Reads words with a DFA.
struct WordMatcher<'a> {
    dfa: &'a Dfa,
    ascii_classes: Vec<usize>,
}

impl<'a> WordMatcher<'a> {
    fn new(dfa: &'a Dfa) -> Self {
        Self { dfa, ascii_classes: ('\0'..='\x7F').map(|c| dfa.alphabet.class_of(c)).collect_vec() }
    }

    /// The distinct verdicts on `word`, in all its spellings and contexts.
    fn verdicts(&self, mode: ModeId, word: &AsciiWord) -> Vec<Option<LexRuleId>> {
        let (mut states, mut next) = (self.dfa.starts_of(mode.index()).to_vec(), Vec::<DfaState>::new());
        for byte in word.text.bytes() {
            let other = if word.any_case == Some(true) { byte.to_ascii_uppercase() } else { byte };
            for &state in &states {
                let targets = self.dfa.targets(state);
                next.push(targets[self.ascii_classes[usize::from(byte)]]);
                next.push(targets[self.ascii_classes[usize::from(other)]]);
            }
            next.order();
            next.dedup();
            std::mem::swap(&mut states, &mut next);
            next.clear();
        }
        let contexts = self.dfa.alphabet.contexts;
        let each = states.iter().flat_map(|&state| contexts.iter().map(move |&after| self.dfa.accepts(state, after)));
        let mut verdicts = each.collect_vec();
        verdicts.order();
        verdicts.dedup();
        verdicts
    }
}

/// The words that leave the DFA.
pub(super) struct Chosen {
    pub rules: IdVec<LexRuleId, bool>,
    /// For each mode, the words that win there.
    words: IdVec<ModeId, Vec<(AsciiWord, LexRuleId)>>,
    any_case: bool,
}

/// `full` has all rules, and `general` those that are no candidates.
pub(super) fn choose(lexer: &Resolved, candidates: &Candidates, full: &Dfa, general: &Dfa) -> Chosen {
    let (full, general) = (WordMatcher::new(full), WordMatcher::new(general));
    // The modes and words with which a rule would enter the tables. `None` where it must stay in the DFA.
    let entries = |rule: LexRuleId| {
        let mut entries = Vec::new();
        for (id, _) in lexer.modes.entries().filter(|(_, mode)| lexer.rules[rule].applies_in(mode)) {
            for word in &candidates[rule] {
                let verdicts = full.verdicts(id, word);
                let wins = verdicts.contains(&Some(rule));
                let wins_only_sometimes = wins && verdicts.len() > 1;
                let escapes_general_rules = general.verdicts(id, word).contains(&None);
                if wins_only_sometimes || escapes_general_rules {
                    return None;
                }
                entries.extend(wins.then_some((id, word)));
            }
        }
        Some((rule, entries))
    };
    let covered = candidates.ids().filter(|&rule| !candidates[rule].is_empty()).filter_map(entries).collect_vec();

    // A table has one way with case. The words of the other kind stay in the DFA.
    let count = |case| covered.iter().filter(|(rule, _)| candidates[*rule][0].any_case == Some(case)).count();
    let any_case = count(true) > count(false);
    let (rules, words) = (IdVec::filled(candidates.len(), false), IdVec::filled(lexer.modes.len(), Vec::new()));
    let (mut chosen, mut long_words) = (Chosen { rules, words, any_case }, 0);
    for (rule, entries) in covered {
        let long = candidates[rule].iter().filter(|word| word.text.len() > LONGEST_KEY).count();
        if long_words + long <= MAX_LONG_WORDS && candidates[rule].iter().all(|word| word.any_case != Some(!any_case)) {
            long_words += long;
            chosen.rules[rule] = true;
            entries.into_iter().for_each(|(mode, word)| chosen.words[mode].push((word.clone(), rule)));
        }
    }
    chosen
}

impl Chosen {
    /// The table of each mode that has keywords, where `dfa` is what remains without them.
    pub fn tables(&self, dfa: &Dfa) -> IdVec<ModeId, Option<Keywords>> {
        let reader = WordMatcher::new(dfa);
        let table = |(mode, words): (ModeId, &Vec<(AsciiWord, LexRuleId)>)| {
            let mut hosts = words.iter().flat_map(|(word, _)| reader.verdicts(mode, word)).flatten().collect_vec();
            hosts.order();
            hosts.dedup();
            let words = words.iter().map(|(word, rule)| (word.text.as_str(), rule.index() as u16));
            (!hosts.is_empty()).then(|| Keywords::new(words.collect_vec(), self.any_case, hosts))
        };
        self.words.entries().map(table).collect()
    }
}
