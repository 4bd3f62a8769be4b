//! Names for what only the generated code itself uses. They are there for its reader, so they say what they stand for.

use crate::collections::IndexMap;
use crate::rust::is_keyword;

/// Longer names are cut.
const MAX_LENGTH: usize = 32;

/// Hands out names that differ from each other.
#[derive(Default)]
pub(super) struct NamePool {
    /// How often each name has been asked for.
    uses: IndexMap<String, usize>,
}

impl NamePool {
    /// The words of `text` in snake case after `prefix`, and a number where that name is taken.
    pub fn snake(&mut self, prefix: &str, text: &str) -> String {
        let words = snake_case(text);
        let mut stem = [prefix, if prefix.is_empty() || words.is_empty() { "" } else { "_" }, &words].concat();
        if is_keyword(&stem) || !stem.starts_with(|c: char| c.is_ascii_alphabetic()) {
            stem.insert_str(0, if stem.is_empty() { "values" } else { "values_" });
        }
        let mut name = stem.clone();
        while self.uses.contains_key(&name) {
            let uses = self.uses.entry(stem.clone()).or_default();
            *uses += 1;
            name = format!("{stem}_{uses}");
        }
        self.uses.insert(name.clone(), 1);
        name
    }

    /// The same, but never the bare `prefix`, which may be the name of another function.
    pub fn function(&mut self, prefix: &str, text: &str) -> String {
        self.snake(prefix, if snake_case(text).is_empty() { "other" } else { text })
    }

    /// The same with only the first word of `text`: the macro of an instance, or what a list holds.
    pub fn brief(&mut self, prefix: &str, text: &str) -> String {
        let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
        self.function(prefix, words.find(|word| !word.is_empty()).unwrap_or_default())
    }

    /// The same in capitals.
    pub fn constant(&mut self, prefix: &str, text: &str) -> String {
        self.snake(prefix, text).to_ascii_uppercase()
    }
}

/// `vec_box_expr` for `Vec<Box<Expr>>`. Lifetimes and all that is outside ASCII are left out.
pub(super) fn snake_case(text: &str) -> String {
    let (mut name, mut previous, mut in_lifetime) = (String::new(), b' ', false);
    for byte in text.bytes() {
        in_lifetime = byte == b'\'' || (in_lifetime && byte.is_ascii_alphanumeric());
        if byte.is_ascii_alphanumeric() && !in_lifetime && name.len() < MAX_LENGTH {
            let starts_word =
                !previous.is_ascii_alphanumeric() || (previous.is_ascii_lowercase() && byte.is_ascii_uppercase());
            if starts_word && !name.is_empty() {
                name.push('_');
            }
            name.push(byte.to_ascii_lowercase().into());
        }
        previous = byte;
    }
    name
}

#[test]
fn names_are_readable_distinct_and_no_keywords() {
    let mut pool = NamePool::default();
    let texts = ["Vec<BinOp>", "&'input str", "&'a str", "str_2", "str", "Type", "名", "[u8; 4]"];
    let expected = ["vec_bin_op", "str", "str_2", "str_2_2", "str_3", "values_type", "values", "u8_4"];
    assert_eq!(texts.map(|text| pool.snake("", text)), expected);
    assert_eq!(pool.constant("rule", "'+'"), "RULE");
    assert_eq!([pool.function("reduce", "名"), pool.brief("reduce", "\"-\"+")], ["reduce_other", "reduce_other_2"]);
}
