//! Questions about the symbols of a `.lalrpop` alternative.

use crate::rust::{edited, leaves_of};
use crate::syntax::ast::{Alternative, Form, Name, Producer, Rule, Term, TermKind};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Mark {
    /// `@L`.
    Left,
    /// `@R`.
    Right,
}

impl Mark {
    pub fn named(word: &str) -> Option<Self> {
        [("@L", Self::Left), ("@R", Self::Right)].into_iter().find(|&(name, _)| name == word).map(|(_, mark)| mark)
    }

    pub fn of(term: &Term) -> Option<Self> {
        Self::named(word(term)?)
    }
}

/// The word that it is, where it is nothing more.
pub(super) fn word(term: &Term) -> Option<&str> {
    term.as_name().filter(|name| name.form == Form::Word).map(|name| name.text.as_str())
}

pub(super) fn is_error(term: &Term) -> bool {
    word(term) == Some("!")
}

pub(super) fn key(name: &Name) -> (Form, String) {
    (name.form, name.text.clone())
}

/// The indices of the symbols that have a name or are in `<…>`, or else of all.
pub(super) fn selected(producers: &[Producer]) -> Vec<usize> {
    let is_marked = |producer: &Producer| producer.is_selected || producer.binding.is_some();
    let takes_all = !producers.iter().any(is_marked);
    (0..producers.len()).filter(|&at| takes_all || is_marked(&producers[at])).collect()
}

/// All the terms of a rule, however deep, in the order of the file.
pub(super) fn all_in(rule: &Rule) -> impl Iterator<Item = &Term> {
    all_of(rule.alternatives.iter())
}

/// The same, for some alternatives.
pub(super) fn all_of<'a>(
    alternatives: impl DoubleEndedIterator<Item = &'a Alternative>,
) -> impl Iterator<Item = &'a Term> {
    let mut pending: Vec<&Term> = alternatives.flat_map(|it| &it.producers).rev().map(|it| &it.term).collect();
    std::iter::from_fn(move || {
        let term = pending.pop()?;
        match &term.kind {
            TermKind::Symbol(_, arguments) => pending.extend(arguments.iter().rev()),
            TermKind::Suffixed(_, inner) => pending.push(inner),
            TermKind::Group(producers) => pending.extend(producers.iter().rev().map(|producer| &producer.term)),
            TermKind::Anonymous(_) | TermKind::MidRule(_) => {}
        }
        Some(term)
    })
}

/// One value as itself, and any other number as a tuple.
pub(super) fn tuple(mut parts: Vec<String>) -> String {
    if parts.len() == 1 { parts.remove(0) } else { format!("({})", parts.join(", ")) }
}

/// The type `ty` with the parameters replaced for which `argument` has a type.
pub(super) fn filled(ty: &str, mut argument: impl FnMut(&str) -> Option<String>) -> String {
    let leaves = leaves_of(ty).into_iter().filter(|leaf| !ty[..leaf.start].trim_end().ends_with([':', '\'']));
    edited(ty, 0..ty.len(), leaves.filter_map(|leaf| Some((leaf.clone(), argument(&ty[leaf])?))).collect())
}
