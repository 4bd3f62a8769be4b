//! The items that the user puts into the parser's module: `%{ … %}`, `%code { … }` and the epilogue.

use crate::diagnostic::{Diagnostic, Severity};
use crate::lower::semantics::clashes::UserNames;
use crate::rust::Items;
use crate::syntax::ast::{Ast, DeclarationKind};
use crate::syntax::{Code, Faults};

#[derive(Default)]
pub(super) struct UserItems<'a> {
    pub prologue: Vec<Code>,
    pub epilogue: Option<Code>,
    pub lint_levels: Vec<String>,
    /// Actions and `%generics` add theirs as they are read.
    pub names: UserNames,
    /// Whether there is any item at all.
    pub has_any: bool,
    /// The prologues and the epilogue that are not Rust.
    pub malformed: Vec<&'a Code>,
}

pub(super) fn read<'a>(ast: &'a Ast, faults: &mut Faults) -> UserItems<'a> {
    let mut user = UserItems::default();
    let mut required = |code: &'a Code, faults: &mut Faults| {
        Items::parse(code).map_err(|error| (faults.push(*error), user.malformed.push(code))).ok()
    };
    let mut prologue = Vec::new();
    for declaration in &ast.declarations {
        match &declaration.kind {
            DeclarationKind::Prologue(code) => prologue.extend(required(code, faults)),
            DeclarationKind::CodeBlock(code) => {
                prologue.extend(Items::parse(code).map_err(|error| faults.push(left_out(*error))))
            }
            _ => {}
        }
    }
    let epilogue = ast.epilogue.as_ref().and_then(|code| required(code, faults));

    user.lint_levels = prologue.iter().chain(&epilogue).flat_map(|items| items.lint_levels.clone()).collect();
    user.prologue = prologue.into_iter().map(|items| user.add(items)).collect();
    user.epilogue = epilogue.map(|items| user.add(items));
    user
}

impl UserItems<'_> {
    /// Gives the code to copy.
    fn add(&mut self, items: Items) -> Code {
        let code = items.with_attributes(&self.lint_levels);
        self.has_any |= !items.is_empty();
        self.names.open_import = self.names.open_import.or(items.open_import);
        self.names.defined.extend(items.names);
        self.names.members.extend(items.members);
        self.names.macros.extend(items.macros);
        code
    }
}

/// Bison's `%code` holds C, which a grammar may keep beside Rust actions.
fn left_out(fault: Diagnostic) -> Diagnostic {
    Diagnostic::new(Severity::Warning, fault.span, "this `%code` block is left out, since it is not Rust")
        .label(fault.message)
        .help("correct it, or remove it if it is meant for C")
}
