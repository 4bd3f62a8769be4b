//! Readers for just as much as the benchmark's grammars need.

use std::collections::HashSet;

use anyhow::{Context, Result};

use super::{Grammar, Production, identifier};

/// A yacc grammar of the corpus that has no comments, no aliases and no action but `{ }` at a production's end.
pub fn yacc(text: &str) -> Result<Grammar> {
    let (declarations, rules) = text.split_once("\n%%").context("the grammar has no `%%`")?;
    let mut grammar = Grammar::default();
    for declaration in declarations.split("\n%") {
        let names = |tokens: &[&str]| tokens.iter().map(|token| identifier(token)).collect::<Vec<_>>();
        match &words(declaration)[..] {
            ["token", "<", _, ">", tokens @ ..] | ["token", tokens @ ..] => grammar.declared.extend(names(tokens)),
            [kind @ ("left" | "right" | "nonassoc"), tokens @ ..] => {
                grammar.levels.push((format!("%{kind}"), names(tokens)));
            }
            _ => {}
        }
    }
    let mut words = words(rules).into_iter().filter(|word| !matches!(*word, "{" | "}" | ";")).peekable();
    while let Some(word) = words.next() {
        if words.next_if_eq(&":").is_some() {
            grammar.productions.push(Production::new(&identifier(word), Vec::new()));
            continue;
        }
        let last = grammar.productions.last_mut().context("the rules do not start with a name and a colon")?;
        match word {
            "|" => {
                let next = Production::new(&last.lhs, Vec::new());
                grammar.productions.push(next);
            }
            "%prec" => last.precedence = words.next().map(identifier),
            _ => last.rhs.push(identifier(word)),
        }
    }
    grammar.starts.extend(grammar.productions.first().map(|first| first.lhs.clone()));
    Ok(grammar)
}

/// Adds what `dahu transform --expand` prints for one start symbol, but for the rules that are there already.
pub fn add_plain(grammar: &mut Grammar, start: &str, text: &str) {
    let known: HashSet<String> = grammar.productions.iter().map(|production| production.lhs.clone()).collect();
    let productions = text.lines().filter_map(|line| line.split_once(" : ")).map(|(lhs, rhs)| {
        Production::new(&identifier(lhs), rhs.split(' ').filter(|&word| word != "ε").map(identifier).collect())
    });
    grammar.productions.extend(productions.filter(|production| !known.contains(&production.lhs)));
    grammar.starts.push(start.into());
}

/// Names, directives, character literals, and each other character alone.
fn words(mut text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    loop {
        text = text.trim_start();
        let Some(first) = text.chars().next() else { return words };
        let name = text.find(|c: char| !c.is_alphanumeric() && !"_%".contains(c)).unwrap_or(text.len());
        let length = if first == '\'' { "'x'".len() } else { name.max(first.len_utf8()) };
        let (word, rest) = text.split_at(length);
        words.push(word);
        text = rest;
    }
}
