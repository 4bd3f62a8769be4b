//! `Grammar` to LL(1) table, and grammar transformations.

mod explain;
mod recursion;
pub(crate) mod rounds;
mod sets;
mod table;
#[cfg(test)]
mod tests;
pub(crate) mod transform;

pub(crate) use explain::{describe, diagnose};
pub(crate) use sets::Sets;
pub(crate) use table::{Ll1Conflict, Ll1Table};

use crate::grammar::{NonterminalId, Symbol};

pub(crate) fn nonterminals(symbols: &[Symbol]) -> impl Iterator<Item = NonterminalId> {
    symbols.iter().filter_map(|&symbol| if let Symbol::Nonterminal(id) = symbol { Some(id) } else { None })
}

/// The symbols that can come first: all up to the first that cannot vanish, and that one.
fn leading(symbols: &[Symbol], is_nullable: impl Fn(Symbol) -> bool) -> &[Symbol] {
    symbols.iter().position(|&symbol| !is_nullable(symbol)).map_or(symbols, |last| &symbols[..=last])
}
