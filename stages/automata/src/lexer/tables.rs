//! A lexer in the form that the runtime reads.

use dahu_runtime::v2::{self as runtime, CLASS_BITS, Cut};

use super::dfa::Dfa;
use super::expr::Exprs;
use super::rules::{LexRuleId, RuleShape};
use crate::collections::CollectVec;
use crate::grammar::{Id, IdVec};

/// What [`runtime::Dfa`] borrows.
pub struct LexTables {
    pub dfa: Dfa,
    pub ascii: [u8; 128],
    pub wide: Vec<u32>,
    pub class_contexts: Vec<u8>,
    pub cuts: Vec<(u16, Cut)>,
}

impl LexTables {
    pub(super) fn new(dfa: Dfa, exprs: &Exprs, shapes: &IdVec<LexRuleId, RuleShape>, modes: usize) -> Self {
        let alphabet = &dfa.alphabet;
        // Classes are numbered by their first characters, so those of ASCII fit a byte.
        let ascii = std::array::from_fn(|byte| alphabet.class_of(char::from(byte as u8)) as u8);
        let first_wide = alphabet.runs.partition_point(|&(start, _)| start <= 0x80) - 1;
        let wide = alphabet.runs[first_wide..].iter().map(|&(start, class)| start << CLASS_BITS | u32::from(class));
        let class_contexts = alphabet.class_contexts.iter().map(|&context| context as u8).collect_vec();

        let mut entry = modes;
        let mut free_cut = || {
            entry += 2;
            Cut::Search(entry - 2)
        };
        let with_context = shapes.entries().filter(|(_, shape)| shape.trailing.is_some());
        let cuts = with_context
            .map(|(rule, shape)| (rule.index() as u16, shape.fixed_cut(exprs).unwrap_or_else(&mut free_cut)));
        Self { ascii, wide: wide.collect_vec(), class_contexts, cuts: cuts.collect_vec(), dfa }
    }

    pub fn has_trailing_context(&self, rule: LexRuleId) -> bool {
        self.cuts.binary_search_by_key(&rule.index(), |cut| cut.0.into()).is_ok()
    }

    pub fn borrow(&self) -> runtime::Dfa<'_> {
        let Self { dfa: Dfa { alphabet, rows, starts }, ascii, wide, class_contexts, cuts } = self;
        runtime::Dfa::new(ascii, wide, class_contexts, rows, starts).contexts(alphabet.contexts.len()).cuts(cuts)
    }
}
