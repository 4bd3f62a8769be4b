//! A rewritten grammar in the plain dialect.

use std::collections::{HashMap, HashSet};

use crate::grammar::{Grammar, Symbol, TokenId};
use crate::ll::transform::Rewriting;
use crate::syntax::is_blank;

/// The words that the plain dialect takes for no symbol.
const RESERVED: [&str; 3] = ["|", "ε", "ϵ"];

/// One production a line.
pub(crate) fn grammar(grammar: &Grammar, rules: &Rewriting) -> String {
    let words = words(grammar, rules);
    let mut text = String::new();
    for rule in rules.in_use() {
        for rhs in &rules.rules[rule].alternatives {
            let rhs: Vec<&str> = rhs.iter().map(|symbol| words[symbol].as_str()).collect();
            let rhs = if rhs.is_empty() { "ε".into() } else { rhs.join(" ") };
            text += &format!("{} : {rhs}\n", words[&Symbol::Nonterminal(rule)]);
        }
    }
    text
}

/// A word of its own for each symbol. A name that is a word already is kept, unless an earlier symbol has it.
fn words(grammar: &Grammar, rules: &Rewriting) -> HashMap<Symbol, String> {
    let token = |id: TokenId| (Symbol::Token(id), grammar.tokens[id].name.as_str());
    let nonterminals = rules.rules.entries().map(|(id, rule)| (Symbol::Nonterminal(id), rule.name.as_str()));
    let mut symbols: Vec<_> = grammar.user_tokens().map(token).chain(nonterminals).collect();
    symbols.extend([token(TokenId::ERROR), (Symbol::Token(TokenId::END), "EOF")]);
    symbols.sort_by_cached_key(|&(_, name)| as_word(name) != name);
    let mut taken = HashSet::new();
    let unique = |(symbol, name)| {
        let mut word = as_word(name);
        while !taken.insert(word.clone()) {
            word = format!("{word}_{}", taken.len());
        }
        (symbol, word)
    };
    symbols.into_iter().map(unique).collect()
}

/// Blanks become escapes in a literal, and underscores elsewhere.
fn as_word(name: &str) -> String {
    let spell = |c: char| match is_blank(c) {
        true if name.starts_with(['\'', '"']) => c.escape_unicode().to_string(),
        true => "_".into(),
        false => c.to_string(),
    };
    if RESERVED.contains(&name) { format!("'{name}'") } else { name.chars().map(spell).collect() }
}
