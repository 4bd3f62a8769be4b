//! The items that the user puts into the parser's module: `%{ … %}`, `%code { … }` and the epilogue.

use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, Span};
use crate::lower::semantics::clashes::UserNames;
use crate::rust::{ItemName, Items};
use crate::syntax::ast::{Ast, DeclarationKind};
use crate::syntax::{Api, Code, Faults};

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
    let (mut prologue, mut may_be_c) = (Vec::new(), Vec::new());
    for declaration in &ast.declarations {
        match &declaration.kind {
            DeclarationKind::Prologue(code) => prologue.extend(user.parse(code, faults)),
            DeclarationKind::CodeBlock(code) => match Items::parse(code) {
                Ok(items) => {
                    may_be_c.extend(items.is_only_names.then_some(items.span));
                    prologue.push(items);
                }
                Err(fault) => faults.push(left_out(fault.span, &fault.message)),
            },
            _ => {}
        }
    }
    let epilogue = ast.epilogue.as_ref().and_then(|code| user.parse(code, faults));
    for span in may_be_c {
        let (own, others): (Vec<&Items>, _) = prologue.iter().chain(&epilogue).partition(|items| items.span == span);
        let is_elsewhere =
            |name: &&ItemName| others.iter().flat_map(|items| &items.names).any(|other| other.name == name.name);
        if let Some(name) = own.iter().flat_map(|items| &items.names).find(is_elsewhere) {
            faults.push(left_out(name.span, "other code has this name, so this must be C's way to declare it ahead"));
            prologue.retain(|items| items.span != span);
        }
    }

    user.lint_levels = prologue.iter().chain(&epilogue).flat_map(|items| items.lint_levels.clone()).collect_vec();
    if ast.conventions.api == Api::Lalrpop {
        // LALRPOP compiles the rules that nothing uses, and so uses the imports that only they need.
        user.lint_levels.insert(0, "#[allow(unused_imports)]".into());
    }
    user.prologue = prologue.into_iter().map(|items| user.add(items)).collect_vec();
    user.epilogue = epilogue.map(|items| user.add(items));
    user
}

impl<'a> UserItems<'a> {
    fn parse(&mut self, code: &'a Code, faults: &mut Faults) -> Option<Items> {
        let items = Items::parse(code).map_err(|error| faults.push(*error)).ok();
        self.malformed.extend(items.is_none().then_some(code));
        items
    }

    /// Gives the code to copy.
    fn add(&mut self, items: Items) -> Code {
        let code = items.with_attributes(&self.lint_levels);
        self.has_any |= !items.is_empty();
        self.names.open_import = self.names.open_import.or(items.open_import);
        self.names.defined.extend(items.names);
        self.names.members.extend(items.members);
        self.names.macros.extend(items.macros);
        self.names.lifeless.extend(items.lifeless);
        code
    }
}

/// Bison's `%code` holds C, which a grammar may keep beside Rust actions.
fn left_out(span: Span, why: &str) -> Diagnostic {
    Diagnostic::warning(span, "this `%code` block is left out, since it is not Rust")
        .label(why)
        .help("correct it, or remove it if it is meant for C")
}
