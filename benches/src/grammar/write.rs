//! A grammar as a recogniser, in yacc's notation.

use super::{Grammar, Production};

/// A token's number in Bison's parser is its index in [`Grammar::tokens`] plus this.
pub const BISON_FIRST_TOKEN: usize = 3;

/// With no values, no locations and no table that translates token numbers.
pub fn bison(grammar: &Grammar) -> String {
    format!("%define api.pure full\n%define api.token.raw\n%define api.token.prefix {{T_}}\n{}", yacc(grammar))
}

/// What every yacc reads.
pub fn yacc(grammar: &Grammar) -> String {
    let level = |(kind, tokens): &(String, Vec<String>)| format!("{kind} {}\n", tokens.join(" "));
    let production = |Production { lhs, rhs, precedence }: &Production| {
        let precedence = precedence.as_ref().map_or(String::new(), |token| format!(" %prec {token}"));
        format!("{lhs}: {}{precedence};\n", rhs.join(" "))
    };
    format!(
        "%token {}\n{}%start {}\n%%\n{}",
        grammar.tokens().join(" "),
        grammar.levels.iter().map(level).collect::<String>(),
        grammar.starts.join(" "),
        grammar.productions.iter().map(production).collect::<String>(),
    )
}
