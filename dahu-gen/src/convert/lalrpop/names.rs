//! The names of the result. A word of the original stays, unless it means something of its own in `.mly`.

use std::collections::{HashMap, HashSet};

use super::terms::{self, all_in};
use crate::convert::names::{is_word, word_like};
use crate::lower::semantics::spelled_out;
use crate::syntax::Ast;
use crate::syntax::ast::{DeclarationKind, Form, Name};

/// The words of `.mly`, and the standard rules that the result may use.
#[rustfmt::skip]
const RESERVED: [&str; 14] = [
    "error", "midrule", "ref", "mut", "_", "many", "many1", "ioption", "endrule", "pair", "separated_pair", "preceded",
    "terminated", "delimited",
];
/// What a token cannot be called besides: `EOF` would be the end of the input, and the others are words of `%lexer`.
const RESERVED_FOR_TOKENS: [&str; 6] = ["EOF", "skip", "more", "push", "pop", "begin"];

#[derive(Clone)]
pub(super) struct Names {
    taken: HashSet<String>,
    renamed: HashMap<String, String>,
}

impl Names {
    pub fn new(ast: &Ast) -> Self {
        let tokens: Vec<&Name> = (ast.declarations.iter())
            .flat_map(|declaration| match &declaration.kind {
                DeclarationKind::Tokens(entries) => entries.iter().map(|entry| &entry.name).collect(),
                DeclarationKind::Match(entries) => entries.iter().filter_map(|entry| entry.token.as_ref()).collect(),
                _ => Vec::new(),
            })
            .filter(|name| name.form == Form::Word)
            .collect();
        let of_rules = ast.rules.iter().flat_map(|rule| rule.parameters.iter().chain([&rule.name]));
        let words: Vec<&str> = of_rules.chain(tokens.iter().copied()).map(|name| name.text.as_str()).collect();
        let used = ast.rules.iter().flat_map(all_in).filter_map(terms::word);
        let taken = words.iter().copied().chain(used).chain(RESERVED).chain(RESERVED_FOR_TOKENS).map(String::from);
        let mut names = Self { taken: taken.collect(), renamed: HashMap::new() };
        for word in words {
            let is_barred = RESERVED_FOR_TOKENS.contains(&word) && tokens.iter().any(|token| token.text == word);
            if (is_barred || RESERVED.contains(&word) || !is_word(word)) && !names.renamed.contains_key(word) {
                let name = names.fresh(&word_like(word));
                names.renamed.insert(word.into(), name);
            }
        }
        names
    }

    /// What a word of the original is called.
    pub fn word<'a>(&'a self, word: &'a str) -> &'a str {
        self.renamed.get(word).map_or(word, String::as_str)
    }

    /// A name that nothing else has.
    pub fn fresh(&mut self, proposal: &str) -> String {
        let numbered = (2..).map(|number| format!("{proposal}_{number}"));
        let mut candidates = [proposal.to_owned(), format!("{proposal}_")].into_iter().chain(numbered);
        candidates.find(|name| self.taken.insert(name.clone())).expect("the numbers do not run out")
    }

    /// `Test_no_in` for `Test<"no-in">`.
    pub fn of_copy(&mut self, name: &str, strings: &[&str]) -> String {
        let part = |text: &&str| match text.contains(char::is_alphanumeric) {
            true => text.replace(|c: char| !c.is_alphanumeric(), "_"),
            false => spelled_out(text),
        };
        self.fresh(&format!("{}_{}", word_like(name), strings.iter().map(part).collect::<Vec<_>>().join("_")))
    }
}

/// `LESS_EQUAL` for `<=`, and `END_IF` for `endIf` or `end-if`.
pub(super) fn in_capitals(text: &str) -> String {
    let is_wordy = text.starts_with(char::is_alphabetic) && text.ends_with(char::is_alphanumeric);
    let (mut name, mut before) = (String::new(), '_');
    for c in spelled_out(&if is_wordy { text.replace(['-', '_'], " ") } else { text.into() }).chars() {
        name.extend((c.is_uppercase() && before.is_lowercase()).then_some('_'));
        name.extend(c.to_uppercase());
        before = c;
    }
    if is_wordy && is_word(text) && !text.contains(char::is_lowercase) { text.into() } else { name }
}
