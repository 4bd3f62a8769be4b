//! Lowers grammars from text, and shows the results in few words.

use super::Lowered;
use super::semantics::{ActionNode, Body, Operand, Piece};
use crate::diagnostic::{Diagnostics, Source};
use crate::syntax::{self, Dialect};

/// The result, and each diagnostic as `line: message`.
pub(super) fn try_lower(name: &str, text: &str, actions: bool) -> (Option<Lowered>, Vec<String>) {
    let (source, mut diagnostics) = (Source::new(name, text), Diagnostics::default());
    let ast = syntax::read(&source, Dialect::of_file(name), None, &mut diagnostics);
    let lowered = if diagnostics.has_errors() { None } else { super::lower(&ast, actions, &mut diagnostics) };
    assert_eq!(lowered.is_none(), diagnostics.has_errors(), "a stage fails exactly where it reports an error");
    (lowered, diagnostics.iter().map(|each| format!("{}: {}", source.line(each.span), each.message)).collect())
}

#[track_caller]
pub(super) fn lowered(name: &str, text: &str, actions: bool) -> Lowered {
    let (lowered, messages) = try_lower(name, text, actions);
    lowered.unwrap_or_else(|| panic!("{messages:#?}"))
}

#[track_caller]
pub(super) fn productions(name: &str, text: &str) -> Vec<String> {
    let grammar = lowered(name, text, false).grammar;
    grammar.user_productions().map(|id| grammar.show_production(id)).collect()
}

/// `name: type` for each nonterminal.
#[track_caller]
pub(super) fn types(name: &str, text: &str) -> Vec<String> {
    let Lowered { grammar, semantics, .. } = lowered(name, text, true);
    let types = semantics.unwrap().types;
    types.entries().map(|(id, ty)| format!("{}: {}", grammar.nonterminals[id].name, ty.show())).collect()
}

/// The action of each production, as `[pattern=operand, …] body`.
#[track_caller]
pub(super) fn actions(name: &str, text: &str) -> Vec<String> {
    lowered(name, text, true).semantics.unwrap().evaluations.iter().map(|each| show_action(&each.root)).collect()
}

fn show_action(action: &ActionNode) -> String {
    let inputs = action.inputs.iter().map(|input| {
        let pattern = input.binding.as_ref().map(|binding| format!("{}=", binding.pattern.text)).unwrap_or_default();
        match &input.operand {
            Operand::Symbol(at) => format!("{pattern}#{at}"),
            Operand::Context(at) => format!("{pattern}&{at}"),
            Operand::Inlined(inner) => format!("{pattern}({:?} {})", inner.symbols, show_action(inner)),
        }
    });
    let body = match &action.body {
        Body::Unit => "unit".into(),
        Body::Pass(at) => format!("pass {at}"),
        Body::Coerce(at, _) => format!("coerce {at}"),
        Body::Tuple(inputs) => format!("tuple {inputs:?}"),
        Body::Place(place) => format!("{place:?}"),
        Body::Code(block) => {
            let show =
                |piece: &Piece| if let Piece::Text(text) = piece { text.clone() } else { format!("‹{piece:?}›") };
            format!(
                "{}{{{}}}",
                if block.assigns { "assigns" } else { "" },
                block.pieces.iter().map(show).collect::<String>()
            )
        }
    };
    format!("[{}] {body}", inputs.collect::<Vec<_>>().join(", "))
}
