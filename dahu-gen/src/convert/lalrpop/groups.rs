//! Groups as instances of rules with parameters: `(<A> ",")` is `terminated(A, ",")`.
//!
//! Equal groups are one symbol in LALRPOP, even where a macro makes one of them. Instances are shared in just that way,
//! and anonymous rules are not.

use std::collections::HashSet;

use super::names::Names;
use super::terms::{Mark, selected};
use crate::syntax::ast::{Form, Name, Producer, Term};

/// For each symbol of a group, whether it is a mark, and whether it is in `<…>`.
pub(super) type GroupShape = Vec<(Option<Mark>, bool)>;

pub(super) fn shape(producers: &[Producer]) -> GroupShape {
    producers.iter().map(|producer| (Mark::of(&producer.term), producer.is_selected)).collect()
}

/// Which groups are written as simpler ones of the same meaning: `(X)` as `X`, and `(<A> <B>)` as `(A B)`. That changes
/// the automaton where the grammar has the simpler one too.
#[derive(Default)]
pub(super) struct Simplified {
    /// Those that stay as they are, by their text.
    pub kept: HashSet<String>,
    /// Those that were written and could be simplified, in order.
    pub met: Vec<String>,
}

impl Simplified {
    /// The symbols to write for a group. `None` where it is just its one symbol.
    pub fn symbols(&mut self, producers: &[Producer], written: &str) -> Option<Vec<Producer>> {
        let is_lone = matches!(producers, [only] if Mark::of(&only.term).is_none());
        let text: String = written.split_whitespace().collect::<Vec<_>>().join(" ");
        let is_roundabout = is_lone || !producers.is_empty() && producers.iter().all(|producer| producer.is_selected);
        if is_roundabout && !self.met.contains(&text) {
            self.met.push(text.clone());
        }
        if !is_roundabout || self.kept.contains(&text) {
            return Some(producers.to_vec());
        }
        let plain = |producer: &Producer| Producer { is_selected: false, ..producer.clone() };
        (!is_lone).then(|| producers.iter().map(plain).collect())
    }
}

/// The standard rule for groups of this shape, if there is one.
pub(super) fn standard(shape: &GroupShape) -> Option<&'static str> {
    let selection: Option<Vec<bool>> = shape.iter().map(|&(mark, is_in)| mark.is_none().then_some(is_in)).collect();
    Some(match selection?.as_slice() {
        [false] => "endrule",
        [false, false] => "pair",
        [false, true] => "preceded",
        [true, false] => "terminated",
        [false, true, false] => "delimited",
        [true, false, true] => "separated_pair",
        _ => return None,
    })
}

/// A name for the rule of any other shape: `located`, `all_of_3`, `pick_2_4_of_5`.
pub(super) fn name(producers: &[Producer], names: &mut Names) -> String {
    let (count, picked) = (producers.len(), selected(producers));
    let numbers: Vec<String> = picked.iter().map(|at| (at + 1).to_string()).collect();
    names.fresh(&match () {
        () if producers.iter().any(|producer| Mark::of(&producer.term).is_some()) => "located".into(),
        () if picked.len() == count => format!("all_of_{count}"),
        () => format!("pick_{}_of_{count}", numbers.join("_")),
    })
}

/// The same group with a parameter for each symbol but the marks, and those parameters.
pub(super) fn with_parameters(producers: &[Producer]) -> (Vec<Producer>, Vec<Name>) {
    let (mut producers, mut parameters) = (producers.to_vec(), Vec::new());
    for Producer { term, .. } in producers.iter_mut().filter(|producer| Mark::of(&producer.term).is_none()) {
        let name = Name { form: Form::Word, text: format!("X{}", parameters.len() + 1), span: term.span };
        *term = Term::symbol(name.clone());
        parameters.push(name);
    }
    (producers, parameters)
}
