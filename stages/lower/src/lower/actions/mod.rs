//! The Rust side of lowering: from the code in a grammar to its [`Semantics`].

mod block;
mod choice;
mod evaluation;
mod foreign;
mod header;
mod infer;
mod interface;
mod items;
mod keywords;
pub(super) mod lexer;
mod script;
mod selection;
mod turns;
pub(super) mod twins;
mod types;

pub use selection::FIRST_TO_DEAL;

use super::expand::Expansion;
use super::flatten::Numbering;
use super::inline::InlineTree;
use super::rules::{ResolvedRule, RuleKind};
use super::semantics::{PublicNames, Semantics, clashes};
use super::tokens::TokenTable;
use super::useless::Usefulness;
use crate::grammar::Grammar;
use crate::syntax::{ActionStyle, Ast, Faults, HAS_LALRPOP};

/// What the passes before have made of the grammar.
pub(super) struct Expanded<'a> {
    pub ast: &'a Ast,
    pub tokens: &'a TokenTable<'a>,
    pub expansion: &'a Expansion<'a>,
    pub usefulness: &'a Usefulness,
    pub numbering: &'a Numbering,
    pub trees: &'a [InlineTree],
    pub grammar: &'a Grammar,
}

impl<'a> Expanded<'a> {
    fn rules_of_user(&self) -> impl Iterator<Item = &'a ResolvedRule<'a>> + use<'a> {
        self.expansion.rules.iter().filter(|rule| rule.kind != RuleKind::Standard)
    }

    /// Whether actions say `<>`, and the module is LALRPOP's.
    fn selects(&self) -> bool {
        self.ast.conventions.actions.style == ActionStyle::Selection
    }

    /// Whether actions say `$$` and `$1`, and types are tags, as in yacc.
    fn has_yacc_actions(&self) -> bool {
        self.ast.conventions.actions.style == ActionStyle::Assignment
    }
}

pub(super) fn semantics(expanded: &Expanded, faults: &mut Faults) -> Option<Semantics> {
    if let Some(error) = script::oversized(expanded) {
        faults.push(error);
        return None;
    }
    // What is wrong with the code as Rust is held back until it is known to be meant as Rust.
    let mut as_rust = Faults::default();
    let mut items = items::read(expanded.ast, &mut as_rust);
    let scripts = match HAS_LALRPOP && expanded.selects() {
        true => selection::read_all(expanded, &mut as_rust),
        false => script::read_all(expanded, &mut items, &mut as_rust),
    };
    if !expanded.selects()
        && let Some(error) = foreign::detect(expanded, &items, &scripts)
    {
        faults.push(error);
        return None;
    }
    faults.absorb(as_rust);

    let (mut header, mut reader) = header::read(expanded, &mut items, faults)?;
    if HAS_LALRPOP && expanded.selects() {
        interface::complete(expanded, &reader, &mut header, faults);
        reader.location = header.position.clone();
    }
    let types = infer::infer(expanded, &reader, &header.payloads, &scripts, faults)?;
    let names = match header.lalrpop {
        Some(_) => PublicNames::new(expanded.grammar),
        None => clashes::settle(expanded.grammar, &header, &items.names, expanded.ast.lexer.is_some(), faults),
    };
    let evaluations = evaluation::build(expanded, &scripts, &types, faults)?;
    let types = expanded.numbering.instances.iter().map(|&id| types.instances[id].clone()).collect::<Option<_>>()?;
    if HAS_LALRPOP && expanded.selects() {
        interface::drop_idle_values(expanded.grammar, &evaluations, &mut header);
    }
    Some(Semantics::new(expanded.grammar, header, types, evaluations, names))
}

#[cfg(test)]
mod tests;
