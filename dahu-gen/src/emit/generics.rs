//! The generic parameters of generated items: `%generics`, and the lifetime `'input`.

use crate::lower::semantics::{Action, Body, Origin, Piece, Semantics, Type};
use crate::syntax::rust::mentions;

const INPUT: &str = "'input";

/// Generic parameters, each as its name and its declaration. Lifetimes come first.
#[derive(Clone, Default)]
pub(super) struct Generics(Vec<(String, String)>);

impl Generics {
    pub fn of(semantics: &Semantics) -> Self {
        let declared = semantics.generics.iter().map(|generic| (generic.name.clone(), generic.declaration.clone()));
        let mut generics = Self(declared.collect());
        generics.0.sort_by_key(|(name, _)| !name.starts_with('\''));

        let types = semantics.types.iter().chain(semantics.payloads.iter().flatten());
        let types = types.chain(&semantics.error).chain(&semantics.token_type);
        let texts = types.chain(semantics.params.iter().map(|param| &param.ty)).map(|ty| &ty.text);
        let uses_input =
            texts.chain(generics.0.iter().map(|(_, declaration)| declaration)).any(|text| mentions(text, INPUT))
                || semantics.reductions.iter().any(|reduction| action_uses_input(&reduction.action));
        if uses_input { generics.with_input() } else { generics }
    }

    /// These, and `'input` where they lack it.
    pub fn with_input(&self) -> Self {
        let mut generics = self.clone();
        if !self.0.iter().any(|(name, _)| name == INPUT) {
            generics.0.insert(0, (INPUT.into(), INPUT.into()));
        }
        generics
    }

    /// These, and one more type parameter.
    pub fn with(&self, name: &str) -> Self {
        Self(self.0.iter().cloned().chain([(name.into(), name.into())]).collect())
    }

    /// Those that the types mention. One whose bounds mention another that is left out loses its bounds.
    pub fn used_by(&self, types: &[&Type]) -> Self {
        let (kept, dropped): (Vec<_>, Vec<_>) =
            self.0.iter().cloned().partition(|(name, _)| types.iter().any(|ty| mentions(&ty.text, name)));
        let standing_alone = |(name, declaration): (String, String)| {
            if dropped.iter().any(|(other, _)| mentions(&declaration, other)) {
                (name.clone(), name)
            } else {
                (name, declaration)
            }
        };
        Self(kept.into_iter().map(standing_alone).collect())
    }

    /// `<'input, T: Clone>`, or nothing.
    pub fn declared(&self) -> String {
        bracketed(self.0.iter().map(|(_, declaration)| declaration.as_str()))
    }

    /// `<'input, T>`, or nothing.
    pub fn used(&self) -> String {
        bracketed(self.0.iter().map(|(name, _)| name.as_str()))
    }

    /// A `PhantomData` that uses each of them, and owns nothing.
    pub fn phantom(&self) -> String {
        let uses =
            self.0.iter().filter(|(_, declaration)| !declaration.starts_with("const ")).map(|(name, _)| {
                if name.starts_with('\'') { format!("&{name} (),") } else { format!("*const {name},") }
            });
        format!("__rt::PhantomData<fn() -> ({})>", uses.collect::<String>())
    }
}

fn bracketed<'a>(parts: impl Iterator<Item = &'a str>) -> String {
    let list = parts.collect::<Vec<_>>().join(", ");
    if list.is_empty() { list } else { format!("<{list}>") }
}

fn action_uses_input(action: &Action) -> bool {
    let in_code = |piece: &Piece| matches!(piece, Piece::Text(text) if mentions(text, INPUT));
    action.ty.as_ref().is_some_and(|ty| mentions(&ty.text, INPUT))
        || matches!(&action.body, Body::Code { pieces, .. } if pieces.iter().any(in_code))
        || action.inputs.iter().any(|input| matches!(&input.origin, Origin::Inlined(inner) if action_uses_input(inner)))
}
