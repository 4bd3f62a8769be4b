//! A grammar without precedence as a parser whose every action calls `crate::node`, to give a digest of the tree.
//!
//! The token `A` is called `T_A` and the rule `a` is called `n_a`, so that no name is a keyword or has a meaning.

use std::collections::{BTreeMap, HashSet};

use super::{Grammar, Production};

pub fn dahu(grammar: &Grammar) -> String {
    let tokens = grammar.tokens().into_iter().map(|token| format!("%token T_{token}\n"));
    let starts = grammar.starts.iter().map(|start| format!("%start n_{start}\n"));
    let rules = rules(grammar, |name, rule| format!("{name} = {rule}")).into_iter().map(|(name, productions)| {
        let production = |(rhs, action): &(String, String)| format!("  | {rhs} {{ {action} }}\n");
        format!("n_{name} <u64>:\n{}", productions.iter().map(production).collect::<String>())
    });
    tokens.chain(starts).chain(["%derive(Clone, Copy)\n%%\n".into()]).chain(rules).collect()
}

/// Its tokens are those of `crate::Token`.
pub fn lalrpop(grammar: &Grammar) -> String {
    let tokens: String = grammar.tokens().iter().map(|token| format!("    T_{token} => Token::T_{token},\n")).collect();
    let rules = rules(grammar, |name, rule| format!("<{name}:{rule}>")).into_iter().map(|(name, productions)| {
        let visibility = if grammar.starts.contains(name) { "pub " } else { "" };
        let production = |(rhs, action): &(String, String)| format!("    {rhs} => {action},\n");
        format!("{visibility}n_{name}: u64 = {{\n{}}};\n", productions.iter().map(production).collect::<String>())
    });
    format!("use crate::Token;\ngrammar;\nextern {{ enum Token {{\n{tokens}}} }}\n{}", rules.collect::<String>())
}

/// The right side and the action of each production of each rule. `bind` gives a name to a rule's value.
fn rules(grammar: &Grammar, bind: fn(&str, &str) -> String) -> BTreeMap<&String, Vec<(String, String)>> {
    let tokens: HashSet<&str> = grammar.tokens().into_iter().collect();
    let mut rules: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (number, Production { lhs, rhs, .. }) in grammar.productions.iter().enumerate() {
        let (mut symbols, mut values) = (Vec::new(), Vec::new());
        for symbol in rhs {
            if tokens.contains(symbol.as_str()) {
                symbols.push(format!("T_{symbol}"));
            } else {
                let value = format!("v{}", values.len());
                symbols.push(bind(&value, &format!("n_{symbol}")));
                values.push(value);
            }
        }
        let action = format!("crate::node({number}, &[{}])", values.join(", "));
        rules.entry(lhs).or_default().push((symbols.join(" "), action));
    }
    rules
}
