//! A yacc or plain grammar as `.mly`, with the same automaton.

mod actions;
mod layout;
mod mly;
mod names;

pub(crate) use mly::{Requirements, write};

use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::lower::{self, Lowered};
use crate::syntax::{Ast, Host};

/// Lowers with actions where they are sound Rust, and else without, saying why.
pub(crate) fn lower(ast: &Ast, host: Option<Host>, diagnostics: &mut Diagnostics) -> Option<Lowered> {
    if host.is_some() {
        return lower::lower(ast, host == Some(Host::Rust), diagnostics);
    }
    let mut as_rust = Diagnostics::default();
    if let Some(lowered) = lower::lower(ast, true, &mut as_rust) {
        diagnostics.extend(as_rust.iter().cloned());
        return Some(lowered);
    }
    let lowered = lower::lower(ast, false, diagnostics)?;
    let reason = as_rust.iter().find(|diagnostic| diagnostic.severity == Severity::Error)?;
    let warning =
        Diagnostic::warning(reason.span, "the actions and the types are kept as comments").label(&reason.message);
    diagnostics
        .push(warning.help("`--host rust` lists what keeps them from being Rust, and `--host c` takes them as C"));
    Some(lowered)
}
