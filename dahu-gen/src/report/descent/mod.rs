//! A recursive-descent parser in Rust, as one would write it by hand from the LL(1) table.
//!
//! A production that can be empty is the last branch of its rule, and tests nothing. The tokens that were looked for
//! since the last one was read are then exactly those that could have come.

use std::collections::HashSet;

use super::{end_last, visible};
use crate::grammar::{Grammar, IdVec, NonterminalId, ProductionId, Symbol, TokenId, Words};
use crate::ll::Ll1Table;
use crate::ll::transform::Rewriting;

const TEMPLATE: &str = include_str!("parser.rs.in");

/// The grammar must have no left recursion. A conflict is settled as [`Ll1Table::predict`] settles it.
pub(crate) fn parser(grammar: &Grammar, table: &Ll1Table, start: NonterminalId) -> String {
    let writer = DescentWriter { grammar, table, methods: method_names(grammar) };
    let rules: Vec<String> =
        Rewriting::new(grammar, start).in_use().into_iter().map(|rule| writer.method(rule)).collect();
    let (rules, aliases) = (rules.join("\n"), writer.aliases());
    super::fill(TEMPLATE, &[("RULES", &rules), ("ALIASES", &aliases), ("START", &writer.methods[start])])
}

struct DescentWriter<'a> {
    grammar: &'a Grammar,
    table: &'a Ll1Table,
    methods: IdVec<NonterminalId, String>,
}

impl DescentWriter<'_> {
    fn method(&self, rule: NonterminalId) -> String {
        let show = |&id: &ProductionId| format!("// {}", visible(&self.grammar.show_production(id)));
        let mut lines: Vec<String> = self.grammar.rules[rule].iter().map(show).collect();
        lines.push(format!("fn {}(&mut self) -> Step {{", self.methods[rule]));
        let body = match self.grammar.rules[rule][..] {
            [only] => self.calls(only),
            _ => self.branches(rule),
        };
        lines.extend(indented([format!("self.enter({:?})?;", self.grammar.nonterminals[rule].name)]));
        lines.extend(indented(body.into_iter().chain(["self.leave()".into()])));
        lines.push("}".into());
        indented(lines).map(|line| line + "\n").collect()
    }

    fn branches(&self, rule: NonterminalId) -> Vec<String> {
        let productions = &self.grammar.rules[rule];
        let is_nullable = |&id: &ProductionId| self.table.sets.all_nullable(&self.grammar.productions[id].rhs);
        let fallback = productions.iter().copied().find(is_nullable);
        let mut lines = Vec::new();
        for &production in productions.iter().filter(|&&id| Some(id) != fallback) {
            let keyword = if lines.is_empty() { "if" } else { "} else if" };
            lines.push(format!("{keyword} self.sees(&[{}]) {{", self.selectors(production).join(", ")));
            lines.extend(indented(self.calls(production)));
        }
        let otherwise = fallback.map_or_else(|| vec!["self.fail()?;".into()], |production| self.calls(production));
        if !otherwise.is_empty() {
            lines.push("} else {".into());
            lines.extend(indented(otherwise));
        }
        lines.push("}".into());
        lines
    }

    /// The tokens that `production` starts with and is chosen for.
    fn selectors(&self, id: ProductionId) -> Vec<String> {
        let production = &self.grammar.productions[id];
        let chosen = |&token: &TokenId| self.table.predict(self.grammar, production.lhs, token) == Some(id);
        let first = self.table.sets.first_of(self.grammar, &production.rhs);
        let tokens = end_last(first.iter().filter(|&token| token != TokenId::ERROR).filter(chosen));
        tokens.into_iter().map(|token| self.token(token)).collect()
    }

    fn calls(&self, production: ProductionId) -> Vec<String> {
        let call = |&symbol: &Symbol| match symbol {
            Symbol::Token(TokenId::ERROR) => "self.fail()?; // This parser does not recover from errors.".into(),
            Symbol::Token(token) => format!("self.expect({})?;", self.token(token)),
            Symbol::Nonterminal(rule) => format!("self.{}()?;", self.methods[rule]),
        };
        self.grammar.productions[production].rhs.iter().map(call).collect()
    }

    fn token(&self, token: TokenId) -> String {
        let is_end = token == TokenId::END || Some(token) == self.grammar.eof;
        if is_end { "END".into() } else { format!("{:?}", self.grammar.tokens[token].name) }
    }

    /// The body of the function from a word to its token.
    fn aliases(&self) -> String {
        let words = Words::new(self.grammar);
        let aliases = words.entries().filter(|&(word, token)| format!("{word:?}") != self.token(token));
        let arms: Vec<_> =
            aliases.map(|(word, token)| format!("        {word:?} => {},\n", self.token(token))).collect();
        if arms.is_empty() {
            return "    word\n".into();
        }
        format!("    match word {{\n{}        _ => word,\n    }}\n", arms.concat())
    }
}

fn indented(lines: impl IntoIterator<Item = String>) -> impl Iterator<Item = String> {
    lines.into_iter().map(|line| format!("    {line}"))
}

/// `parse_e_prime` for `E'`, with a number where two names would be the same.
fn method_names(grammar: &Grammar) -> IdVec<NonterminalId, String> {
    let mut taken = HashSet::new();
    let name = |id: NonterminalId| {
        let spelled = grammar.nonterminals[id].name.to_ascii_lowercase().replace('\'', " prime ");
        let words = spelled.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        let mut name = ["parse"].into_iter().chain(words).collect::<Vec<_>>().join("_");
        while !taken.insert(name.clone()) {
            name = format!("{name}_{}", id.0);
        }
        name
    };
    grammar.user_nonterminals().map(name).collect()
}
