//! Takes keywords out of the DFA.
//!
//! A word that a general rule also matches, as an identifier rule does `while`, changes no match's length. The DFA
//! can do without it if the matched text is then looked up in a table. Hundreds of keywords thus cost no states, and
//! an identifier is one tight loop.

use dahu_runtime::v1::{self as runtime, LONGEST_KEY};

use super::dfa::{Dfa, DfaState};
use super::expr::{ExprId, Exprs, Kind};
use super::modes::ModeId;
use super::rules::{LexRuleId, Resolved, Shape};
use crate::grammar::{Id, IdVec};

/// Keywords too long for a key are searched one by one, so only this many leave the DFA.
const MAX_LONG_WORDS: usize = 64;

/// ASCII text, in lower case if `any_case`.
#[derive(Clone)]
pub(super) struct Word {
    text: String,
    /// `None` if it has no letters.
    any_case: Option<bool>,
}

/// The words of each rule that matches only words, and none for the others.
pub(super) type Candidates = IdVec<LexRuleId, Vec<Word>>;

pub(super) fn candidates(exprs: &Exprs, shapes: &IdVec<LexRuleId, Shape>) -> Candidates {
    let words = |shape: &Shape| match &exprs.nodes[shape.text].kind {
        _ if shape.trailing.is_some() => None,
        Kind::Choice(parts) => parts.iter().map(|&part| word(exprs, part)).collect(),
        _ => word(exprs, shape.text).map(|word| vec![word]),
    };
    shapes.iter().map(|shape| words(shape).unwrap_or_default()).collect()
}

fn word(exprs: &Exprs, expr: ExprId) -> Option<Word> {
    let Kind::Sequence(parts) = &exprs.nodes[expr].kind else { return None };
    let mut word = Word { text: String::new(), any_case: None };
    for &part in parts {
        let Kind::Set(set) = exprs.nodes[part].kind else { return None };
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
struct Reader<'a> {
    dfa: &'a Dfa,
    ascii_classes: Vec<usize>,
}

impl<'a> Reader<'a> {
    fn new(dfa: &'a Dfa) -> Self {
        Self { dfa, ascii_classes: ('\0'..='\x7F').map(|c| dfa.alphabet.class_of(c)).collect() }
    }

    /// The distinct verdicts on `word`, in all its spellings and contexts.
    fn verdicts(&self, mode: ModeId, word: &Word) -> Vec<Option<LexRuleId>> {
        let (mut states, mut next) = (self.dfa.starts_of(mode.index()).to_vec(), Vec::<DfaState>::new());
        for byte in word.text.bytes() {
            let other = if word.any_case == Some(true) { byte.to_ascii_uppercase() } else { byte };
            for &state in &states {
                let targets = self.dfa.targets(state);
                next.push(targets[self.ascii_classes[usize::from(byte)]]);
                next.push(targets[self.ascii_classes[usize::from(other)]]);
            }
            next.sort_unstable();
            next.dedup();
            std::mem::swap(&mut states, &mut next);
            next.clear();
        }
        let contexts = self.dfa.alphabet.contexts;
        let each = states.iter().flat_map(|&state| contexts.iter().map(move |&after| self.dfa.accepts(state, after)));
        let mut verdicts: Vec<_> = each.collect();
        verdicts.sort_unstable();
        verdicts.dedup();
        verdicts
    }
}

/// The words that leave the DFA.
pub(super) struct Chosen {
    pub rules: IdVec<LexRuleId, bool>,
    /// For each mode, the words that win there.
    words: IdVec<ModeId, Vec<(Word, LexRuleId)>>,
    any_case: bool,
}

/// `full` has all rules, and `general` those that are no candidates.
pub(super) fn choose(lexer: &Resolved, candidates: &Candidates, full: &Dfa, general: &Dfa) -> Chosen {
    let (full, general) = (Reader::new(full), Reader::new(general));
    let entries = |rule: LexRuleId| {
        let mut entries = Vec::new();
        for (id, _) in lexer.modes.entries().filter(|(_, mode)| lexer.rules[rule].applies_in(mode)) {
            for word in &candidates[rule] {
                let verdicts = full.verdicts(id, word);
                let wins = verdicts.contains(&Some(rule));
                if wins && verdicts.len() > 1 || general.verdicts(id, word).contains(&None) {
                    return None;
                }
                entries.extend(wins.then_some((id, word)));
            }
        }
        Some((rule, entries))
    };
    let covered: Vec<_> = candidates.ids().filter(|&rule| !candidates[rule].is_empty()).filter_map(entries).collect();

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
        let reader = Reader::new(dfa);
        let table = |(mode, words): (ModeId, &Vec<(Word, LexRuleId)>)| {
            let mut hosts: Vec<_> = words.iter().flat_map(|(word, _)| reader.verdicts(mode, word)).flatten().collect();
            hosts.sort_unstable();
            hosts.dedup();
            let words = words.iter().map(|(word, rule)| (word.text.as_str(), rule.index() as u16));
            (!hosts.is_empty()).then(|| Keywords::new(words.collect(), self.any_case, hosts))
        };
        self.words.entries().map(table).collect()
    }
}

