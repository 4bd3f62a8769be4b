//! The table in which a matched text is looked up, to see whether it is a keyword.

use dahu_runtime::v2::{self as runtime, LONGEST_KEY};

use super::rules::LexRuleId;
use crate::collections::{CollectVec, Order};
use crate::grammar::Id;

/// What [`runtime::Keywords`] borrows.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Keywords {
    /// The rules of the DFA whose text may be a keyword.
    pub hosts: Vec<LexRuleId>,
    pub any_case: bool,
    /// For each ASCII byte, a bit for the length of each short keyword that starts with it.
    pub lengths: Vec<u16>,
    pub seed: u64,
    pub displacements: Vec<u16>,
    /// The short keyword in each slot, or zeros.
    pub keys: Vec<[u64; 2]>,
    /// The rule of each slot.
    pub rules: Vec<u16>,
    /// The keywords that are too long for a key, end to end.
    pub long_text: String,
    /// The length and the rule of each of those.
    pub long_words: Vec<(usize, u16)>,
}

impl Keywords {
    pub(super) fn new(mut words: Vec<(&str, u16)>, any_case: bool, hosts: Vec<LexRuleId>) -> Self {
        words.order();
        words.dedup();
        let (short, long): (Vec<_>, Vec<_>) = words.into_iter().partition(|(text, _)| text.len() <= LONGEST_KEY);
        let entries = short
            .iter()
            .map(|&(text, rule)| (runtime::keyword_key(text.as_bytes(), 0, text.len()), rule))
            .collect_vec();
        let seeds = (1..).map(|attempt: u64| attempt.wrapping_mul(0x9E37_79B9_7F4A_7C15));
        let hashed =
            seeds.into_iter().find_map(|seed| Self::place(&entries, any_case, seed)).expect("the seeds never run out");
        let long_text = long.iter().map(|word| word.0).collect();
        let long_words = long.iter().map(|&(text, rule)| (text.len(), rule)).collect_vec();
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
        let mut order = (0..buckets.len()).collect_vec();
        order.order_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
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
        let table =
            runtime::Keywords::new(lengths, *seed, displacements, keys, rules).long_words(long_text, long_words);
        if *any_case { table.any_case() } else { table }
    }
}
