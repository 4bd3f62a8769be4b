//! A lexer's tables.

use dahu_runtime::v1::{Dfa, Keywords};

use super::runs::Runs;
use crate::emit::statics::array;
use crate::emit::writer::{Writer, line};

pub(super) fn dfa(out: &mut Writer, dfa: &Dfa) {
    let Dfa { ascii, wide, class_contexts, contexts, rows, starts, cuts } = dfa;
    array(out, "__ASCII_CLASSES", "u8", ascii.iter());
    array(out, "__WIDE_CLASSES", "u32", wide.iter());
    array(out, "__CLASS_CONTEXTS", "u8", class_contexts.iter());
    array(out, "__STATES", "u16", rows.iter());
    array(out, "__START_STATES", "u16", starts.iter());
    array(out, "__CUTS", "(u16, __rt::Cut)", cuts.iter().map(|(rule, cut)| format!("({rule}, __rt::Cut::{cut:?})")));
    out.block("static __DFA: __rt::Dfa<'static> = __rt::Dfa {", "};", |out| {
        line!(out, "ascii: &__ASCII_CLASSES, wide: &__WIDE_CLASSES, class_contexts: &__CLASS_CONTEXTS,");
        line!(out, "contexts: {contexts}, rows: &__STATES, starts: &__START_STATES, cuts: &__CUTS,");
    });
}

pub(super) fn keywords(out: &mut Writer, name: &str, keywords: &Keywords) {
    let Keywords { any_case, lengths, seed, displacements, keys, rules, long_text, long_words } = keywords;
    array(out, &format!("{name}_LENGTHS"), "u16", lengths.iter());
    array(out, &format!("{name}_DISPLACEMENTS"), "u16", displacements.iter());
    array(out, &format!("{name}_KEYS"), "[u64; 2]", keys.iter().map(|[low, high]| format!("[{low:#x}, {high:#x}]")));
    array(out, &format!("{name}_RULES"), "u16", rules.iter());
    out.block(&format!("static {name}: __rt::Keywords<'static> = __rt::Keywords {{"), "};", |out| {
        line!(out, "any_case: {any_case}, lengths: &{name}_LENGTHS, seed: {seed:#x},");
        line!(out, "displacements: &{name}_DISPLACEMENTS, keys: &{name}_KEYS, rules: &{name}_RULES,");
        line!(out, "long_text: {long_text:?}, long_words: &{long_words:?},");
    });
}

pub(super) fn runs(out: &mut Writer, runs: &Runs) {
    let tables = runs.tables();
    out.block(&format!("static __RUNS: [[u8; 256]; {}] = [", tables.len()), "];", |out| {
        tables.iter().for_each(|table| out.block("[", "],", |out| out.list(table)));
    });
}