/// What [`runtime::Keywords`] borrows.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Keywords {
    /// The rules of the DFA whose text may be a keyword.
    pub hosts: Vec<LexRuleId>,
    pub any_case: bool,
    pub lengths: Vec<u16>,
    pub seed: u64,
    pub displacements: Vec<u16>,
    pub keys: Vec<[u64; 2]>,
    pub rules: Vec<u16>,
    pub long_text: String,
    pub long_words: Vec<(usize, u16)>,
}

impl Keywords {
    fn new(mut words: Vec<(&str, u16)>, any_case: bool, hosts: Vec<LexRuleId>) -> Self {
        words.sort_unstable();
        words.dedup();
        let (short, long): (Vec<_>, Vec<_>) = words.into_iter().partition(|(text, _)| text.len() <= LONGEST_KEY);
        let entries: Vec<_> =
            short.iter().map(|&(text, rule)| (runtime::keyword_key(text.as_bytes(), 0, text.len()), rule)).collect();
        let seeds = (1..).map(|attempt: u64| attempt.wrapping_mul(0x9E37_79B9_7F4A_7C15));
        let hashed =
            seeds.into_iter().find_map(|seed| Self::place(&entries, any_case, seed)).expect("the seeds never run out");
        let long_text = long.iter().map(|word| word.0).collect();
        let long_words = long.iter().map(|&(text, rule)| (text.len(), rule)).collect();
        let mut lengths = vec![0; 128];
        for (text, _) in short {
            let first = text.as_bytes()[0];
            for first in [first, if any_case { first.to_ascii_uppercase() } else { first }] {
                lengths[usize::from(first)] |= 1 << text.len();
            }
        }
        Self { hosts, any_case, lengths, long_text, long_words, ..hashed }
    }

    /// A perfect hash by displacement (Pagh, 1999): the fullest bucket first, each moved until its keys find free slots.
    fn place(entries: &[([u64; 2], u16)], any_case: bool, seed: u64) -> Option<Self> {
        let slots = (entries.len() + entries.len() / 4).next_power_of_two();
        let mut buckets = vec![Vec::new(); slots.div_ceil(2)];
        for &(key, rule) in entries {
            let (bucket, slot) = runtime::keyword_hash(key, any_case, seed);
            buckets[bucket % slots.div_ceil(2)].push((slot, key, rule));
        }
        let mut order: Vec<usize> = (0..buckets.len()).collect();
        order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
        let (mut displacements, mut keys, mut rules) = (vec![0; buckets.len()], vec![[0; 2]; slots], vec![0; slots]);
        for bucket in order {
            let members = &buckets[bucket];
            let fits = |&by: &u16| members.iter().all(|member| keys[(member.0 ^ usize::from(by)) % slots] == [0; 2]);
            displacements[bucket] = (0..=u16::MAX).take(slots).find(fits)?;
            for &(slot, key, rule) in members {
                let slot = (slot ^ usize::from(displacements[bucket])) % slots;
                if std::mem::replace(&mut keys[slot], key) != [0; 2] {
                    return None;
                }
                rules[slot] = rule;
            }
        }
        Some(Self { seed, displacements, keys, rules, ..Self::default() })
    }

    /// The rules of its words.
    pub fn members(&self) -> impl Iterator<Item = LexRuleId> {
        let short = self.keys.iter().zip(&self.rules).filter(|(key, _)| **key != [0; 2]).map(|(_, &rule)| rule);
        short.chain(self.long_words.iter().map(|word| word.1)).map(|rule| LexRuleId::new(rule.into()))
    }

    pub fn borrow(&self) -> runtime::Keywords<'_> {
        let Self { any_case, seed, displacements, keys, rules, long_text, long_words, .. } = self;
        let lengths = self.lengths.first_chunk().expect("there is one for each ASCII byte");
        runtime::Keywords {
            any_case: *any_case,
            lengths,
            seed: *seed,
            displacements,
            keys,
            rules,
            long_text,
            long_words,
        }
    }
}
