//! A lexer's tables, for the module `__lexer`.

use std::fmt::Display;

use proc_macro2::TokenStream;
use quote::quote;

use super::runs::Runs;
use crate::emit::module::{Module, number};
use crate::emit::print::Rows;
use crate::lexer::{Keywords, Lexer};

fn list<T: Display>(
    module: &Module,
    doc: &str,
    name: &str,
    element: &str,
    elements: impl ExactSizeIterator<Item = T>,
) -> TokenStream {
    module.array(doc, name, element, elements.len(), Rows::of(elements))
}

pub(super) fn dfa(module: &Module, lexer: &Lexer) -> TokenStream {
    let tables = &lexer.tables;
    let ascii = list(module, "The class of each ASCII character.", "ASCII_CLASSES", "u8", tables.ascii.iter());
    let doc = "The other characters in runs: the first of each, shifted left, and its class.";
    let wide = list(module, doc, "WIDE_CLASSES", "u32", tables.wide.iter());
    let class_contexts =
        list(module, "What anchors see of each class.", "CLASS_CONTEXTS", "u8", tables.class_contexts.iter());
    let contexts = tables.dfa.alphabet.contexts.len();
    let mut rows = Rows::default();
    for (state, row) in tables.dfa.rows.chunks(tables.class_contexts.len() + contexts).enumerate() {
        rows.push_labelled(&format!("state {state}"), row);
    }
    let doc = "For each state its target on each class, and then in each context its rule plus one.";
    let states = module.array(doc, "STATES", "u16", tables.dfa.rows.len(), rows);
    let starts =
        list(module, "The first state of each mode in each context.", "START_STATES", "u16", tables.dfa.starts.iter());
    let contexts = Some(number(contexts)).filter(|_| contexts > 1).into_iter();
    let cuts = Rows::of(tables.cuts.iter().map(|(rule, cut)| format!("({rule}, __rt::Cut::{cut:?})")));
    let cuts = (!tables.cuts.is_empty()).then(|| module.printer.array(cuts)).into_iter();
    quote! {
        /// The automaton as a table, for the tokens that the code gives up on.
        pub(super) static DFA: __rt::Dfa<'static> =
            __rt::Dfa::new(&ASCII_CLASSES, &WIDE_CLASSES, &CLASS_CONTEXTS, &STATES, &START_STATES)
                #(.contexts(#contexts))*
                #(.cuts(&#cuts))*;

        #ascii
        #wide
        #class_contexts
        #states
        #starts
    }
}

pub(super) fn keywords(module: &Module, name: &str, table: &Keywords) -> TokenStream {
    let array = |rows| module.printer.array(rows);
    let (lengths, displacements) = (array(Rows::of(table.lengths.iter())), array(Rows::of(&table.displacements)));
    let keys = array(Rows::of(table.keys.iter().map(|[low, high]| format!("[{low:#x}, {high:#x}]"))));
    let (name, seed, rules) =
        (module.text(name), module.text(format!("{:#x}", table.seed)), array(Rows::of(&table.rules)));
    let any_case = table.any_case.then(|| quote!(.any_case()));
    let long_words = (!table.long_words.is_empty()).then(|| {
        let text = module.text(format!("{:?}", table.long_text));
        let words = array(Rows::of(table.long_words.iter().map(|word| format!("{word:?}"))));
        quote!(.long_words(#text, &#words))
    });
    let counts = [table.displacements.len(), table.keys.len(), table.rules.len()];
    let [buckets, slots, rule_count] = counts.map(number);
    quote! {
        /// The keywords, in a perfect hash table.
        pub(super) static #name: __rt::Keywords<'static> = {
            /// For each first byte, a bit for each length that a keyword has.
            static LENGTHS: [u16; 128] = #lengths;
            static DISPLACEMENTS: [u16; #buckets] = #displacements;
            static KEYS: [[u64; 2]; #slots] = #keys;
            static RULES: [u16; #rule_count] = #rules;
            __rt::Keywords::new(&LENGTHS, #seed, &DISPLACEMENTS, &KEYS, &RULES) #any_case #long_words
        };
    }
}

pub(super) fn runs(module: &Module, runs: &Runs) -> Option<TokenStream> {
    let tables = runs.tables();
    let arrays = tables.iter().map(|table| module.printer.array(Rows::of(table)));
    let length = number(tables.len());
    (!tables.is_empty()).then(|| {
        quote! {
            /// The sets of bytes that loops run over. Eight share a table, with a bit for each.
            static RUNS: [[u8; 256]; #length] = [#(#arrays),*];
        }
    })
}
